using System.Globalization;
using System.Net;
using Microsoft.Playwright;
using XClear.Gateway.Demo;

namespace XClear.Web.Tests;

/// <summary>Nothing is approved, undone or doubled unseen.</summary>
public class SecondPersonTests(BrowsedWeek shared) : BrowserTest(shared)
{
    [Fact]
    public async Task The_supervisor_has_signed_in_through_the_provider()
    {
        var supervisor = await WindowOf(DemoWeek.Supervisor);

        await supervisor.Shows(".who", DemoWeek.Supervisor);
        Assert.Single(Week.Column("audit", "detail", "act=signed-in"), detail =>
            detail.StartsWith("OpenID Connect", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_rejection_is_foretold_and_kept()
    {
        var (desk, supervisor) = (await WindowOf(DemoWeek.Operator), await WindowOf(DemoWeek.Supervisor));
        await desk.GotoAsync(
            "/do/collateral/request?member=PEER&reference=FAX-8&asset=CHF&quantity=90000000"
                + "&from=PEER-MARGIN&to=PEER-OWN"
        );
        await desk.AskForApproval();

        await supervisor.Review("FAX-8");
        await supervisor.Shows("main .card .notice.bad", "It would be rejected");
        await supervisor.Press("Approve");
        await supervisor.Shows(
            "main > .notice.bad[role=alert]",
            "It was approved, and then rejected. FAX-8 is rejected"
        );

        await supervisor.GotoAsync("/approvals?status=approved");
        await Assertions.Expect(supervisor.Row("FAX-8")).ToContainTextAsync("rejected");
    }

    [Fact]
    public async Task What_closes_a_case_is_asked_about_and_a_release_goes_out_once()
    {
        var desk = await WindowOf(DemoWeek.Operator);
        var reference = Week.Column("fails", "reference", "stage=late")[0];
        await desk.GotoAsync($"/do/instructions/cancel?reference={reference}");
        await desk.Press("Confirm");
        await desk.Shows(".notice.warn[role=alert]", $"closes case {reference}");

        await desk.GotoAsync($"/do/instructions/hold?reference={reference}");
        await desk.Press("Confirm");

        await desk.Shows(".notice.warn[role=alert]", $"closes case {reference}");
        Assert.Equal("late", Stage());

        await desk.Press("Go ahead all the same");
        await desk.Says("is asked for");
        Assert.Equal("closed", Stage());

        await Release();
        await desk.Says(reference);
        var sent = Week.Column("messages", "reference", "type=530", $"subject={reference}");
        await Release();
        await desk.Says("is not sent again");
        Assert.Equal(sent, Week.Column("messages", "reference", "type=530", $"subject={reference}"));

        async Task Release()
        {
            await desk.GotoAsync($"/do/instructions/release?reference={reference}");
            await desk.Press("Confirm");
        }

        string Stage() => Week.Store.Report("fails", $"reference={reference}")[0]["stage"];
    }

    [Fact]
    public async Task A_postponement_can_be_taken_back()
    {
        var desk = await WindowOf(DemoWeek.Operator);
        var reference = Week.Column("fails", "reference", "member=KELP", "stage=buy-in-due")[0];
        await desk.Find(reference);
        await desk.Press("Postpone");
        await desk.Fill(("Until", "25.3.2027"), ("Reason", "the wrong case"));
        await desk.Press("Confirm");
        await Assertions.Expect(desk.Fact("Buy-in date")).ToHaveTextAsync("2027-03-25");

        await desk.Press("Take a postponement back");
        await desk.Press("Confirm");

        await Assertions.Expect(desk.Fact("Buy-in date")).ToHaveTextAsync("2027-03-18");
    }

    [Fact]
    public async Task Planned_data_is_compared_and_not_dropped()
    {
        var (desk, supervisor) = (await WindowOf(DemoWeek.Operator), await WindowOf(DemoWeek.Supervisor));
        await Upload("ARVECHG0,MT,ISO20022");
        await desk.Says("waits for a second person");
        await supervisor.Review("standards.csv");
        await Assertions.Expect(supervisor.Row("ARVECHG0XXX in standards")).ToContainTextAsync("MT, ISO20022");
        await supervisor.Press("Approve");
        await supervisor.Says("comes into force on 2027-04-01");

        await Upload("KELPGB20,MT,ISO20022");
        await desk.Shows("[role=alert]", "would take back a change of version");
        await desk.Shows(".notice.info", "holds from 2027-04-01");

        await desk.GotoAsync("/static");
        await Assertions.Expect(desk.Row("planned")).ToContainTextAsync("2027-04-01");
        await Assertions.Expect(desk.Row("in-force")).ToHaveCountAsync(1);

        async Task Upload(string row)
        {
            await desk.GotoAsync("/upload");
            await desk.GetByLabel("Files")
                .SetInputFilesAsync(Week.Store.Folder.Write("standards.csv", $"bic,securities,cash\n{row}"));
            await desk.Press("Show what changes");
            await desk.Fill(("From", "2027-04-01"));
            await desk.Press("Import");
        }
    }

    [Fact]
    public async Task A_supervisor_unlocks_a_user_and_resets_a_password()
    {
        var (desk, supervisor) = (await WindowOf(DemoWeek.Operator), await WindowOf(DemoWeek.Supervisor));
        var password = Week.Password;
        AddUser("forgetful", "role=member", "bic=ARVECHG0XXX");
        const string Next = "quite another password";
        using var member = new Visitor(Week.Url);
        for (var i = 0; i < 5; i++)
            member.SignIn("forgetful", "not the password");

        Assert.Equal(HttpStatusCode.Forbidden, member.SignIn("forgetful", password).Status);
        await supervisor.GotoAsync("/users");
        await supervisor.Press("forgetful");
        await supervisor.Press("Unlock");
        await supervisor.Says("can sign in again");
        member.SignedIn("forgetful", password);

        await supervisor.Fill(("New password", Next), ("The same again", Next));
        await supervisor.AskForApproval();
        Assert.Equal("/", member.Get("/").Address);

        await desk.Go("Approvals");
        await desk.Row("reset the password").Press("Review");
        await desk.Shows("main", "ARVECHG0XXX");
        await desk.Press("Approve");
        await desk.Says("has the new password");
        Assert.Equal("/sign-in", member.Get("/").Address);
        member.SignedIn("forgetful", Next);
    }

    [Fact]
    public async Task A_refresh_keeps_no_session_alive()
    {
        AddUser("idle", "role=read-only");
        var desk = await WindowWithClock("idle");
        var halfAnHourAgo = IdleFor(30);

        await desk.RunAndWaitForResponseAsync(
            () => desk.Clock.RunForAsync(10_000),
            answer => answer.Request.ResourceType == "fetch"
        );
        Assert.Equal(halfAnHourAgo, SeenAt());
        await desk.ReloadAsync();
        Assert.True(SeenAt() > halfAnHourAgo);

        IdleFor(61);
        await desk.Clock.RunForAsync(10_000);
        await desk.Shows("h1", "Sign in");

        long IdleFor(long minutes)
        {
            new RawStore(Week.Store).Run(
                $"UPDATE sessions SET seen_at = seen_at - {minutes * 60_000_000} WHERE user_name = 'idle'"
            );
            return SeenAt();
        }

        long SeenAt() =>
            long.Parse(
                new RawStore(Week.Store).Run("SELECT seen_at FROM sessions WHERE user_name = 'idle'")[0],
                CultureInfo.InvariantCulture
            );
    }

    private void AddUser(string name, params string[] fields)
    {
        Week.As(DemoWeek.Supervisor).Submit("/new-user", [$"name={name}", $"password={Week.Password}", .. fields]);
        Week.As(DemoWeek.Operator).Submit($"/approval?id={Week.Column("approvals", "id")[^1]}");
    }
}
