using Microsoft.Playwright;

namespace XClear.Web.Tests;

/// <summary>What a person does on a page, in the words that the page has.</summary>
internal static class Gestures
{
    public static async Task Fill(this IPage page, params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields)
            await page.Locator("main")
                .GetByLabel(new System.Text.RegularExpressions.Regex($"^{label}( \\(optional\\))?$"))
                .FillAsync(text);
    }

    public static async Task<IPage> SignIn(this IPage page, string user, string password)
    {
        await page.GotoAsync("/");
        await page.Fill(("User", user), ("Password", password));
        await page.Press("Sign in");
        await page.Shows(".who", user);
        return page;
    }

    public static Task Press(this IPage page, string text) => page.Locator("main").Press(text);

    /// <summary>Clicks the first button or link with exactly this text, and waits for the whole of the next page.</summary>
    public static async Task Press(this ILocator within, string text)
    {
        await within
            .GetByRole(AriaRole.Button, new() { Name = text, Exact = true })
            .Or(within.GetByRole(AriaRole.Link, new() { Name = text, Exact = true }))
            .First.ClickAsync();
        await within.Page.IsLoaded();
    }

    public static async Task Go(this IPage page, string section)
    {
        await page.Locator("#sections").GetByRole(AriaRole.Link, new() { Name = section }).ClickAsync();
        await page.IsLoaded();
    }

    public static async Task Find(this IPage page, string text)
    {
        await page.Keyboard.PressAsync("/");
        await page.Keyboard.InsertTextAsync(text);
        await page.Locator(":focus").PressAsync("Enter");
        await page.IsLoaded();
    }

    public static ILocator Fact(this IPage page, string label) => page.Locator($".facts dt:text-is('{label}') + dd");

    /// <summary>Sends a form that needs a second person, and expects that it waits for one.</summary>
    public static async Task AskForApproval(this IPage page)
    {
        await page.Press("Ask for approval");
        await page.Says("waits for a second person");
    }

    /// <summary>Opens the waiting approval whose row has this text.</summary>
    public static async Task Review(this IPage page, string text)
    {
        await page.GotoAsync("/approvals");
        await page.Row(text).Press("Review");
        await page.Shows("main", "If it is approved now");
    }

    public static ILocator Row(this IPage page, string text) =>
        page.Locator(".rows tbody tr", new() { HasText = text });

    public static Task Shows(this IPage page, string selector, string text) =>
        Assertions.Expect(page.Locator(selector).First).ToContainTextAsync(text);

    public static Task Says(this IPage page, string text) => page.Shows(".notice.good", text);

    // Playwright's own waits for a load or an address can miss an event that comes just as they begin.
    private static Task IsLoaded(this IPage page) =>
        Assertions.Expect(page.Locator("html")).ToHaveJSPropertyAsync("ownerDocument.readyState", "complete");
}
