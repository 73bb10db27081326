using NodaTime;
using XClear.Basics;
using XClear.Clearing.CloseOut.Storage;
using XClear.Clearing.CorporateActions.Storage;
using XClear.Clearing.DefaultFund.Storage;
using XClear.Clearing.Fails.Storage;
using XClear.Clearing.Foundations;
using XClear.Clearing.Instructions.Storage;
using XClear.Clearing.Members.Storage;
using XClear.Fails.CorporateActions;
using XClear.Fails.Instructions;
using XClear.Fails.Payments;
using XClear.Fails.Repairs;
using XClear.Store;

namespace XClear.Clearing.CloseOut.Handlers;

/// <summary>All that is open with one defaulter, as the store has it when this is made.</summary>
internal sealed class DefaulterBook
{
    private readonly DbSession db;
    private readonly StaticData data;
    private readonly LocalDate today;
    private readonly List<StoredInstruction> payments;
    private readonly List<CashPart> cashParts;
    private readonly CloseOutEvents events;

    public DefaulterBook(DbSession db, StaticData data, LocalDate today, string member)
    {
        (this.db, this.data, this.today) = (db, data, today);
        Member = member;
        Ported = PortingRepository.Of(db, member);
        cashParts = CashPartRepository.Of(db, member);
        events = new CloseOutEvents(db, data, today);

        var open = RepairRepository
            .OpenOf(db, member)
            .ToLookup(each => Ported.ContainsKey(each.Account) && !StaysBehind(each));

        BeingPorted = [.. open[true]];
        payments = [.. open[false].Where(each => each.Type == InstructionType.Cash)];
        Positions =
        [
            .. open[false]
                .Where(each => each.Type != InstructionType.Cash)
                .OrderBy(each => each.SettlementDate)
                .GroupBy(PositionKey.Of)
                .Select(same => new InstructedPosition(same.Key, [.. same])),
        ];
    }

    public string Member { get; }

    /// <inheritdoc cref="PortingRepository.Of"/>
    public Dictionary<string, string> Ported { get; }

    public List<StoredInstruction> BeingPorted { get; }

    public List<CloseOutExecution> CancelledExecutions => field ??= CloseOutExecutionRepository.Cancelled(db, Member);

    public List<InstructedPosition> Positions { get; }

    public static DefaulterBook Of(UnitOfWork work, string member)
    {
        work.Flush();
        return new DefaulterBook(work.Db, work.Data, work.Today, member);
    }

    // Whatever these would send out again is held, so a close-out can come in between.
    public static bool IsBeingRepaired(StoredInstruction instruction) =>
        instruction.Handling.FollowUp is not (FollowUp.None or FollowUp.Reinstruct or FollowUp.Split or FollowUp.BuyIn);

    public InstructedPosition? Find(PositionKey key) => Positions.Find(position => position.Key == key);

    /// <param name="account">Null for any of the member's.</param>
    public bool AwaitsNetting(string? account = null)
    {
        var codes = data.AccountsOfMember(Member).Select(each => each.Code);
        return MemberObligations.AnyTradeAwaitsNetting(db, account is null ? [.. codes] : [account], Dates.Last);
    }

    /// <summary>Why the CCP cannot take a position over now. Null if it can.</summary>
    public string? ObstacleTo(InstructedPosition position) =>
        cashParts.Exists(part => part.Position == position.Key)
            ? "it is being settled in cash"
            : ObstacleInInstructions(position) ?? ObstacleInMerger(position.Key);

    /// <summary>As <see cref="ObstacleTo"/>, for one deal in its whole net today, or its set-off if it has none.</summary>
    public string? ObstacleToAllOf(InstructedPosition position)
    {
        var model = position.Instructions[0];
        var deal = model with
        {
            Leg = new Leg(position.Figures.Net, model.Leg.Amount),
            TradeDate = today,
            SettlementDate = data.Rulebook.SettlementDate(model.Market, model.Currency, today) ?? today,
        };
        return ObstacleTo(position) ?? events.WithUnequalRights([.. position.Instructions, deal]);
    }

    /// <summary>
    /// Null unless the account still has instructions in a security that has merged into this one. They count towards
    /// the position, so even its side is not that of the instructions in the new ISIN.
    /// </summary>
    public string? ObstacleInMerger(PositionKey key)
    {
        var others = Positions.Where(other =>
            other.Key.Account == key.Account && other.Key.Currency == key.Currency && other.Key.Isin != key.Isin
        );
        return events.MergingInto(key.Isin, others.SelectMany(other => other.Instructions));
    }

    /// <summary>As <see cref="ObstacleTo"/>, for the cash settlement that is under way.</summary>
    public string? ObstacleInInstructions(InstructedPosition position)
    {
        if (position.Instructions.Find(each => !InstructionHold.IsStopped(each)) is { } free)
            return $"{free.Reference} may still settle: wait until the custodian confirms its hold, or cancel it";

        if (position.Instructions.Find(IsBeingRepaired) is { } busy)
            return $"{busy.Reference} waits for its {busy.Handling.FollowUp.ToWord()}";

        return events.InOtherUnits(position.Instructions);
    }

    /// <summary>What is not overdue may yet be paid, and is left alone.</summary>
    public Leftovers Leftovers()
    {
        var flat = Positions.Where(position => position.Figures.Net.Sign == 0 && ObstacleToAllOf(position) is null);
        return new Leftovers(
            [
                .. flat.SelectMany(position => position.Instructions),
                .. payments.Where(each => !each.IsLive || each.SettlementDate < today),
            ],
            ClaimRepository.OpenOf(db, Member).FindAll(claim => claim.PayDate < today && CanBeSetOff(claim)),
            DefaulterQueries
                .UnpaidPayments(db, Member)
                .FindAll(each => each.Status != PaymentStatus.Sent || each.IsOverdue(today)),
            StakeRepository.Of(db, Member, CollateralPurpose.DefaultFund).FindAll(stake => stake.Uncollected > 0)
        );
    }

    /// <summary>
    /// What has settled twice has reached the old account, and a cancelled execution has a price that no client has
    /// dealt at. Neither moves with a ported account, however often it has been replaced.
    /// </summary>
    private bool StaysBehind(StoredInstruction instruction)
    {
        var first = instruction;
        while (first.Origin is { Purpose: InstructionPurpose.Replacement, Parent: { } parent })
            first = InstructionRepository.Find(db, parent)!;

        return instruction.IsSurplus
            || first.Origin.Purpose == InstructionPurpose.Surplus
            || CancelledExecutions.Exists(execution => execution.Net == first.Origin.Net);
    }

    private bool CanBeSetOff(MarketClaim claim)
    {
        if (claim.Isin is null)
            return true;

        var (isin, quantity) = events.InTodaysUnits(claim);
        return quantity.Sign != 0 && data.FindInstrument(isin, claim.Currency.Code) is not null;
    }
}
