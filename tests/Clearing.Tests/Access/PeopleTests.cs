using XClear.Clearing.Access;
using XClear.Clearing.Commands;
using XClear.Clearing.Reports;
using XClear.Files.Static;
using XClear.Store;

namespace XClear.Clearing.Tests.Access;

public class PeopleTests
{
    private const string Noon = "2027-03-09T12:00:00+01:00";
    private const string Password = TestUsers.Password;

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void The_first_user_is_made_on_the_command_line_and_from_the_third_on_a_second_person_approves(Engine engine)
    {
        using var day = new Day(engine, ExampleMarket.Static, Noon);
        var store = day.Store;
        store.Variables["XCLEAR_NEW_PASSWORD"] = store.Variables["XCLEAR_PASSWORD"] = Password;
        Assert.Contains("must be a supervisor", store.Call("users", "add", "desk1", "--role", "operations").Error);
        store.Run("users", "add", "desk1", "--role", "supervisor");
        Assert.Contains("say who acts", store.Call("sending", "pause", "--reason", "test").Error);
        store.Run("users", "add", "desk2", "--role", "operations", "--user", "desk1");

        Assert.StartsWith(
            "Approval 1 waits",
            store.Run("users", "add", "audit", "--role", "read-only", "--user", "desk1")
        );
        Assert.Equal(2, store.Report("users").Count);
        Assert.Contains(
            "nobody approves their own act",
            store.Call("approvals", "approve", "1", "--user", "desk1").Error
        );
        store.Run("approvals", "approve", "1", "--user", "desk2");
        Assert.Contains("approved already", store.Call("approvals", "approve", "1", "--user", "desk2").Error);

        Assert.Contains("needs the role", store.Call("sending", "pause", "--reason", "test", "--user", "audit").Error);
        store.Variables["XCLEAR_PASSWORD"] = "not the password at all";
        Assert.Contains(
            "password is wrong",
            store.Call("sending", "pause", "--reason", "test", "--user", "desk1").Error
        );
        Assert.DoesNotContain(Password, store.Run("report", "audit"));
    }

    [Fact]
    public void A_request_that_was_edited_after_it_was_asked_for_cannot_be_approved()
    {
        using var day = new Day(Engine.Sqlite, ExampleMarket.Static, Noon);
        var (first, second) = day.AddStaff();
        day.House.Operations.AddUser(first, "audit", Role.ReadOnly, null, Password).OrThrow();
        day.House.Store.Write(tx =>
            tx.Db.Script("UPDATE approvals SET request = REPLACE(request, 'ReadOnly', 'Supervisor')")
        );

        Assert.Contains(
            "not what the audit trail says",
            Assert.IsType<CommandResult.Refused>(day.House.Operations.Approve(second, 1)).Message
        );
        Assert.Equal("waiting", Assert.Single(day.Report("approvals"))["status"]);
    }

    [Fact]
    public void A_command_is_done_waits_for_approval_or_is_refused_with_a_code()
    {
        using var day = new Day(Engine.Sqlite, ExampleMarket.Static, Noon);
        var (first, second) = day.AddStaff();
        var operations = day.House.Operations;

        var asked = operations.AddUser(first, "audit", Role.ReadOnly, null, Password);

        var approval = Assert.IsType<CommandResult.AwaitingApproval>(asked).Approval;
        Assert.Equal(RefusalCode.Forbidden, CodeOf(operations.Approve(first, approval)));
        Assert.Equal(RefusalCode.NotFound, CodeOf(operations.Approve(second, approval + 1)));
        Assert.Equal(new CommandResult.Done("Added audit as read-only."), operations.Approve(second, approval));
        Assert.Equal(RefusalCode.WrongState, CodeOf(operations.Approve(second, approval)));
        Assert.Equal(RefusalCode.InvalidValue, CodeOf(operations.ChangePassword(first, "short")));

        static RefusalCode CodeOf(CommandResult result) => Assert.IsType<CommandResult.Refused>(result).Code;
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_member_sees_only_its_own_rows_and_stories(Engine engine)
    {
        using var day = new Day(engine, ExampleMarket.Static, Noon);
        day.Arrive(ExampleMarket.Header + ExampleMarket.Trade("A"));
        day.At("2027-03-09T19:00:00+01:00");
        var (first, second) = day.AddStaff();
        day.House.Operations.AddUser(first, "castle", Role.Member, "CASTGB20", Password).OrThrow();
        day.House.Operations.Approve(second, 1).OrThrow();
        var member = day.House.Operations.SignIn("castle", Password);
        List<object> Column(string report, string column, params (string, string)[] where)
        {
            var cells = new List<object>();
            day.House.Reports.Get(report, new ReportQuery { Actor = member, Values = where.ToDictionary() })
                .Only(column)
                .Each(row => cells.Add(row[0]));
            return cells;
        }

        Assert.Equal(["CAST"], Column("instructions", "member"));
        Assert.Empty(Column("instructions", "member", ("member", "ALPB")));
        Assert.Equal(["CASTGB20XXX"], Column("messages", "receiver").Distinct());
        Assert.Throws<RefusedException>(() => Column("audit", "id"));
        Assert.Equal(
            "CAST",
            day.House.Reports.Explain(day.Report("instructions", "member=CAST")[0]["reference"], member).Member
        );
        Assert.Throws<RefusedException>(() =>
            day.House.Reports.Explain(day.Report("instructions", "member=ALPB")[0]["reference"], member)
        );
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Work_that_keeps_failing_is_parked_holds_up_nothing_and_can_only_be_retried(Engine engine)
    {
        using var store = new TestStore(engine);
        using var simulation = new Gateway.Replay.Simulation(store.Settings, Day.Time(Noon));
        simulation.Begin(StaticFiles.Load(ExampleMarket.Static).Contents, behaviour: null);
        simulation.House.Store.Write(tx =>
        {
            Inbox.Store(tx, [new InboundMessage("before", "test", []) { Objection = "before" }]);
            Agenda.Add(tx, Inbox.JobFor(404), tx.Now);
            Inbox.Store(tx, [new InboundMessage("after", "other", []) { Objection = "after" }]);
        });

        simulation.AdvanceTo(Day.Time("2027-03-09T19:00:00+01:00"), CancellationToken.None);

        var parked = Assert.Single(store.Report("exceptions", "kind=parked"));
        Assert.Contains("It failed 3 times", parked["detail"]);
        Assert.Single(store.Report("audit", "act=netting"));
        Assert.Equal([Noon, Noon], store.Report("exceptions", "kind=message-refused").Select(row => row["at"]));
        Assert.Contains("would be lost", store.Call("exceptions", "resolve", parked["id"], "--note", "no").Error);
        store.Run("exceptions", "retry", parked["id"]);
        Assert.Single(store.Report("agenda", "subject=404"));
    }

    [Theory]
    [InlineData("exceptions retry x", "id is 'x': expected a whole number")]
    [InlineData("exceptions retry 9", "there is no exception 9")]
    [InlineData("report instructions --where colour=red", "has no column 'colour'")]
    [InlineData("report nothing", "there is no report 'nothing'")]
    [InlineData("explain NOTHING", "has the reference 'NOTHING'")]
    public void A_wrong_call_says_why(string call, string cause)
    {
        using var day = new Day(Engine.Sqlite, ExampleMarket.Static, Noon);

        var outcome = day.Store.Call(call.Split(' '));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error);
    }
}
