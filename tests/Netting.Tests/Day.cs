using System.Text;
using NodaTime.Text;
using XClear.Basics;

namespace XClear.Netting.Tests;

/// <summary>Static data with an account A under test and its counterparty B, and the trades booked so far.</summary>
internal sealed class Day
{
    public static readonly Instrument German = Listed("DE0007164600", "EUR", "DE");
    public static readonly Instrument Swiss = Listed("CH0038863350", "CHF", "CH");
    public static readonly Instrument British = Listed("GB00BH4HKS39", "GBP", "GB");
    public static readonly Instrument Irish = Listed("IE00B4L5Y983", "EUR", "IE") with { Class = InstrumentClass.Etf };
    public static readonly Instrument Yen = Listed("JP3633400001", "JPY", "EB");
    public static readonly Instrument Fractional = Listed("US0378331005", "USD", "EB", lot: 0.0001m);
    public static readonly Instrument Bond = Listed("XS9900000043", "EUR", "EB", lot: 1000) with
    {
        Class = InstrumentClass.Bond,
    };
    public static readonly Instrument Nordic = Listed("FI4000297767", "EUR", "FI") with { Venues = ["NORDIC", "BATD"] };

    private static readonly Bic Bank = new("BANKCHZ0");

    private TradeBook? book;
    private TradeChecker? checker;
    private int reports;

    public Member Member { get; init; } = NewMember("MA");

    public NettingMode Netting { get; init; } = NettingMode.Net;

    public bool CrossVenue { get; init; } = true;

    public StrangeNetTreatment StrangeNets { get; init; } = StrangeNetTreatment.Direct;

    /// <summary>In euros.</summary>
    public decimal? Cap { get; init; }

    public string? Overrides { get; init; }

    public Ssi[] Ssis { get; init; } = [];

    public TradeBook Book => book ??= new TradeBook(new TradeCatalog(Build()));

    public TradeCatalog Catalog => Book.Trades.Catalog;

    public Booking LastBooking { get; private set; }

    public static Member NewMember(string code) =>
        new(code, code, new Bic("BANKCHZ0"), MemberCategory.Icm, ClearingTerms.Mtf);

    public static string Show(IEnumerable<Instruction> instructions) =>
        string.Join(
            ", ",
            instructions.Select(instruction =>
                FormattableString.Invariant(
                    $"{instruction.Type.ToCode()} {instruction.Quantity} {instruction.Amount.Amount}"
                )
            )
        );

    public Rejection? Report(Deal deal)
    {
        var (batch, id) = (new TradeBatch(Catalog), Encoding.UTF8.GetBytes(deal.Id ?? $"T{reports}"));
        var report = new TradeReport(
            Catalog.Venue(deal.Venue),
            TimeOf(deal.Time),
            Catalog.Isin(deal.Isin ?? deal.Instrument.Isin.Text),
            deal.Quantity,
            deal.Price,
            Catalog.Currency(deal.Currency ?? deal.Instrument.Currency.Code),
            Catalog.Party(deal.Buyer),
            Catalog.Party(deal.Seller)
        )
        {
            AccruedInterest = deal.AccruedInterest,
            SettlementDate = deal.SettlementDate is null ? null : Dates.FromIso(deal.SettlementDate),
            OffBook = deal.OffBook,
        };
        var rejection = (checker ??= new TradeChecker(Catalog)).Check(report, ++reports, id, batch);
        if (rejection is null)
            LastBooking = Book.Add(batch.Hashes[0], id, batch.Entries[0].Trade, reports, out _);
        return rejection;
    }

    public Cancelling Cancel(Deal deal)
    {
        var (batch, id) = (new TradeBatch(Catalog), Encoding.UTF8.GetBytes(deal.Id));
        Assert.Null(
            new TradeChecker(Catalog).CheckCancellation(
                Catalog.Venue(deal.Venue),
                TimeOf(deal.Time),
                ++reports,
                id,
                batch
            )
        );
        return Book.Cancel(batch.DayOf(batch.Entries[0]), id);
    }

    /// <summary>Books the deals, and gives A's instructions for all trades so far.</summary>
    public List<Instruction> Net(params IEnumerable<Deal> deals)
    {
        foreach (var deal in deals)
            Assert.Null(Report(deal));
        return [.. NettingRun.Of(Book.Trades).Instructions.Where(instruction => instruction.Group.Account.Code == "A")];
    }

    private static Instrument Listed(string isin, string currency, string market, decimal lot = 1) =>
        new(new Isin(isin), new Currency(currency), isin, InstrumentClass.Equity, market, new Quantity(lot));

    private static TradeTime TimeOf(string text) =>
        OffsetDateTimePattern.ExtendedIso.Parse(text) is { Success: true } time
            ? new(time.Value.LocalDateTime, time.Value.Offset)
            : new(LocalDateTimePattern.ExtendedIso.Parse(text).Value, null);

    private StaticData Build()
    {
        var euro = new Currency("EUR");
        var member = Cap is { } cap
            ? Member with
            {
                Caps = new Dictionary<Currency, Money> { [euro] = new(cap, euro) },
            }
            : Member;
        var a = new Account(
            "A",
            member,
            AccountKind.House,
            Netting,
            CrossVenue,
            StrangeNets,
            Advice.None,
            PowerOfAttorney: false
        );
        var b = a with { Code = "B", Member = NewMember("MB"), Netting = NettingMode.Net };
        var faults = new List<Fault>();
        var rulebook = Overrides is null ? Rulebook.BuiltIn : Rulebook.BuiltIn.With(Overrides, "rulebook.json", faults);
        Assert.Empty(faults);

        Party[] parties =
        [
            new("FIRM", b, null),
            new("FIRM", a, "BATS"),
            new("FIRM", b, "BATD"),
            new("LOCAL", a, "XEQT"),
        ];
        Instrument[] instruments = [German, Swiss, British, Irish, Yen, Fractional, Bond, Nordic];
        return new StaticData(
            new Ccp("CCP", Bank, Bank),
            rulebook,
            [a.Member, b.Member],
            [a, b],
            instruments,
            Ssis,
            parties
        );
    }
}
