// Countdowns, refreshing and keys. Every page works without this script.
'use strict';

const HOUR = 3600;
const DAY = 24 * HOUR;

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const twoDigits = number => String(number).padStart(2, '0');
const clock = seconds =>
  `${Math.floor(seconds / HOUR)}:${twoDigits(Math.floor(seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;

// The service says how long is left, and this only counts on: the browser's own clock may be wrong, and a simulation has another.
const shownAt = new WeakMap();
function secondsShown(element) {
  if (!shownAt.has(element)) shownAt.set(element, Date.now());
  return Math.round((Date.now() - shownAt.get(element)) / 1000);
}

// As ConsoleWording.Countdown, which writes the first figure.
function countdown(left) {
  if (left < 1) return 'due';
  return left < DAY ? `in ${clock(left)}` : `in ${Math.floor(left / DAY)} d ${Math.floor(left / HOUR) % 24} h`;
}

function tick() {
  for (const element of all('[data-left]')) {
    const left = Number(element.dataset.left) - secondsShown(element);
    element.textContent = countdown(left);
    element.classList.toggle('soon', left < HOUR / 2);
    element.classList.toggle('due', left < 1);
  }
  for (const element of all('[data-clock]'))
    element.textContent = clock((Number(element.dataset.clock) + secondsShown(element)) % DAY).padStart(8, '0');
}

// Only the parts marked as live are replaced, and never under the keyboard's focus. A list that is being worked on stays as it is.
async function refresh() {
  const isLivePage = document.querySelector('main [data-live]') !== null;
  const deadlineHasPassed = document.querySelector('#clock .due') !== null;
  if (document.hidden || !(isLivePage || deadlineHasPassed)) return;
  try {
    // The header tells the service that nobody has asked, so an idle session still ends.
    const response = await fetch(isLivePage ? location.href : '/account', { headers: { 'X-Refresh': 'yes' } });
    if (response.redirected && isLivePage) return location.reload();
    if (!response.ok) throw new Error(response.statusText);
    const fresh = new DOMParser().parseFromString(await response.text(), 'text/html');
    for (const part of all(isLivePage ? '[data-live]' : '#clock')) {
      const next = fresh.getElementById(part.id);
      if (next && !part.querySelector(':focus-visible')) part.replaceWith(next);
    }
    document.getElementById('offline').hidden = true;
    tick();
  } catch {
    document.getElementById('offline').hidden = false;
  }
}

const currentRow = () => document.activeElement.closest('.rows tbody tr');

function moveRow(step) {
  const rows = all('.rows tbody tr');
  const row = rows[Math.max(0, Math.min(rows.length - 1, rows.indexOf(currentRow()) + step))];
  if (!row) return;
  row.tabIndex = -1;
  row.focus();
}

let wantsToGo = false;
const keys = {
  '/': () => document.getElementById('find')?.focus(),
  '?': () => document.getElementById('keys')?.showModal(),
  g: () => { wantsToGo = true; },
  j: () => moveRow(1),
  k: () => moveRow(-1),
  x: () => currentRow()?.querySelector('[type=checkbox]')?.click(),
  n: () => document.querySelector('[rel=next]')?.click(),
  p: () => document.querySelector('[rel=prev]')?.click(),
};

document.addEventListener('keydown', event => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target.matches('input:not([type=checkbox]), textarea, select')) {
    if (event.key === 'Escape') event.target.blur();
  } else if (wantsToGo) {
    wantsToGo = false;
    all('[data-go]').find(link => link.dataset.go === event.key)?.click();
  } else if (event.key === 'Enter') {
    // On a tick box, Enter would press the form's first button.
    if (event.target.matches('.rows [type=checkbox]')) event.preventDefault();
    if (event.target.matches('tr')) event.target.querySelector('a')?.click();
  } else if (Object.hasOwn(keys, event.key)) {
    event.preventDefault();
    keys[event.key]();
  }
});

document.addEventListener('change', ({ target }) => {
  if (!target.matches('.rows [type=checkbox]')) return;
  const boxes = all('[name=_each]', target.form);
  if (target.matches('[data-tick-all]')) boxes.forEach(box => { box.checked = target.checked; });
  const ticked = boxes.filter(box => box.checked).length;
  target.form.querySelector('[data-ticked]').textContent = `With the ${ticked || ''} ticked row${ticked === 1 ? '' : 's'}:`;
});

// The service refuses a second sending anyway, but a double click would then show that refusal in place of the result.
const sentAt = new WeakMap();
document.addEventListener('submit', event => {
  if (event.target.method !== 'post') return;
  if (Date.now() - (sentAt.get(event.target) ?? 0) < 3000) event.preventDefault();
  else sentAt.set(event.target, Date.now());
});

// On a narrow screen the links scroll sideways, and the current one must be in sight.
for (const current of all('nav [aria-current]')) {
  const strip = current.closest('ul, .tabs');
  strip.scrollLeft = current.getBoundingClientRect().right - strip.clientWidth + 40;
}
tick();
setInterval(tick, 1000);
setInterval(refresh, 10000);
document.addEventListener('visibilitychange', refresh);
