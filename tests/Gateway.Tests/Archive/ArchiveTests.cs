using NodaTime;
using XClear.Basics;
using XClear.Clearing.Archive;
using XClear.Simulator;
using XClear.Store;
using static XClear.Gateway.Tests.Archive.SettledWeek;

namespace XClear.Gateway.Tests.Archive;

public class ArchiveTests
{
    private static readonly string[] Sums =
    [
        "ledger",
        "positions",
        "margin",
        "runs",
        "trade-files",
        "trade-days",
        "daily-statements",
        "charges",
        "collateral",
    ];

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_day_leaves_the_store_and_all_that_rests_on_it_stays_right(Engine engine)
    {
        using var week = new SettledWeek(engine);
        var day = week.Day;
        var desk = new BackOfficeDesk(day.Store);
        var statement = desk.Fetch("ALPB", Tuesday);
        var sums = Array.ConvertAll(Sums, report => week.Lines(report));
        var instructions = day.Report("instructions", $"trade_date={Tuesday}");
        var confirmation = day.Report("messages", "direction=in", "type=545")[0];

        Assert.Null(week.Archive(beforeDayOfMarch: 12));
        day.House.Archive.Reclaim(shrink: true);

        Assert.Empty(week.Faults);
        Assert.Equal(sums, Array.ConvertAll(Sums, report => week.Lines(report)));
        Assert.Equal(
            [Tuesday, "2027-03-10", "2027-03-11"],
            day.Report("archive", "status=archived").Select(row => row["date"])
        );
        Assert.Equal($"{instructions.Count}", day.Report("archive")[0]["instructions"]);
        Assert.Equal("EARLY\nF1", week.Sql("SELECT trade_id FROM journal ORDER BY seq"));
        Assert.Empty(day.Report("instructions", $"trade_date={Tuesday}"));
        Assert.Equal("2027-03-12", week.Sql("SELECT MIN(day) FROM daily_statement_parts"));
        Assert.Empty(day.Report("messages", $"reference={confirmation["reference"]}"));

        var again = desk.Fetch("ALPB", Tuesday);
        Assert.All(Directory.GetFiles(statement), file =>
            Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(Path.Combine(again, Path.GetFileName(file))))
        );

        var gone = day.House.Reports.Explain(confirmation["reference"]).Reference;
        Assert.Contains(gone, instructions.Select(row => row["reference"]));
        Assert.Contains(Path.Combine(week.Root, Tuesday), day.Store.Run("explain", $"M{gone[1..]}"));
        Assert.Empty(day.Report("audit", $"subject={gone}"));
        Assert.Empty(day.Report("messages", $"reference={gone}"));
        Assert.Contains(
            "archived",
            Assert.Throws<RefusedException>(() => day.Report("trades", $"trade_date={Tuesday}")).Message
        );
        Assert.Contains(
            "archived",
            Assert.Throws<RefusedException>(() => day.Report("efficiency", $"from={Tuesday}")).Message
        );

        day.Arrive(ExampleMarket.Header + ExampleMarket.Trade("T1") + ExampleMarket.Trade("T1", action: "cancel"));
        day.Arrive(confirmation["text"]);
        Assert.Equal(
            Enumerable.Repeat("trade dates up to 2027-03-11 are netted and archived", 2),
            day.Report("rejects").Select(row => row["detail"])
        );
        Assert.Contains(gone, Assert.Single(day.Report("exceptions", "kind=archived-reference"))["detail"]);

        day.At("2027-03-18T12:00:00+01:00")
            .Arrive(ExampleMarket.Header + ExampleMarket.Trade("NEW", day: "2027-03-18"));
        day.At("2027-03-18T20:00:00+01:00");
        Assert.Equal("2027-03-18", week.Archive(beforeDayOfMarch: 19).Stored.Day.ToIso());
        Assert.DoesNotContain("EARLY", week.Sql("SELECT trade_id FROM journal"));
        Assert.Empty(week.Faults);
        Assert.Equal(
            0,
            desk.Verify(desk.Fetch("ALPB", "2027-03-18"), "--previous", desk.Fetch("ALPB", "2027-03-17")).ExitCode
        );
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_kill_at_any_statement_commit_or_file_step_loses_nothing(Engine engine)
    {
        using var week = new SettledWeek(engine);
        var store = week.Day.House.Store;
        var sums = Array.ConvertAll(Sums, report => week.Lines(report));
        var state = State();
        var kills = 0;

        // Each run lives a step longer than the one before, and the count begins again once the store has changed.
        // A connection to PostgreSQL is slow to replace, so there only commits and file steps are fatal.
        for (var steps = 0; !Survives(steps); steps++)
        {
            kills++;
            if (State() == state)
                continue;

            (state, steps) = (State(), -1);
            Assert.Empty(week.Faults);
        }

        Assert.InRange(kills, 50, int.MaxValue);
        Assert.Empty(week.Faults);
        Assert.Equal(sums, Array.ConvertAll(Sums, report => week.Lines(report)));
        Assert.Equal([Tuesday], Directory.GetDirectories(week.Root).Select(Path.GetFileName));
        Assert.Equal("archived", Assert.Single(week.Day.Report("archive"))["status"]);
        Assert.Equal("EARLY\nF1", week.Sql("SELECT trade_id FROM journal ORDER BY seq"));

        string State() =>
            store.Read(db =>
                db.Text(
                    $"""
                    SELECT (SELECT COUNT(*) FROM archive_days) || ' ' || (SELECT COUNT(*) FROM journal) || ' '
                        || (SELECT COUNT(*) FROM instructions) || ' ' || (SELECT COUNT(*) FROM outbox) || ' '
                        || (SELECT COUNT(*) FROM inbox) || ' ' || (SELECT COUNT(*) FROM audit) || ' '
                        || (SELECT COUNT(*) FROM settlement_changes) AS counts
                    """
                )
            );

        bool Survives(int steps)
        {
            store.AroundCommit = Step;
            store.BeforeStatement = engine == Engine.Sqlite ? Step : null;
            try
            {
                week.Archive(beforeDayOfMarch: 10, Step);
                return true;
            }
            catch (OperationCanceledException)
            {
                return false;
            }
            finally
            {
                store.AroundCommit = store.BeforeStatement = null;
            }

            // It goes on throwing, so that nothing is tidied up either.
            void Step()
            {
                if (steps-- <= 0)
                    throw new OperationCanceledException();
            }
        }
    }

    [Fact]
    public void A_changed_missing_or_swapped_file_fails_verify_and_so_does_an_edit_of_what_has_stayed()
    {
        using var week = new SettledWeek(Engine.Sqlite);
        week.Archive(beforeDayOfMarch: 11);
        var tuesday = Path.Combine(week.Root, Tuesday);

        foreach (var name in new[] { ArchiveNames.Journal, ArchiveNames.Inbox, ArchiveNames.StatementOf("ALPB") })
        {
            var path = Path.Combine(tuesday, name);
            var bytes = File.ReadAllBytes(path);
            File.WriteAllBytes(path, [.. bytes[..20], (byte)~bytes[20], .. bytes[21..]]);
            Assert.Contains($"{path} is not the file that was archived", week.Faults);
            File.Delete(path);
            Assert.Contains($"{path} is missing", week.Faults);
            File.WriteAllBytes(path, bytes);
        }

        var zip = Path.Combine(tuesday, ArchiveNames.StatementOf("ALPB"));
        var own = File.ReadAllBytes(zip);
        File.Copy(Path.Combine(tuesday, ArchiveNames.StatementOf("CAST")), zip, overwrite: true);
        Assert.Equal(1, week.Day.Store.Call("verify").ExitCode);
        Assert.Contains(
            "missing or damaged",
            week.Day.Store.Call(
                "statement",
                "write",
                "ALPB",
                "--date",
                Tuesday,
                "--out",
                week.Day.Store.Folder["out"]
            ).Error
        );
        File.WriteAllBytes(zip, own);

        var moved = week.Day.Store.Folder["moved"];
        Directory.Move(week.Root, moved);
        week.Day.House.Archive.Root = moved;
        Assert.Empty(week.Faults);

        AssertFails(
            "UPDATE journal SET price = '1' WHERE trade_id = 'EARLY'",
            "in the store is not as the archive has it"
        );
        AssertFails("DELETE FROM audit WHERE id = 1", "row 1 is missing from the store");
        AssertFails($"DELETE FROM archive_files WHERE name = '{ArchiveNames.Inbox}'", "is not as it was sealed");

        void AssertFails(string edit, string fault)
        {
            week.Sql(edit);
            Assert.Contains(week.Faults, found => found.Contains(fault, StringComparison.Ordinal));
        }
    }

    [Fact]
    public void A_custodians_old_statement_that_comes_again_shows_no_false_differences()
    {
        using var week = new SettledWeek(Engine.Sqlite);
        var day = week.Day;
        var ccp = day.House.StaticData.Ccp;
        var own = day.House.StaticData.FindSsi(Ccp.Account, "CH");
        var settled = day.Report("instructions", $"trade_date={Tuesday}").First(row => row["type"] != "CASH");
        var fields =
            ":16R:GENL|:28E:1/ONLY|:20C::SEME//OLD1|:23G:NEWM|:69A::STAT//20270311/20270311|:22F::STBA//SETT"
            + $"|:97A::SAFE//{own.SafekeepingAccount}|:17B::ACTI//Y|:17B::CONS//N|:16S:GENL|:16R:SUBSAFE|:16R:FIN"
            + $"|:35B:ISIN {settled["isin"]}|:16R:TRAN|:16R:LINK|:20C::RELA//{settled["reference"]}|:16S:LINK"
            + "|:16R:TRANSDET|:36B::PSTA//UNIT/1,|:22F::TRAN//SETT|:22H::REDE//RECE|:22H::PAYM//FREE"
            + "|:98A::ESET//20270311|:16S:TRANSDET|:16S:TRAN|:16S:FIN|:16S:SUBSAFE";
        var header = $"{{1:F01{own.Agent.Text[..8]}AXXX0000000000}}{{2:I536{ccp.Bic.Text[..8]}XXXXN}}";
        Assert.Null(week.Archive(beforeDayOfMarch: 12));
        var known = day.Report("exceptions").Count;

        day.Arrive($"{header}{{4:\r\n{fields.Replace("|", "\r\n")}\r\n-}}");

        Assert.Contains("are archived", Assert.Single(day.Report("exceptions").Skip(known))["detail"]);
    }

    [Fact]
    public void An_open_instruction_keeps_its_day_and_all_later_ones()
    {
        using var week = new SettledWeek(Engine.Sqlite, new Behaviour { Scarce = "CH0038863350" });

        Assert.Matches(
            $"^instruction C\\w{{15}} of {Tuesday} is not finished$",
            week.Archive(beforeDayOfMarch: 12).WhyItStays
        );
        Assert.All(week.Day.Report("archive-preview").AtLeastOne(), row => Assert.Equal("stays", row["outcome"]));
        Assert.False(Directory.Exists(week.Root));
    }

    [Fact]
    public void A_trade_that_comes_during_the_export_keeps_the_day()
    {
        using var week = new SettledWeek(Engine.Sqlite);
        var late = new Lazy<string>(() => week.Day.Arrive(ExampleMarket.Header + ExampleMarket.Trade("LATE")));

        var refusal = Assert.Throws<RefusedException>(() => week.Archive(beforeDayOfMarch: 10, () => _ = late.Value));

        Assert.Contains("has come meanwhile", refusal.Message);
        Assert.Empty(week.Day.Report("archive"));
        Assert.Empty(week.Faults);
    }

    [Fact]
    public void The_command_keeps_to_the_retention_and_says_why()
    {
        using var week = new SettledWeek(Engine.Sqlite);
        var store = week.Day.Store;

        Assert.Contains("stays", store.Run("archive", "--dry-run"));
        Assert.Contains("give --out", store.Call("archive").Error);
        var outcome = store.Call("archive", "--before", "2027-03-10", "--out", week.Root);
        Assert.Equal(
            (1, $"Archived 0 days.\n{Tuesday} stays: the retention of 180 days keeps all from 2026-09-18 on.\n"),
            (outcome.ExitCode, outcome.Output)
        );

        store.Variables["XCLEAR_RETENTION_DAYS"] = "59";
        Assert.Contains("expected a number from 60", store.Call("archive", "--dry-run").Error);
        store.Variables.Remove("XCLEAR_RETENTION_DAYS");
    }

    [Theory]
    [InlineData(12, false, null)]
    [InlineData(11, false, "its trades last moved on 2027-03-11, and why")]
    [InlineData(9, false, "why")]
    [InlineData(10, true, null)]
    [InlineData(9, true, "why")]
    [InlineData(8, true, "why")]
    public void A_hold_keeps_a_day_whose_trades_have_moved_since(int from, bool isOfTradeDate, string? expected)
    {
        var day = new StoredDay(new LocalDate(2027, 3, 9), LastActivity: new LocalDate(2027, 3, 11), 0, 0);

        Assert.Equal(
            expected,
            ArchivePlan.WhyItStays(day, [new ArchiveHold(new LocalDate(2027, 3, from), "why", isOfTradeDate)])
        );
    }
}
