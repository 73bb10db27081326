using NodaTime;
using XClear.Clearing.Fails.Storage;
using XClear.Clearing.Foundations;
using XClear.Clearing.Instructions;
using XClear.Clearing.Instructions.Storage;
using XClear.Fails.Instructions;
using XClear.Fails.Penalties;
using XClear.Store;

namespace XClear.Clearing.Fails.Handlers;

/// <summary>Charges the days that an instruction has lost by matching late.</summary>
internal static class LateMatchingPenalties
{
    /// <param name="day">The one that is ending. A later match waits for its own.</param>
    public static void Charge(UnitOfWork work, LocalDate day)
    {
        foreach (var (reference, heardAt) in LateMatchQueue.All(work.Db))
        {
            var match = Load(work, work.Instructions.Find(reference)!, heardAt);
            if (match.At.Date > day)
                continue;

            LateMatchQueue.Remove(work, reference);
            var instruction = match.Instruction;
            if (
                instruction.IsWithMember
                && work.Data.FindInstrument(instruction.Isin, instruction.Currency.Code) is not null
            )
                Charge(work, match, day);
        }
    }

    private static LateMatch Load(UnitOfWork work, StoredInstruction instruction, Instant heardAt)
    {
        var zone = work.Rules.Schedule.Zone;
        var events = SettlementEventRepository.OfCcpSide(work.Db, instruction.Reference);
        return new LateMatch(
            instruction,
            LateMatch.TimeOf(events, heardAt.InZone(zone).LocalDateTime),
            MatchingObstacle.Last(events),
            Outbox.SentAt(work.Db, instruction.Reference)?.InZone(zone).LocalDateTime
        );
    }

    private static void Charge(UnitOfWork work, LateMatch match, LocalDate lastEndedDay)
    {
        var instruction = match.Instruction;
        var unmatched = match.Days(work.Data.Rulebook);
        foreach (var day in unmatched)
            Penalties.ChargeAfresh(
                work,
                instruction,
                PenaltyLiability.ForLateMatching(match.Obstacle),
                instruction.Leg,
                day
            );

        if (match.Obstacle is not null && match.At.Date < lastEndedDay)
            ChargeFailsSince(work, match, lastEndedDay);
    }

    /// <summary>The news was late too, so days have ended without a penalty on which it was matched and failing.</summary>
    private static void ChargeFailsSince(UnitOfWork work, LateMatch match, LocalDate lastEndedDay)
    {
        var instruction = match.Instruction;
        var first = LocalDate.Max(match.At.Date, instruction.SettlementDate);
        var charged = PenaltyRepository.Since(work.Db, instruction.Reference, first).Select(each => each.Day);
        var later = SettlementChanges
            .EffectiveAfter(work.Db, first, instruction.Isin)
            .FindAll(change => change.Reference == instruction.Reference);
        foreach (var day in work.DaysOf(instruction.Market).Between(first, lastEndedDay).Except(charged))
        {
            if (PastDays.AtEndOf(work, day, [instruction])[0].Status == InstructionStatus.Cancelled)
                return;

            var open = instruction.OpenAt(day, later);
            var then = instruction with
            {
                Status = InstructionStatus.Matched,
                Settled = instruction.SettledAt(day, later),
            };
            Penalties.ChargeAfresh(work, instruction, PenaltyLiability.ForFail(then), open, day);
        }
    }
}
