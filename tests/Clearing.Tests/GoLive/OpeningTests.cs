using System.Text.RegularExpressions;
using NodaTime;
using XClear.Clearing.Access;
using XClear.Clearing.Tests.Fails;
using XClear.Simulator;
using XClear.Store;

namespace XClear.Clearing.Tests.GoLive;

public sealed class OpeningTests : IDisposable
{
    private const string Instructions =
        "reference,account,isin,currency,trade_date,settlement_date,quantity,amount,settled_quantity,settled_amount,status,stage,buy_in_date\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_scenario_that_moves_to_a_new_store_in_its_middle_ends_the_same_and_repeats_nothing(Engine engine)
    {
        const string Middle = "2027-03-17T23:00:00+01:00";
        var market = new Behaviour
        {
            Seed = 5,
            FailPercent = 15,
            PartialPercent = 25,
            DelayPercent = 15,
        };
        using var old = new Day(Engine.Sqlite, ExampleMarket.Static, "2027-03-09T08:00:00+01:00", market);
        old.Do("default-fund size");
        old.Arrive(Post.Receipt("BONDS", "ALPB-MARGIN", "CH9900000017", "FAMT/100000,"));
        Trade(old, 9, 10, 15, 17);
        foreach (var id in old.At(Middle).Rows("exceptions", "id", "kind=cancellation-rejected", "status=open"))
            old.Do("exceptions resolve", $"id={id}", "note=the trade itself was rejected");
        old.Store.Run("export-opening", folder["opening"]);
        Assert.All((string[])["partly-settled", "buy-in,buy-in-due", ",late,"], word =>
            Assert.Contains(word, File.ReadAllText(folder["opening/instructions.csv"]))
        );
        Assert.NotEmpty(old.Report("calls", "status=open").Concat(old.Report("calls", "status=overdue")));

        // The world outside remembers what the old system has sent.
        using var moved = new Day(engine, ExampleMarket.Static, Middle, market);
        old.House.EachSent((at, bytes) => moved.Simulation.Counterparties.Receive(bytes, at));
        moved.Simulation.Counterparties.TakeDue(Day.Time(Middle));
        moved.Store.Run("import-opening", folder["opening"]);
        moved.Settle();
        Assert.Empty(moved.Rows("messages", "text"));
        foreach (var id in moved.Rows("exceptions", "id", "kind=statement-awaited"))
            moved.Do("exceptions resolve", $"id={id}", "note=agreed by telephone");
        moved.Do("sending resume");

        var before = old.Rows("messages", "reference", "direction=out").ToHashSet();
        foreach (var day in (Day[])[old, moved])
        {
            // The bank's answer to a debit goes by its reference, which differs between stores. So none is to be
            // needed.
            foreach (var member in day.House.StaticData.Members)
                day.Arrive(Post.Credit($"CASH{member.Code}", $"{member.Code}-MARGIN", "CHF9000000,"));
            Trade(day, 18, 19);
            day.At("2027-04-01T10:00:00+02:00");
            day.AssertVerifies();
            Assert.Empty(day.Simulation.Counterparties.Complaints);
        }

        // The margin on a bond that is paired off after the move needs the interest that came with the opening.
        Assert.Contains("pair-off matched", moved.Rows("instructions", "purpose status", "isin=CH9900000017"));

        var known = moved.Rows("instructions", "reference").ToHashSet();
        Same("instructions", "reference status settled_quantity settled_amount open_quantity", row =>
            known.Contains(row["reference"])
        );
        Same("buy-in-queue", "member isin open_quantity age buy_in_date stage");
        Same("penalties", "date reference amount");
        Same("calls", "member kind amount issued_at status", row =>
            row["closed_at"] == "" || string.CompareOrdinal(row["closed_at"], Middle) >= 0
        );
        Same("margin", "account initial_margin variation_margin requirement");
        Same("collateral", "member purpose asset quantity");
        Same("default-fund", "fund member contribution basis");
        Assert.Equal(
            old.Report("messages", "direction=out")
                .Where(row => !before.Contains(row["reference"]) && row["type"] is "503" or "541" or "543")
                .Count(),
            moved.Report("messages", "direction=out").Count(row => row["type"] is "503" or "541" or "543")
        );

        void Same(string report, string columns, Func<Dictionary<string, string>, bool> counts = null)
        {
            string[] Lines(Day day) =>
                [.. day.Report(report).Where(counts ?? (_ => true)).Select(row => row.Cells(columns)).Order()];
            Assert.NotEmpty(Lines(old));
            Assert.Equal(Lines(old), Lines(moved));
        }
    }

    [Fact]
    public void The_custodian_finds_old_references_and_sending_waits_for_its_statements()
    {
        using var it = new Fortnight([]);
        var day = it.At("12T20:00").Day;
        Write("collateral.csv", "account;asset;quantity\nCAST-MARGIN;CH9900000017;100'000\nALPB-MARGIN;chf;50000,50");
        Write(
            "calls.csv",
            "reference,member,kind,amount,issued_at,due_at\nMC-1,DUNE,margin,10,2027-03-12 19:30,2027-03-12 20:30"
        );
        Write(
            "instructions.csv",
            Instructions
                + $"X-OLD/1,CAST-H,{Fortnight.Sap},EUR,2027-03-05,2027-03-09,-1000,200000,-400,80000,matched,notified,2027-03-15\n"
                + $"H-OLD/2,ALPB-H,{Fortnight.Sap},EUR,2027-03-05,2027-03-09,600,-120000,,,matched,,\n"
        );
        Assert.Contains(
            "2 open instructions",
            day.Store.Run("import-opening", Write("opening.csv", "as_of\n12.03.2027"), "--preview")
        );
        Assert.Empty(day.Report("instructions"));

        var (first, second) = day.AddStaff();
        day.House.Operations.AddUser(first, "clerk", Role.Operations, null, TestUsers.Password).OrThrow();
        day.Do(second, "approvals approve", "id=1");
        var clerk = day.House.Operations.SignIn("clerk", TestUsers.Password);
        day.Store.Variables["XCLEAR_PASSWORD"] = TestUsers.Password;
        Assert.StartsWith("Approval 2 waits", day.Store.Run("import-opening", folder.Root, "--user", "clerk"));
        day.Do(second, "approvals approve", "id=2");
        Assert.Equal(2, day.Store.Call("import-opening", folder.Root, "--user", "clerk").ExitCode);
        Assert.Equal(["CAST 600 notified"], it.Cases);
        Assert.Equal(["MT537 CUSTCHZ0XXX CCP-0001", "MT535 CAST-MARGIN"], it.Open("statement-awaited"));

        day.Arrive(
            Fails.Statements.Pending(
                "P1",
                "20270312",
                "1/ONLY",
                ("X-OLD/1", Fortnight.Sap, 600),
                ("H-OLD/2", Fortnight.Sap, 500)
            )
        );
        var holdings = day.One("exceptions", "id", "kind=statement-awaited", "status=open");
        Assert.Throws<RefusedException>(() => day.Do(clerk, "exceptions resolve", $"id={holdings}", "note=x"));
        day.Do(first, "exceptions resolve", $"id={holdings}", "note=checked in the custodian's portal");
        Assert.Contains("differ: 1", Assert.Throws<RefusedException>(() => day.Do(first, "sending resume")).Message);
        day.Arrive(
            Fails.Statements.Pending(
                "P2",
                "20270312",
                "1/ONLY",
                ("X-OLD/1", Fortnight.Sap, 600),
                ("H-OLD/2", Fortnight.Sap, 600)
            )
        );
        day.Do(first, "sending resume");

        it.Say("H-OLD/2", "IPRC//CAND");
        Assert.Equal("cancelled 600", it.State("H-OLD/2"));
        Assert.Equal(["CAST 600 buy-in-due"], it.At("15T08:00").Cases);
        Assert.Contains(":20C::PREV//X-OLD/1", Assert.Single(day.Sent("530", "CUSTCHZ0")));
        Assert.DoesNotContain(day.Letters("CASTGB20"), text => text.Contains("BUY-IN NOTICE"));

        it.Trade("12", Fortnight.Plain);
        Assert.Equal("already-netted", day.One("rejects", "reason"));
    }

    [Fact]
    public void Every_fault_of_an_opening_is_named_and_nothing_is_loaded()
    {
        using var it = new Fortnight([]);
        Write("collateral.csv", "account,asset,quantity\nCAST-OWN,CHF,1\nCAST-MARGIN,CHF,0.001");
        Write("history.csv", "date,member,initial_margin,gross_position\n2027-03-10,CAST,1,1\n2027-03-08,NOPE,1,-1");
        Write(
            "instructions.csv",
            Instructions
                + $"A,CAST-H,{Fortnight.Sap},EUR,2027-03-05,2027-03-09,-1000,200000,-400,70000,,,\n"
                + $"B,CAST-H,{Fortnight.Sap},EUR,2027-03-05,2027-03-09,1000,-200000,,,,late,\n"
                + $"C//,CAST-H,{Fortnight.Sap},EUR,2027-03-05,2027-03-09,1,1,,,,,\n"
        );
        var outcome = it.Day.Store.Call("import-opening", Write("opening.csv", "as_of\n2027-03-09"));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Equal(
            [
                "collateral.csv:2",
                "collateral.csv:3",
                "history.csv:2",
                "history.csv:3",
                "instructions.csv:2",
                "instructions.csv:3",
                "instructions.csv:4",
            ],
            Regex.Matches(outcome.Error, @"\w+\.csv:\d+").Select(place => place.Value).Distinct().Order()
        );
        Assert.Empty(it.Day.Report("ledger"));
    }

    [Theory, InlineData("instructions.csv"), InlineData("collateral.csv")]
    public void An_empty_file_is_not_taken_for_no_positions(string name)
    {
        using var it = new Fortnight([]);
        Write(name, "");

        Assert.Contains(
            $"{name}: the file is empty",
            it.Day.Store.Call("import-opening", Write("opening.csv", "as_of\n2027-03-09")).Error
        );
    }

    [Fact]
    public void An_export_refuses_what_an_opening_cannot_carry()
    {
        using var it = new Fortnight([Fortnight.Plain]);
        it.Day.Do("instructions cancel", $"reference={it.Of("CAST-H")[0]}");
        Assert.Contains("cancellations", it.Day.Store.Call("export-opening", folder["out"]).Error);
    }

    [Theory]
    [InlineData("price", "prices that wait for operations")]
    [InlineData("static", "static data that is not in force yet")]
    [InlineData("fee", "late fees that are not charged yet")]
    [InlineData("split", "transformations")]
    [InlineData("pledged", "splits of collateral")]
    public void An_export_names_what_it_would_drop(string underWay, string expected)
    {
        var fees = underWay == "fee" ? """{ "fails": [{ "for": "DE", "late_fee_eur": 10 }] }""" : "{}";
        using var it = new Fortnight([Fortnight.Plain], rulebook: fees);
        var split = underWay == "split" ? Fortnight.Sap : Fortnight.Nestle;
        it.Day.Arrive(
            $"isin,kind,ex_date,record_date,pay_date,ratio\n{split},split,2027-03-11,2027-03-12,2027-03-15,2:1\n"
        );
        if (underWay == "pledged")
            it.Day.Arrive(Post.Receipt("SHARES", "ALPB-MARGIN", Fortnight.Nestle, "UNIT/1000,"));
        if (underWay == "price")
            it.Day.Arrive(Post.Price("2027-03-09", "800"));
        if (underWay == "static")
            it.Day.Store.Run("static", "import", ExampleMarket.Static, "--from", "2027-04-01");

        Assert.Contains(expected, it.At("12T23:00").Day.Store.Call("export-opening", folder["out"]).Error);
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void What_a_store_exports_another_takes_whole_and_exports_again(Engine engine)
    {
        const string Night = "2027-03-15T23:00:00+01:00";
        using var it = new Fortnight([Fortnight.Plain, $"{Fortnight.Nestle},10000,80,CHF,ALPB-H,CAST-H"]);
        it.Day.Do("default-fund size");
        it.Day.Arrive(
            "trade_id,venue,trade_time,isin,quantity,price,currency,buyer,seller,accrued_interest\n"
                + "B,BATE,2027-03-09T08:00:00Z,CH9900000017,1000000,104,CHF,BORE-H,DUNE-H,10458.33\n"
        );
        it.Day.Arrive(
            $"""
            event,isin,kind,ex_date,record_date,pay_date,rate,ratio
            SPLIT,{Fortnight.Nestle},split,2027-03-10,2027-03-11,2027-03-12,,2:1
            DIV,{Fortnight.Sap},dividend,2027-03-15,2027-03-16,2027-03-17,2.20,
            """
        );
        it.At("12T10:00").Day.Arrive(Post.Price("2027-03-12", "41"));
        foreach (var old in it.Day.Rows("instructions", "reference", $"isin={Fortnight.Nestle}"))
            it.ConfirmCancellation(old);
        var late = it.Day.One("instructions", "reference", "account=CAST-H", $"isin={Fortnight.Sap}");
        it.Say(late, "SETT//PENF", "PENF//CLAC");
        it.Day.Do("buy-in postpone", $"reference={late}", "until=2027-03-24", "reason=the lender has promised");
        it.Day.At(Night).Arrive(Post.Price("2027-03-15", "30"));
        it.Day.Store.Run("export-opening", folder["first"]);

        using var moved = new Day(engine, ExampleMarket.Static, Night);
        moved.Store.Run("import-opening", folder["first"]);
        moved.Settle();
        moved.Store.Run("export-opening", folder["second"]);

        Assert.Equal(
            it.Day.Rows("margin", "account variation_margin requirement"),
            moved.Rows("margin", "account variation_margin requirement")
        );
        Assert.All((string[])["-10458.33", "CLAC", "2027-03-24"], cell =>
            Assert.Contains(cell, File.ReadAllText(folder["first/instructions.csv"]))
        );
        Assert.Contains(",yes", File.ReadAllText(folder["first/calls.csv"]));
        Assert.All(Directory.GetFiles(folder["first"]).Select(Path.GetFileName), name =>
            Assert.Equal(Content($"first/{name}"), Content($"second/{name}"))
        );

        // Each store names its nets in its own way.
        string Content(string file) => Regex.Replace(File.ReadAllText(folder[file]), "N[0-9A-F]{16}", "");
    }

    [Fact]
    public void A_stake_keeps_all_that_defaults_and_sizings_have_made_of_it()
    {
        const string Stakes = "fund,member,contribution,drawn,called,charged,uncollected,basis,upfront,set_on";
        const string Row = "FINANCING,CAST,900,80,70,60,50,40,30,2027-03-01";
        using var it = new Fortnight([]);
        Write("contributions.csv", $"{Stakes}\n{Row}");
        it.Day.Store.Run("import-opening", Write("opening.csv", "as_of\n2027-03-09"));

        var stake = Assert.Single(it.Day.House.GoLive.Export().Contributions);

        Assert.Equal(
            (60, 50, 40, 30, new DateOnly(2027, 3, 1)),
            (stake.Charged, stake.Uncollected, stake.Basis, stake.Upfront, stake.SetOn)
        );
    }

    private static void Trade(Day day, params int[] dates)
    {
        foreach (var date in dates)
            day.At($"2027-03-{date:00}T17:40:00+01:00")
                .Arrive(ExampleMarket.Seeded(new LocalDate(2027, 3, date), 25, seed: date));
    }

    private string Write(string name, string text) => Path.GetDirectoryName(folder.Write(name, text));
}
