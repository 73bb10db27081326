using System.Globalization;
using Microsoft.Playwright;
using XClear.Gateway.Demo;
using XClear.Messages;

namespace XClear.Web.Tests;

public class DailyWorkTests(BrowsedWeek shared) : BrowserTest(shared)
{
    [Fact]
    public async Task A_fail_is_claimed_in_the_queue_and_taken_to_an_approved_buy_in()
    {
        var (desk, reference) = (
            await WindowOf(DemoWeek.Operator),
            Week.Column("buy-in-queue", "reference", "stage=buy-in-due")[0]
        );
        await TheCaseSaysWhyItHasNotSettled(desk, reference);
        await APostponementOfYearsIsRefusedInBulk(desk, reference);
        await AnExecutionIsHeldAgainstTheClose(desk, reference);

        await desk.Go("Fails");
        await desk.Row(reference).Press("Claim");
        await desk.Says("is yours");
        await desk.Row(reference).Press(reference);
        await desk.Shows("main", "Waiting buyers");

        await desk.Press("Record an execution");
        var open = Week.Column("fails", "open_quantity", $"reference={reference}")[0];
        await desk.Fill(
            ("Trade ID", "BRK-7"),
            ("Quantity", open),
            ("Price", "55"),
            ("Broker", "BROKDEF0"),
            ("Account", "8800"),
            ("Costs", "45")
        );
        await desk.AskForApproval();
        Assert.Empty(Week.Store.Report("buy-ins", $"case={reference}"));

        var supervisor = await WindowOf(DemoWeek.Supervisor);
        await supervisor.Go("Approvals");
        await supervisor.Row(reference).Press("Review");
        await Assertions.Expect(supervisor.Fact("Costs")).ToHaveTextAsync("45.00");
        await supervisor.Press("Approve");
        await supervisor.Says("are bought in");
        Assert.Equal(["bought-in"], Week.Column("fails", "stage", $"reference={reference}"));
    }

    [Fact]
    public async Task A_withdrawal_is_entered_by_one_person_and_approved_by_another()
    {
        var desk = await WindowOf(DemoWeek.Operator);
        await desk.Go("Collateral");
        await desk.Press("Enter a request");
        await desk.Fill(
            ("Member", "PEER"),
            ("Reference", "FAX-9"),
            ("Asset", "CHF"),
            ("Quantity", "1,50,0"),
            ("From", "peer-margin"),
            ("To", "PEER-OWN")
        );
        await desk.Press("Ask for approval");
        await desk.Shows("[role=alert]", "expected a number such as 1234.50");
        await desk.Fill(("Quantity", "1'500,2"));
        await desk.AskForApproval();
        await desk.Go("Approvals");
        await Assertions.Expect(desk.Row("FAX-9").GetByRole(AriaRole.Button)).ToHaveTextAsync(["Withdraw"]);
        Assert.Empty(Week.Store.Report("collateral-requests", "reference=FAX-9"));

        var supervisor = await WindowOf(DemoWeek.Supervisor);
        await supervisor.Go("Approvals");
        await supervisor.Row("FAX-9").Press("Review");
        await Assertions.Expect(supervisor.Fact("Quantity")).ToHaveTextAsync("1500.20");
        await Assertions.Expect(supervisor.Fact("Counts as received at")).ToContainTextAsync("2027-03-17");
        await supervisor.Press("Approve");

        await supervisor.Says("FAX-9 is instructed");
        var request = Assert.Single(Week.Store.Report("collateral-requests", "reference=FAX-9"));
        Assert.Equal(("PEER", "withdrawal", "1500.2"), (request["member"], request["kind"], request["quantity"]));

        await desk.GotoAsync("/do/collateral/request?member=PEER&asset=CHF&from=PEER-MARGIN&to=PEER-OWN");
        await desk.Fill(("Reference", "fax-9"), ("Quantity", "1500.20"));
        await desk.Press("Ask for approval");
        await desk.Shows(".notice.bad", "FAX-9");
    }

    [Fact]
    public async Task A_member_is_told_in_red_why_a_withdrawal_is_rejected_and_mends_it_in_the_same_form()
    {
        var page = await WindowOf(DemoWeek.Member);
        await page.Press("Ask for a withdrawal");
        await page.Fill(("Reference", "WEB-1"), ("Asset", "chf"), ("Quantity", "90,000,000"));
        await page.Press("Confirm");

        var most = Week.Column("collateral-usage", "withdrawable", "member=ARVE", "purpose=margin")[0];
        await page.Shows(".notice.bad", $"At most CHF {most} can be withdrawn");
        await Assertions.Expect(page.Locator(".notice.good")).ToHaveCountAsync(0);
        await Assertions.Expect(page.GetByLabel("Quantity")).ToHaveValueAsync("90,000,000");
        Assert.Equal(
            ["ARVE-DF", "ARVE-FIN", "ARVE-MARGIN"],
            await page.Locator("#field-from-list option").EvaluateAllAsync<string[]>("all => all.map(it => it.value)")
        );

        await page.Fill(("Quantity", "2,000"));
        await page.Press("Confirm");
        await page.Says("WEB-1 is instructed");
        await Assertions.Expect(page.Row("WEB-1")).ToContainTextAsync("2,000.00");
        await page.Shows(".tile.warn", "A new price waits to be confirmed");

        Assert.Equal(["2000"], Week.Column("collateral", "reserved", "member=ARVE", "purpose=margin", "asset=CHF"));
    }

    [Fact]
    public async Task A_trade_leads_by_keyboard_to_its_instruction_and_that_to_its_message()
    {
        var page = await WindowOf(DemoWeek.Operator);

        await page.Find("D13");
        await page.Shows(".rows", "MOOR-H");
        await page.Keyboard.TypeAsync("jj");
        await page.Locator("tr:focus").GetByRole(AriaRole.Link).Last.PressAsync("Enter");

        var reference = Assert.Single(
            Week.Column("instructions", "reference", "account=ARVE-C", "isin=XS9900001058", "trade_date=2027-03-09")
        );
        await page.Shows("h1", reference);
        await Assertions.Expect(page.Row("D13")).ToContainTextAsync("-250,000");
        await page.Locator("summary", new() { HasText = "CUSTCHZ0" }).First.ClickAsync();
        await Assertions
            .Expect(page.Locator("details[open] tr", new() { HasText = ":36B::SETT//FAMT/250000," }))
            .ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_held_instruction_is_released_once_its_SSI_is_uploaded_and_approved()
    {
        var reference = Assert.Single(Week.Column("instructions", "reference", "status=held"));
        var (desk, supervisor) = (await WindowOf(DemoWeek.Operator), await WindowOf(DemoWeek.Supervisor));
        await desk.Find(reference.ToLowerInvariant());
        await desk.Press("Release");
        await desk.Shows("[role=alert]", "FJORD-C has no SSI");

        await supervisor.GotoAsync("/upload");
        var ssis =
            Week.As(DemoWeek.Supervisor).Get("/upload?handler=File&name=ssis.csv").Html
            + "FJORD-C,*,AGNTSES0XXX,22-C,22-C-CASH,,,\n";
        await supervisor
            .GetByLabel("Files")
            .SetInputFilesAsync(Week.Store.Folder.Write("SSIs.csv", ssis.Replace(',', ';')));
        await supervisor.Press("Show what changes");
        await Assertions
            .Expect(supervisor.Locator(".rows tbody tr"))
            .ToHaveTextAsync([new System.Text.RegularExpressions.Regex(@"FJORD-C, \*\s+added")]);
        await supervisor.Press("Import");
        await supervisor.Says("waits for a second person");
        await desk.Go("Approvals");
        await desk.Row("ssis.csv").Press("Review");
        await desk.Press("Approve");
        await desk.Says("in force");

        await desk.Find(reference);
        await desk.Press("Release");

        await desk.Says($"Released {reference}");
        await desk.Shows("h1", "instructed");
        Assert.Contains("CUSTCHZ0XXX", Week.Column("messages", "receiver", $"subject={reference}"));
        Assert.Empty(Week.Store.Report("exceptions", $"reference={reference}", "status=open"));
    }

    [Fact]
    public async Task Today_counts_down_and_shows_new_work_without_being_reloaded()
    {
        var page = await WindowWithClock(DemoWeek.Supervisor);
        var countdown = page.Locator("#clock .countdown");
        var badge = page.Locator(".queue li", new() { HasText = "Exceptions" }).Locator(".badge");
        var (before, waiting) = (await countdown.TextContentAsync(), await badge.TextContentAsync());

        Week.Store.Folder.Write("data/inbox/notes.txt", "no message at all");
        Week.Service.WaitUntil(() =>
            Week
                .Store.Report("exceptions")
                .Exists(row => $"{row["reference"]} {row["detail"]}".Contains("notes.txt", StringComparison.Ordinal))
        );
        await page.Clock.RunForAsync(5_000);
        await Assertions.Expect(countdown).Not.ToHaveTextAsync(before);

        await page.Clock.RunForAsync(5_000);
        await Assertions.Expect(badge).Not.ToHaveTextAsync(waiting);
        Assert.True(
            int.Parse(await badge.TextContentAsync(), CultureInfo.InvariantCulture)
                > int.Parse(waiting, CultureInfo.InvariantCulture)
        );
    }

    [Fact]
    public async Task A_pasted_message_has_each_finding_on_its_line()
    {
        var text = Week.Column("messages", "text", "type=543")[0]
            .Replace(":98A::SETT//20270311", ":98A::SETT//20270231", StringComparison.Ordinal);
        var page = await WindowOf(DemoWeek.Agent);
        await page.GotoAsync("/validate");

        await page.Fill(("Message", text));
        await page.Press("Validate");

        await page.Shows(".notice.bad", "1 error");
        await Assertions.Expect(page.Locator("tr.bad .text")).ToHaveTextAsync([":98A::SETT//20270231"]);
        await page.Shows("tr.bad .finding", "T50");

        var valid = Week.Column("messages", "text", "type=543")[0];
        (string Text, string Tone, string Verdict)[] others =
        [
            ("hello world", "bad", "the text could not be read"),
            ($"hello world\n{valid}", "bad", "some of the text could not be read"),
            ("<Document><oops>", "bad", "the text could not be read"),
            (valid.Replace("{2:I543", "{2:I999", StringComparison.Ordinal), "warn", "not all of it could be checked"),
            (valid, "good", ": valid."),
            (Documents.Of(FinMessage.Parse(valid)).ReplaceLineEndings(""), "warn", "sese.023"),
        ];
        foreach (var (other, tone, verdict) in others)
        {
            await page.GotoAsync("/validate");
            await page.Fill(("Message", other));
            await page.Press("Validate");
            await page.Shows($".notice.{tone}:not([hidden])", verdict);
        }

        await page.Shows(".swift tr:has-text('<SctiesMvmntTp>')", "Securities movement type: deliver");
    }

    private static async Task TheCaseSaysWhyItHasNotSettled(IPage page, string reference)
    {
        await page.Find(reference.ToLowerInvariant());
        await page.Shows("#obstacles", "MOOR is at fault: it has not delivered the securities.");
        await page.Shows("#obstacles", "The CCP holds it for the buy-in.");
        await Assertions.Expect(page.Row("(CLAC)")).ToContainTextAsync("because the member lacks the securities");
        await page.Press("Record an execution");
        await page.Shows("h1", "execute");
        await Assertions.Expect(page.Locator("#field-account-list")).ToHaveCountAsync(0);
    }

    private static async Task APostponementOfYearsIsRefusedInBulk(IPage desk, string reference)
    {
        await desk.Go("Fails");
        await desk.GetByLabel($"Tick {reference}").CheckAsync();
        await desk.Locator(".bulk").Press("Postpone");
        await desk.Fill(("Until", "2037-03-18"), ("Reason", "a slip of a digit"));
        await desk.Press("Confirm");

        await desk.Shows(".outcomes .badge.bad", "not done");
        await Assertions.Expect(desk.Locator(".notice.good")).ToHaveCountAsync(0);
    }

    private async Task AnExecutionIsHeldAgainstTheClose(IPage desk, string reference)
    {
        var supervisor = await WindowOf(DemoWeek.Supervisor);
        await Execute("BRK-5");
        await desk.Says("waits for a second person");
        await Execute("BRK-6");
        await desk.Shows("[role=alert]", $"waits already for case {reference}");

        await supervisor.Review(reference);
        await Assertions.Expect(supervisor.Fact("Price")).ToHaveTextAsync(["550.00", "EUR 550.00"]);
        await Assertions
            .Expect(supervisor.Fact("Distance from the close"))
            .ToHaveTextAsync(new System.Text.RegularExpressions.Regex(@"^\+\d{3,}\.\d\d%$"));
        await supervisor.Shows("main", "Amount to the broker");
        await Assertions.Expect(supervisor.Row("Missing in the case")).ToBeVisibleAsync();
        Assert.Empty(await supervisor.SeriousFaults());

        await supervisor.Press("Decline");
        await supervisor.Says("Declined");

        async Task Execute(string tradeId)
        {
            await desk.GotoAsync($"/do/buy-in/execute?reference={reference}&quantity=1&broker=BROKDEF0&account=8800");
            await desk.Fill(("Trade ID", tradeId), ("Price", "550"));
            await desk.Press("Ask for approval");
        }
    }
}
