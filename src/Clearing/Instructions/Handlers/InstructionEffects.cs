using System.Diagnostics;
using NodaTime;
using XClear.Basics;
using XClear.Clearing.Instructions.Storage;
using XClear.Fails.Instructions;
using XClear.Fails.Penalties;
using XClear.Store;

namespace XClear.Clearing.Instructions.Handlers;

/// <summary>
/// Brings instructions, the ledger and the exceptions in line with what the custodian says, and writes it all at once.
/// </summary>
/// <param name="openExceptions">Those of the instructions that it will be given.</param>
internal sealed class InstructionEffects(
    UnitOfWork work,
    StaticData data,
    IEnumerable<(string Kind, string Reference)> openExceptions
)
{
    private readonly LocalDate today = data.Rulebook.DateAt(work.Now);
    private readonly Dictionary<Currency, decimal> unitsPerEuro = [];
    private readonly OpenAlerts alerts = new(work, openExceptions);

    private readonly Dictionary<string, (StoredInstruction Before, StoredInstruction After)> advanced = [];
    private readonly List<SettlementChange> changes = [];
    private readonly List<string> lateMatches = [];
    private readonly List<string> touchedIsins = [];
    private readonly List<(string Name, string Reason, Transfer[] Transfers)> postings = [];

    public static string LedgerAccount(StoredInstruction instruction)
    {
        var owner = instruction.IsWithMember ? "member" : "party";
        return $"{owner}:{instruction.Account}:settlement";
    }

    /// <summary>Returns the instruction as it then stands.</summary>
    /// <param name="events">All that the custodian has said of it, the new ones last.</param>
    public StoredInstruction Apply(StoredInstruction instruction, List<SettlementEvent> events)
    {
        var after = instruction;
        var rate = UnitsPerEuro(instruction.Currency);
        foreach (var decided in InstructionLifeCycle.Hear(instruction, events, rate, today))
        {
            if (decided is InstructionAdvanced outcome)
                Advance(instruction, outcome, events);
            else
                Apply(decided);
            after = decided.Instruction;
        }

        return after;
    }

    /// <summary>A confirmation keeps the rate and the tolerance of the day on which it came.</summary>
    public SettlementEvent WithTolerance(SettlementEvent said, string market) =>
        said is { Kind: SettlementEventKind.Settled, Amount: { } amount }
            ? said with
            {
                UnitsPerEuro = UnitsPerEuro(amount.Currency),
                Tolerance = data.Rulebook.On(today).Fails.Depositories.Tolerance(market, amount.Currency),
            }
            : said;

    public void Save()
    {
        if (advanced.Count == 0)
            return;
        InstructionUpdates.Write(work, advanced.Values);
        Ledger.PostAll(work, postings);
        SettlementChanges.Add(work, changes);
        LateMatchQueue.Add(work, lateMatches);
        SettlementChanges.Touch(work, touchedIsins);
        alerts.Save();
    }

    private void Advance(StoredInstruction before, InstructionAdvanced outcome, List<SettlementEvent> events)
    {
        var (after, progress) = outcome;
        var asStored = advanced.TryGetValue(after.Reference, out var earlier) ? earlier.Before : before;
        advanced[after.Reference] = (asStored, after);

        if (progress.WasMatched && IsMatchNews(before, events) && IsPastCutOff(before))
            lateMatches.Add(after.Reference);
        if (InstructionLifeCycle.BearsOnFails(after, today))
            touchedIsins.Add(after.Isin);
        alerts.ClearEnded(after, progress);
    }

    private static bool IsMatchNews(StoredInstruction before, List<SettlementEvent> events) =>
        LateMatch.IsNews(before.Handling.WasMatched, events[..before.Handling.Heard], events);

    private bool IsPastCutOff(StoredInstruction instruction)
    {
        var now = work.Now.InZone(data.Rulebook.On(today).Schedule.Zone).LocalDateTime;
        return LateMatch.IsLate(instruction, now, data.Rulebook);
    }

    private void Apply(InstructionEvent decided)
    {
        var reference = decided.Instruction.Reference;
        switch (decided)
        {
            case SettlementBooked booked:
                changes.AddRange(booked.Changes);
                Post(booked);
                InstructionSettled.Announce(work, booked);
                break;
            case InstructionStatusChanged(var instruction, var cause):
                work.Audit(AuditTrail.Gateway, instruction.Status.ToWord(), reference, $"by message {cause.Reference}");
                break;
            case InstructionAlerted(_, var alert, var cause):
                alerts.Raise(alert, reference, InstructionWording.Of(alert, cause));
                break;
            case ConfirmationRefused(_, var message, var objection):
                var detail = $"Message {message} changed nothing: {InstructionWording.Of(objection)}.";
                alerts.Raise(InstructionAlert.ConfirmationRefused, reference, detail);
                break;
            default:
                throw new UnreachableException($"Nothing applies {decided}.");
        }
    }

    private void Post(SettlementBooked booked)
    {
        var (instruction, cause, moved, _) = booked;
        var party = LedgerAccount(instruction);
        Transfer[] transfers =
        [
            new(SettlementEvents.CcpAccount, party, instruction.Isin, moved.Quantity.Stored()),
            new(SettlementEvents.CcpAccount, party, instruction.Currency.Code, moved.Amount.Stored()),
        ];
        var reason = cause.Kind == SettlementEventKind.Reversed ? "settlement reversed" : "settlement";
        postings.Add(($"{instruction.Reference} {cause.Reference}", reason, transfers));
    }

    private decimal UnitsPerEuro(Currency currency)
    {
        if (!unitsPerEuro.TryGetValue(currency, out var units))
        {
            units = SettlementTolerance.UnitsPerEuro(currency, data.ExchangeRates);
            unitsPerEuro.Add(currency, units);
        }

        return units;
    }
}
