using System.Text;
using System.Text.RegularExpressions;
using XClear.Channels;
using XClear.Clearing.Access;
using XClear.Files.Static;
using XClear.Simulator;
using XClear.Store;

namespace XClear.Clearing.Tests.Members;

public sealed class MembershipTests : IDisposable
{
    private const string Password = TestUsers.Password;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_new_operator_gets_from_init_to_a_house_that_passes_the_check()
    {
        using var store = new TestStore(Engine.Sqlite);
        var house = folder["house"];
        var started = Xclear.Run("init", house);
        Assert.Equal(0, started.ExitCode);
        Assert.Contains("xclear users add", started.Output);
        Assert.Equal(2, Xclear.Run("init", house).ExitCode);
        Assert.Equal(
            0,
            Xclear.Run("net", $"{house}/trades.csv", "--static", $"{house}/static", "--out", folder["out"]).ExitCode
        );
        foreach (
            var pair in File.ReadLines($"{house}/xclear.env")
                .Where(line => line[0] != '#')
                .Select(line => line.Split('='))
        )
            store.Variables[pair[0]] = pair[1];
        store.Run("static", "import", $"{house}/static");

        string[] Topics() => [.. store.Report("go-live").Select(row => row["topic"]).Distinct()];
        Assert.Equal(1, store.Call("check").ExitCode);
        Assert.Equal(["admission", "assumed", "default-notice", "users", "unsigned-channel"], Topics());

        var sections = string.Join(
            ", ",
            store.Report("go-live", "topic=assumed").Select(row => $"\"{row["subject"]}\"")
        );
        var rulebook = $"{house}/static/rulebook.json";
        var notices = """ "default_notices": { "recipient": "REGULATOR", "bic": "REGUCHZ0" }""";
        File.WriteAllText(
            rulebook,
            File.ReadAllText(rulebook).Replace("\"confirmed\": []", $"\"confirmed\": [{sections}],{notices}")
        );

        store.Run("static", "import", $"{house}/static");
        store.Run("channels", "set", "default", "--signed");
        (store.Variables["XCLEAR_NEW_PASSWORD"], store.Variables["XCLEAR_PASSWORD"]) = (Password, Password);
        store.Run("users", "add", "desk1", "--role", "supervisor");
        store.Run("users", "add", "desk2", "--role", "operations", "--user", "desk1");
        foreach (var (id, member) in ((string[])["ONE", "TWO"]).Index())
        {
            store.Run(
                "members",
                "admit",
                member,
                "--from",
                "2026-12-01",
                "--confirmation",
                "letter",
                "--mandate",
                "M1",
                "--user",
                "desk1"
            );
            store.Run("approvals", "approve", $"{id + 1}", "--user", "desk2");
        }

        Assert.Contains("Nothing stands in the way", store.Run("check"));
    }

    [Fact]
    public void A_member_that_joins_a_live_house_clears_only_from_its_admission_date()
    {
        using var store = new TestStore(Engine.Sqlite);
        using var live = new Installation(
            store.Settings,
            new StoppedClock(Day.Time("2027-03-09T10:00:00+01:00")),
            StoreKind.Live
        );
        var (house, trades) = (live.House, 0);
        string Trade(string day, string buyer)
        {
            live.Clock.Set(Day.Time($"{day}T10:00:00+01:00"));
            while (house.StepAgenda()) { }

            var file = new MemoryStream(
                Encoding.UTF8.GetBytes(Post.Trade($"T{++trades}", day, quantity: 1, buyer, "ALPB-C"))
            );
            return new Arrival("test", $"file {trades}", "trades.csv", file)
                .StoreIn(house, CancellationToken.None)
                .Summary;
        }

        var files = StaticFiles.Load(ExampleMarket.Static).Contents;
        house
            .Operations.ImportStatic(
                Actor.Installer,
                files.ToDictionary(
                    file => file.Key,
                    file => Encoding.UTF8.GetBytes(Regex.Replace(Encoding.UTF8.GetString(file.Value), ".*DUNE.*\n", ""))
                )
            )
            .OrThrow();
        Assert.StartsWith("1 trade accepted", Trade("2027-03-09", "ALPB-C"));
        house.Operations.ImportStatic(Actor.Installer, files).OrThrow();
        Assert.EndsWith("1 rejected", Trade("2027-03-09", "DUNE-H"));

        house.Operations.AddUser(Actor.Installer, "desk1", Role.Supervisor, null, Password).OrThrow();
        var first = house.Operations.SignIn("desk1", Password);
        house.Operations.AddUser(first, "desk2", Role.Operations, null, Password).OrThrow();
        house
            .Operations.Do(
                first,
                "members admit",
                new Dictionary<string, string>
                {
                    ["member"] = "DUNE",
                    ["from"] = "2027-03-11",
                    ["confirmation"] = "letter",
                    ["mandate"] = "M1",
                }
            )
            .OrThrow();
        house.Operations.Approve(house.Operations.SignIn("desk2", Password), 1).OrThrow();
        Assert.EndsWith("1 rejected", Trade("2027-03-10", "DUNE-H"));
        Assert.StartsWith("1 trade accepted", Trade("2027-03-11", "DUNE-H"));
        Assert.Equal(["not-admitted", "not-admitted"], store.Report("rejects").Select(row => row["reason"]));
    }

    [Fact]
    public void The_readiness_report_shows_what_a_member_has_sent_and_received()
    {
        using var day = new Day(Engine.Sqlite, ExampleMarket.Static, "2027-03-09T10:00:00+01:00", new Behaviour());
        day.Arrive(Post.Withdrawal("D1", "CASTGB20", "CAST-OWN", "CAST-MARGIN", "CHF1000,", "270309"));
        day.Arrive(Post.Withdrawal("W1", "CASTGB20", "CAST-MARGIN", "CAST-OWN", "CHF9999,", "270309"));
        day.Arrive(Post.Trade("T1"));
        Assert.Equal(
            [
                "deposit request 0 done",
                "withdrawal request 1 missing",
                "settlement advice 0 done",
                "margin call 0 done",
                "statement 0 done",
            ],
            day.At("2027-03-09T20:00:00+01:00").Rows("readiness", "step faulty status", "member=CAST")
        );
        Assert.Equal("not-needed", day.One("readiness", "status", "member=DUNE", "step=settlement advice"));
    }

    [Fact]
    public void A_member_that_leaves_gets_its_collateral_back_once_nothing_is_open_and_its_financing_at_the_months_end()
    {
        var leaving = ExampleMarket.Changed(folder, "members.csv", text => string.Join(
                '\n',
                text.TrimEnd()
                    .Split('\n')
                    .Select(line =>
                        line
                        + (
                            line.StartsWith("member", StringComparison.Ordinal) ? ",admitted_until"
                            : line.StartsWith("CAST", StringComparison.Ordinal) ? ",2027-03-09"
                            : ","
                        )
                    )
            ));
        using var day = new Day(Engine.Sqlite, leaving, "2027-03-09T10:00:00+01:00", new Behaviour());
        day.Do("default-fund size");
        foreach (var account in (string[])["MARGIN", "DF", "FIN"])
            day.Arrive(Post.Credit(account, $"CAST-{account}", "CHF500000,"));
        day.Arrive(Post.Trade("T1"));
        Assert.EndsWith("1 rejected", day.At("2027-03-10T10:00:00+01:00").Arrive(Post.Trade("T2", "2027-03-10")));

        string[] Held(string time) => day.At(time).Rows("collateral", "purpose", "member=CAST");
        Assert.Equal(3, Held("2027-03-11T20:00:00+01:00").Length);
        Assert.Equal(["financing"], Held("2027-03-12T20:00:00+01:00"));
        Assert.Equal(["financing"], Held("2027-03-30T20:00:00+02:00"));
        Assert.Empty(Held("2027-03-31T20:00:00+02:00"));
        Assert.Empty(day.Report("default-fund", "member=CAST"));
        day.AssertVerifies();
    }
}
