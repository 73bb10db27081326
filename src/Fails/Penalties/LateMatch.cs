using NodaTime;
using NodaTime.Text;
using XClear.Basics;
using XClear.Fails.Instructions;

namespace XClear.Fails.Penalties;

/// <summary>Clause 11: an instruction that has matched after the cut-off of its settlement date.</summary>
/// <param name="At">When it matched, on the CCP's clock.</param>
/// <param name="Obstacle">What last kept it from matching. Null if the custodian has named nothing.</param>
/// <param name="SentAt">When the CCP's side went out. Null if another system or the depository made it.</param>
public sealed record LateMatch(StoredInstruction Instruction, LocalDateTime At, string? Obstacle, LocalDateTime? SentAt)
{
    private static readonly LocalDateTimePattern Digits = LocalDateTimePattern.CreateWithInvariantCulture(
        "uuuuMMddHHmmss"
    );

    /// <summary>Whether the cut-off of its settlement date has passed.</summary>
    public static bool IsLate(StoredInstruction instruction, LocalDateTime now, Rulebook rulebook) =>
        instruction.SettlementDate <= now.Date && CutOffOn(instruction.SettlementDate, instruction, rulebook) < now;

    /// <summary>
    /// For a matched instruction: whether the new events are the first to tell of its matching. A confirmation alone
    /// does not, so a status that it has overtaken still counts.
    /// </summary>
    /// <param name="events">The earlier ones, and the new.</param>
    public static bool IsNews(
        bool wasMatched,
        IReadOnlyList<SettlementEvent> earlier,
        IReadOnlyList<SettlementEvent> events
    )
    {
        var wasOnlyConfirmed = Has(earlier, SettlementEventKind.Settled) && !TellOfMatching(earlier);
        return (!wasMatched || wasOnlyConfirmed) && TellOfMatching(events);
    }

    /// <summary>By the custodian's own word, or else when we heard of it. What has settled had matched.</summary>
    public static LocalDateTime TimeOf(IReadOnlyList<SettlementEvent> events, LocalDateTime heardAt) =>
        events.Select(TimeIn).OfType<LocalDateTime>().Append(heardAt).Min();

    /// <summary>
    /// The business days at whose cut-off it was not matched. A status that is merely late shows nothing, so without an
    /// obstacle only the days before our own sending count.
    /// </summary>
    public List<LocalDate> Days(Rulebook rulebook)
    {
        var until = Obstacle is null ? SentAt : At;
        return
        [
            .. new MarketDays(rulebook, Instruction.Market)
                .Between(Instruction.SettlementDate, At.Date)
                .Where(IsCharged),
        ];

        bool IsCharged(LocalDate day)
        {
            var cutOff = CutOffOn(day, Instruction, rulebook);
            var isOfPredecessor = Instruction.IsInstructedAgain && cutOff < SentAt;
            return cutOff < until
                && (
                    !isOfPredecessor || rulebook.On(day).Fails.Depositories.Of(Instruction.Market).ReplacementsMatchLate
                );
        }
    }

    private static bool TellOfMatching(IReadOnlyList<SettlementEvent> events) =>
        Has(events, SettlementEventKind.Matched) || MatchingObstacle.Last(events) is not null;

    private static bool Has(IReadOnlyList<SettlementEvent> events, SettlementEventKind kind) =>
        events.Any(each => each.Kind == kind);

    private static LocalDateTime CutOffOn(LocalDate day, StoredInstruction instruction, Rulebook rulebook)
    {
        var terms = rulebook.On(day).Fails.Depositories.Of(instruction.Market);
        return day + (instruction.Leg.Amount.Sign == 0 ? terms.FreeCutOff : terms.CutOff);
    }

    private static LocalDateTime? TimeIn(SettlementEvent said)
    {
        if (said.Kind == SettlementEventKind.Settled)
            return said.EffectiveDate?.AtMidnight();

        var digits = said.MatchedAt ?? (said.Kind == SettlementEventKind.Matched ? said.WrittenAt : null);
        return digits is not null && Digits.Parse(digits) is { Success: true } time ? time.Value : null;
    }
}
