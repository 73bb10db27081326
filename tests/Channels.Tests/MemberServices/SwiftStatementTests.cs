using XClear.Basics;
using XClear.Channels.Swift.Statements;
using XClear.Clearing.SwiftStatements;
using XClear.Messages;
using XClear.Simulator;
using static XClear.Tests.Numbers;
using static XClear.Tests.Post;

namespace XClear.Channels.Tests.MemberServices;

public class SwiftStatementTests
{
    private const string Everything = "trades gross settled nets open",
        Evening = "2027-03-09T20:00:00+01:00";

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_trade_is_confirmed_and_then_stated_as_gross_net_open_and_settled(Engine engine)
    {
        using var members = new ServedMembers(engine, Everything, behaviour: new Behaviour());
        var day = members.Day;
        day.Arrive(Trade("T1", quantity: 100) + Trade("T2", quantity: 7).Split('\n')[1]);
        day.Arrive($"{ExampleMarket.Header}T2,BATE,2027-03-09T08:00:00Z,,,,,,,cancel");

        var notes = Read<TradeConfirmation>(day, "518", "CASTGB20");
        Assert.Equal(
            ["NEWM T1 SELL 100 8000", "NEWM T2 SELL 7 560", "CANC T2 SELL 7 560"],
            notes.Select(note =>
                $"{note.Function} {note.LinkedReference("TRRF")} {note.Side} "
                + $"{note.Quantity?.Value} {note.Amount?.Value}"
            )
        );
        Assert.Equal(notes[1].Reference, notes[2].LinkedReference("PREV"));
        Assert.Equal(new DateTimeOffset(2027, 3, 9, 8, 0, 0, TimeSpan.Zero), notes[0].TradeTime);

        day.At(Evening);
        var instruction = day.One("instructions", "reference", "account=CAST-H");
        Assert.Equal([$"TRAD {notes[0].Reference} Deliver 100 8000", "SETT"], Postings(day));
        Assert.Equal(
            [$"DELT {instruction} Deliver 100 8000", $"COMP {instruction} Deliver 100 8000"],
            Read<StatementOfPendingTransactions>(day, "537", "CASTGB20")
                .Select(page => Words(page.UpdateType, page.Transactions))
        );

        day.At("2027-03-11T20:00:00+01:00");
        Assert.Equal(["TRAD", "SETT", "TRAD", $"SETT {instruction} Deliver 100 8000"], Postings(day)[2..]);
        Assert.Contains(":17B::ACTI//N", day.Sent("537", "CASTGB20")[^1]);
        Assert.DoesNotContain(day.Rows("messages", "text", "receiver=CASTGB20XXX"), text => text.Contains("ALPB"));
        Assert.Empty(day.Simulation.Counterparties.Complaints);
    }

    [Fact]
    public void A_long_statement_is_paged_and_comes_again_on_request()
    {
        using var members = new ServedMembers(Engine.Sqlite, "gross");
        var day = members.Day;
        day.Arrive(
            ExampleMarket.Header + string.Concat(Enumerable.Range(1, 510).Select(id => ExampleMarket.Trade($"T{id}")))
        );
        day.At(Evening);

        var pages = Read<StatementOfTransactions>(day, "536", "CASTGB20");
        Assert.Equal(
            Enumerable.Range(1, 34).Select(page => new Pagination(page, page == 34)),
            pages.Select(page => page.Page)
        );
        Assert.Equal(
            510,
            pages.SelectMany(page => page.Transactions).DistinctBy(line => line.LinkedReference("TRRF")).Count()
        );

        var request = Request("Q1", "536", "CAST-H", ":22F::STBA//TRAD\n");
        day.Arrive(request);
        day.Arrive(request);
        var again = Read<StatementOfTransactions>(day, "536", "CASTGB20")[34..];
        Assert.Equal(
            pages.Select(page => Words("", page.Transactions)),
            again.Select(page => Words("", page.Transactions))
        );
        Assert.All(again.AtLeastOne(), page => Assert.Equal("Q1", page.LinkedReference("RELA")));
    }

    [Fact]
    public void A_request_gets_what_is_open_now_and_nothing_of_another_member()
    {
        using var members = new ServedMembers(Engine.Sqlite);
        var day = members.Day;
        day.Arrive(Trade("T1", quantity: 100));
        day.At(Evening);
        Assert.Empty(
            day.Sent("518", "CASTGB20").Concat(day.Sent("536", "CASTGB20")).Concat(day.Sent("537", "CASTGB20"))
        );

        day.Arrive(Request("Q1", "537", "CAST-H") + Request("Q2", "537", "ALPB-H") + Request("Q3", "536", "CAST-H"));
        var open = Assert.Single(Read<StatementOfPendingTransactions>(day, "537", "CASTGB20"));
        Assert.Equal(
            day.One("instructions", "reference", "account=CAST-H"),
            Assert.Single(open.Transactions).LinkedReference("RELA")
        );
        Assert.Contains(day.Letters("CASTGB20"), text => text.Contains("ALPB-H is not one of your clearing accounts"));
        Assert.Contains(day.Letters("CASTGB20"), text => text.Contains("CAST-H has no statement 'settled' yet"));
    }

    [Fact]
    public void A_member_on_iso_20022_gets_documents_that_fit_their_schemas()
    {
        using var members = new ServedMembers(
            Engine.Sqlite,
            Everything,
            standards: "CASTGB20,ISO20022,",
            behaviour: new Behaviour()
        );
        var day = members.Day;
        day.Arrive(
            Trade("T1", quantity: 100) + Trade("Tråde_2", buyer: "CAST-H", seller: "ALPB-H", quantity: 7).Split('\n')[1]
        );
        day.At("2027-03-11T20:00:00+01:00");

        var documents = day.Rows("messages", "text", "receiver=CASTGB20XXX")
            .Where(text => text.Contains("xsd:secl") || text.Contains("xsd:semt"))
            .ToList();
        Assert.Equal(2 + (3 * 4), documents.Count);
        Assert.Contains("<CdtDbtInd>CRDT</CdtDbtInd>", documents[0]);
        Assert.Contains("<CdtDbtInd>DBIT</CdtDbtInd>", documents[1]);
        Assert.Empty(day.Rows("exceptions", "detail", "kind=sent-as-mt"));
        Documents.AssertValid(documents);
    }

    [Theory]
    [InlineData(100, -80, "RECE", "APMT", ":19A::PSTA//CHF80,")]
    [InlineData(-100, 80, "DELI", "APMT", ":19A::PSTA//CHF80,")]
    [InlineData(100, 80, "RECE", "APMT", ":19A::PSTA//NCHF80,")]
    [InlineData(-100, -80, "DELI", "APMT", ":19A::PSTA//NCHF80,")]
    [InlineData(0, 80, "DELI", "APMT", ":19A::PSTA//CHF80,")]
    [InlineData(100, 0, "RECE", "FREE", ":36B::PSTA//UNIT/100,")]
    public void A_line_has_the_members_direction(int quantity, int amount, string way, string payment, string field)
    {
        var page = Page(AccountStatement.Open, new TransactionEntry("R", Nestle, false, quantity, "CHF", amount));
        Assert.Contains($":22H::REDE//{way}\r\n:22H::PAYM//{payment}", page);
        Assert.Contains(field, page);
    }

    [Theory]
    [InlineData(AccountStatement.Gross)]
    [InlineData(AccountStatement.Open)]
    public void The_fullest_page_is_within_the_size_limit(AccountStatement kind)
    {
        var date = new DateOnly(2027, 3, 9);
        var line = new TransactionEntry(new('R', 16), Nestle, true, 9_999_999_999.9999m, "CHF", 999_999_999_999.99m)
        {
            TradeDate = date,
            SettlementDate = date,
            EffectiveDate = kind == AccountStatement.Gross ? date : null,
            IsReversal = kind == AccountStatement.Gross,
            Venue = "BATE",
            TradeId = new('T', 52),
            Status = "matched",
            Reasons = "CLAC CMON PRCY",
        };
        var page = Page(kind, [.. Enumerable.Repeat(line, TransactionPage.MostLines)]);
        Assert.InRange(page.Length, 5000, 10_000);
        Assert.Equal(kind == AccountStatement.Open, page.Contains(":24B::PENF//LACK"));
    }

    [Fact]
    public void The_figures_of_an_exposure_statement_add_up()
    {
        using var members = new ServedMembers(Engine.Sqlite);
        var day = members.Day;
        day.Arrive(Credit("B1", "ALPB-MARGIN", "GBP1000,07") + Credit("B2", "ALPB-MARGIN", "EUR333,37"));
        day.Arrive(Trade("T1", quantity: 3) + Trade("T2", quantity: 3, buyer: "ALPB-C").Split('\n')[1]);
        day.Arrive(Price("2027-03-09", "79.9985"));

        var statement = Assert.Single(Read<CollateralAndExposureStatement>(day.At(Evening), "506", "ALPBCHZ0"));
        var values = statement.Collateral.Select(item => item.Valuation).ToList();
        Assert.Equal((2, 2), (statement.Exposures.Count, values.Count));
        Assert.Equal(
            statement.TotalExposure.Value.Value,
            statement.Exposures.Sum(line => line.Valuation.Reported.Value)
        );
        Assert.Equal(
            statement.CollateralValue.Value,
            values.Sum(value => Francs.Round(value.MarketValue.Value * (1 - (value.CurrencyHaircut / 100))))
        );
        foreach (var (value, words) in statement.Exposures)
        {
            var parts = words.Split('\n')[1..].Select(line => Number(line.Split(' ')[1]));
            Assert.Equal(value.Reported.Value, parts.Sum());
        }
    }

    private static string Page(AccountStatement kind, params TransactionEntry[] lines)
    {
        var address = new PageAddress(new('P', 16), "S", new Bic("CASTGB20"), new('Q', 16));
        var page = new TransactionPage(address, kind, new('A', 35), new(2027, 3, 9), 99_999, IsLast: true, lines);
        return FinMessage.Parse(new FinStatementMessages().Write(ExampleMarket.Data.Ccp, page).Bytes).ToString();
    }

    private static string Request(string reference, string type, string account, string more = "") =>
        Fin(
            "549",
            $":16R:GENL\n:20C::SEME//{reference}\n:23G:NEWM\n:13A::REQU//{type}\n"
                + $"{more}:97A::SAFE//{account}\n:16S:GENL",
            "CASTGB20"
        );

    private static T[] Read<T>(Day day, string type, string receiver) =>
        [.. day.Sent(type, receiver).Select(text => TypedMessage.Read(FinMessage.Parse(text))).Cast<T>()];

    private static string[] Postings(Day day) =>
        [.. Read<StatementOfTransactions>(day, "536", "CASTGB20").Select(page => Words(page.Basis, page.Transactions))];

    private static string Words(string heading, IEnumerable<ReportedTransaction> lines) =>
        string.Join(
            ' ',
            lines
                .Select(line =>
                    $"{line.LinkedReference("RELA")} {line.Details.Movement} "
                    + $"{line.Details.Quantity?.Value} {line.Details.Amount?.Value}"
                )
                .Prepend(heading)
        );
}
