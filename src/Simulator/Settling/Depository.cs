using NodaTime;
using XClear.Messages;

namespace XClear.Simulator.Settling;

/// <summary>Matches sides and settles them, and has the custodian and the agents report each change.</summary>
internal sealed class Depository(
    AccountDirectory directory,
    SettlementDays days,
    Behaviour behaviour,
    Timeline timeline,
    Records records
)
{
    private readonly Dictionary<string, Deal> deals = new(StringComparer.Ordinal);
    private readonly Dictionary<string, (Deal Deal, Origin Origin)> byMessage = new(StringComparer.Ordinal);
    private readonly Links links = new();
    private readonly List<Deal> waitingForStock = [];

    // What brokers and lenders have brought the CCP of the scarce security, and it has not passed on.
    private decimal stock;

    /// <summary>A side of a deal has been accepted.</summary>
    public event Action<Deal, Instant>? Arrived;

    /// <summary>
    /// Takes over matched deals where the market keeps books. Without it, each deal meets its seeded fate.
    /// </summary>
    public Action<Deal[], Instant>? SettleOnBooks { get; set; }

    public IEnumerable<Deal> Deals => deals.Values;

    public bool IsAlone(Deal deal) => links.LegsOf(deal).Length == 1;

    public void Accept(Side side)
    {
        if (LateArrivalOf(side) is { } late)
            timeline.Add(late.Heading.ArrivesAt, Phase.Arrival, side.Heading.Reference, () => Register(late));
        else
            Register(side);
    }

    /// <summary>Takes a matched deal that the depository has made itself.</summary>
    public void Generate(Deal deal, Instant now)
    {
        var ccp = deal.Ccp!;
        deals.Add(deal.Common, deal);
        byMessage[ccp.Heading.Reference] = (deal, Origin.Ccp);
        links.Add(ccp, deal);
        ReviewAt(now + Duration.FromMinutes(1), deal);
        Arrived?.Invoke(deal, now);
    }

    /// <summary>A member that instructs from our advice may be late. Null for a side that is in time.</summary>
    private Side? LateArrivalOf(Side side)
    {
        if (
            behaviour.Depository is not { } profile
            || side is not { Origin: Origin.Advice, OptsOut: false, Details.SettlementDate: { } date }
        )
            return null;

        var dice = new Dice(behaviour.Seed, $"late {side.Common}");
        var due = SettlementDays.Noon(LocalDate.FromDateOnly(date));
        if (dice.Below(100) >= profile.LateInstructionPercent || side.Heading.SentAt > due)
            return null;

        var morning = days.After(due, dice.Between(1, 2), directory.InstrumentOf(side)) - Duration.FromHours(3);
        return side with { Heading = side.Heading with { SentAt = morning } };
    }

    private void Register(Side side)
    {
        if (!deals.TryGetValue(side.Common, out var deal))
            deals.Add(side.Common, deal = new Deal(side.Common));
        if (Refusal(side, deal) is var (reason, fault))
        {
            records.Complain(side.Heading, fault);
            if (side.IsLive && Answers.Rejection(side.Heading, reason, fault) is { } rejection)
                records.Answer(side.Heading, rejection);
            return;
        }

        deal.Sides.Add(side);
        if (side.IsPreadvice)
            deal.Holds.Add(side.Origin);
        byMessage[side.Heading.Reference] = (deal, side.Origin);
        if (side.Origin == Origin.Ccp)
        {
            links.Add(side, deal);
            deal.Instrument = directory.InstrumentOf(side);
            deal.NamesNoMember = directory.IsStranger(Side.NameOf(side.OtherParty));
            deal.Market = directory.MarketOf(deal.Instrument, side);
            if (
                (deal.IsWithThirdParty ? AccountDirectory.Mirror(side) : directory.InstructedByMemberItself(side)) is
                { } own
            )
                deal.Sides.Add(own);
        }

        Match(deal, side);
        if (deal is { IsMatched: true, IsCancelled: false })
            deal.MatchedAt ??= side.Heading.ArrivesAt;
        ReviewAt(side.Heading.ArrivesAt, deal);
        Arrived?.Invoke(deal, side.Heading.ArrivesAt);
    }

    /// <summary>The custodian says once more what keeps an instruction from settling.</summary>
    public void RepeatStatus(string instruction, Instant now)
    {
        if (!byMessage.TryGetValue(instruction, out var known) || known.Deal.Told is not ({ } last, var agent))
            return;
        known.Deal.Told = (last with { Obstacle = Obstacle.None }, agent);
        Review(known.Deal, now);
    }

    /// <summary>The member agrees to every cancellation that the CCP asks for in time.</summary>
    public void Cancel(Heading request, string instruction)
    {
        if (Find(request, instruction) is not var (deal, origin))
            return;
        deal.IsCancelled |= origin == Origin.Ccp && !deal.IsDone;
        records.Answer(
            request,
            Answers.ToRequest(request, "CPRC", deal.IsDone || deal.IsTransformed ? "DEND" : "CAND")
        );
    }

    public void Hold(Heading request, string instruction, bool hold)
    {
        if (Find(request, instruction) is not var (deal, origin))
            return;
        if (deal.Release?.By == origin)
        {
            if (!hold && deal.Release.RunsAt(request.SentAt))
            {
                records.Answer(request, Answers.ToRequest(request, "TPRC", "DEND"));
                return;
            }

            deal.Release = null;
        }

        _ = hold ? deal.Holds.Add(origin) : deal.Holds.Remove(origin);
        records.Answer(
            request,
            Answers.ToRequest(request, "TPRC", deal.IsDone || deal.IsTransformed ? "DEND" : "MODC")
        );
        ReviewAt(request.ArrivesAt, deal);
    }

    public void ReleasePart(Heading request, string instruction, decimal quantity)
    {
        if (Find(request, instruction) is not var (deal, origin))
            return;

        var release = IsAlone(deal) ? PartReleased.Of(deal, origin, quantity, request.SentAt) : null;
        records.Answer(request, Answers.ToRequest(request, "TPRC", release is null ? "DEND" : "MODC"));
        if (release is null)
            return;

        deal.Release = release;
        ReviewAt(request.ArrivesAt, deal);
        ReviewAt(Instant.Max(release.Until, request.ArrivesAt), deal);
    }

    /// <summary>Once the released part has settled, the deal is on hold again.</summary>
    public void EndUsedRelease(Deal deal, Instant now)
    {
        if (deal.Released(now) is not <= 0)
            return;
        deal.Release = null;
        ReviewAt(now + Duration.FromMinutes(1), deal);
    }

    private (Deal Deal, Origin Origin)? Find(Heading request, string instruction)
    {
        if (byMessage.TryGetValue(instruction, out var known))
            return known;
        records.Complain(request, $"is about {instruction}, which has not come");
        return null;
    }

    private static (string Reason, string Fault)? Refusal(Side side, Deal deal) =>
        side switch
        {
            _ when deal.Sides.Find(other => other.Origin == side.Origin) is { } first => (
                "REFE",
                $"is doubled: {first.Heading.Reference} already gave this side of {side.Common}"
            ),
            { Details.SettlementDate: null } => ("DDAT", "has no settlement date"),
            { OtherAgent: null } => ("ICAG", "does not name the other side's agent"),
            { Place: null } => ("DEPT", "has no place of settlement"),
            _ => null,
        };

    /// <summary>
    /// Every message for the member must agree with the CCP's, so that a right one cannot hide a wrong one.
    /// </summary>
    private void Match(Deal deal, Side latest)
    {
        if (deal.Ccp is not { } ccp || deal.Sides.Count == 1)
            return;
        if (deal.PartsSettled == 0)
        {
            var members = deal.Sides.Where(side => side.Origin != Origin.Ccp);
            var differences = members.SelectMany(member => Matching.Differences(ccp, member, directory));
            deal.Differences = [.. differences.Distinct().Order(StringComparer.Ordinal)];
        }
        else if (Matching.Differences(ccp, latest, directory).ToList() is [_, ..] late)
        {
            records.Complain(latest.Heading, $"differs from what has settled: {string.Join(' ', late.Distinct())}");
        }
    }

    public void ReviewAt(Instant at, Deal deal)
    {
        if (deal.ReviewAt == at)
            return;
        deal.ReviewAt = at;
        timeline.Add(at, Phase.Decision, deal.Common, () => Review(deal, at));
    }

    /// <summary>
    /// Brings a deal and its linked legs up to date. A second review at the same time changes nothing.
    /// </summary>
    private void Review(Deal deal, Instant now)
    {
        var legs = links.LegsOf(deal);
        if (Array.Exists(legs, leg => leg is { IsCancelled: true }))
        {
            ReportMatching(deal, now);
            return;
        }

        if (
            Array.Find(legs, leg => leg is { Holds.Count: > 0, IsDone: false } && leg.Released(now) is null) is { } held
        )
        {
            Report(held, held.Holds.Contains(Origin.Ccp) ? Obstacle.CcpHold : Obstacle.MemberHold, now);
            ReportMatching(deal, now);
            return;
        }

        if (Array.TrueForAll(legs, leg => leg is { IsMatched: true }))
        {
            (SettleOnBooks ?? ReviewMatched)(legs!, now);
            return;
        }

        foreach (var leg in legs.OfType<Deal>())
        {
            var waits = leg is { IsMatched: true, IsDone: false };
            Report(leg, waits && leg.FirstChance <= now ? Obstacle.LinkedLeg : Obstacle.None, now);
            if (waits && leg.FirstChance > now)
                ReviewAt(leg.FirstChance, leg);
        }
    }

    /// <summary>Each deal matches by itself, whatever keeps its linked legs from settling.</summary>
    private void ReportMatching(Deal deal, Instant now)
    {
        if (!deal.IsCancelled && !deal.IsDone)
            Report(deal, Obstacle.None, now);
    }

    private void ReviewMatched(Deal[] legs, Instant now)
    {
        var lead = legs[0];
        var first = legs.Max(leg => leg.FirstChance);
        var isScarce = lead.Instrument is { } instrument && instrument.Isin.Text == behaviour.Scarce;
        var fate = (isScarce, lead.IsWithThirdParty) switch
        {
            (true, _) => new Fate(Fails: !HasStockFor(legs, first <= now)),
            (_, true) => new Fate(Fails: false),
            _ => Fate.Of(links.AnchorOf(lead.Ccp!), behaviour),
        };
        var parts = legs.Length == 1 && lead.Instrument is not null && lead.AllowsParts ? fate.Parts : 1;
        foreach (var leg in legs)
        {
            if (!leg.IsDone && !fate.Fails && NextPartOf(leg) <= now)
                Settle(leg, parts, now);

            var isLate = !leg.IsDone && first <= now;
            var obstacle = leg.PartsSettled > 0 ? Obstacle.RestOfParts : Obstacle.Shortage;
            Report(leg, isLate ? obstacle : Obstacle.None, now);
            if (!leg.IsDone && !(isLate && fate.Fails))
                ReviewAt(isLate ? Instant.Max(NextPartOf(leg), now + Duration.FromMinutes(1)) : first, leg);
        }

        Instant NextPartOf(Deal leg) => days.After(first, fate.DaysLate + leg.PartsSettled, lead.Instrument);
    }

    /// <summary>
    /// No member has the scarce security. The CCP delivers it whole, as far as brokers and lenders have brought it.
    /// </summary>
    private bool HasStockFor(Deal[] legs, bool isDue)
    {
        if (legs is not [{ Ccp: { } ccp } deal] || ccp.Movement == Movement.Receive)
            return legs[0].IsWithThirdParty;
        if (isDue && stock < ccp.Details.Quantity.Value && !waitingForStock.Contains(deal))
            waitingForStock.Add(deal);
        return stock >= ccp.Details.Quantity.Value;
    }

    private void Settle(Deal deal, int parts, Instant now)
    {
        if (deal.Instrument?.Isin.Text == behaviour.Scarce && deal.Ccp is { Details.Quantity.Value: var moved } side)
        {
            stock += side.Movement == Movement.Receive ? moved : -moved;
            foreach (
                var waiting in waitingForStock.Where(other =>
                    other != deal && !other.IsDone && side.Movement == Movement.Receive
                )
            )
                ReviewAt(now + Duration.FromMinutes(1), waiting);
        }

        var ccp = deal.Ccp!;
        var before = deal.Settled;
        var planned = Portion.FirstParts(ccp.Details, ++deal.PartsSettled, parts, deal.Instrument?.Lot.Units ?? 1);
        if (deal.Released(now) is { } released)
            planned = Portion.UpTo(ccp.Details, before.Quantity + released);
        deal.Settled = planned.Quantity > before.Quantity ? planned : Portion.Whole(ccp.Details);
        EndUsedRelease(deal, now);
        deal.IsDone = deal.Settled == Portion.Whole(ccp.Details);

        var toMember = ccp.Movement == Movement.Deliver ? 1 : -1;
        var amount = ccp.Payment == Payment.Free ? 0 : deal.Settled.Amount;
        records.Settled[ccp.Heading.Reference] = new Settled(toMember * deal.Settled.Quantity, -toMember * amount);
        records.Answer(
            ccp.Heading,
            Answers.Confirmation(ccp, deal.PartsSettled, before, deal.Settled, SettlementDays.DateOf(now))
        );
    }

    public void Report(Deal deal, Obstacle obstacle, Instant now)
    {
        deal.Told = (
            Tell(deal.Ccp, deal.Told.Custodian),
            Tell(deal.Sides.Find(side => side.Origin == Origin.Agent), deal.Told.Agent)
        );

        // The end of an obstacle is not news: the confirmation follows.
        Told? Tell(Side? side, Told? last)
        {
            if (side is null)
                return null;
            var isNewObstacle = obstacle != Obstacle.None && obstacle != last?.Obstacle;
            if (last is not null && last.Differences.SequenceEqual(deal.Differences) && !isNewObstacle)
                return last;
            var told = new Told((last?.Number ?? 0) + 1, deal.Differences, obstacle);
            var status = Answers.Status(side, told, SettlementDays.DateOf(now));
            if (behaviour.Depository is null)
                records.Answer(side.Heading, status);
            else
                records.Answer(
                    Timestamps.On(status, side.Heading, now + Duration.FromSeconds(told.Number), deal.MatchedAt)
                );
            return told;
        }
    }
}
