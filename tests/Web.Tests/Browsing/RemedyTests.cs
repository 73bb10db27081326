using Microsoft.Playwright;

namespace XClear.Web.Tests;

/// <summary>Each button is pressed where its real cause is seen.</summary>
public class RemedyTests(BrowsedWeek shared) : BrowserTest(shared)
{
    private ServedStore served;
    private IPage desk;
    private IPage supervisor;

    [Fact]
    public async Task Two_people_work_through_a_bad_morning()
    {
        using var morning = new BadMorning();
        using var store = served = morning.Serve();
        (desk, supervisor) = (await WindowOf("desk2", served), await WindowOf("desk1", served));

        await AMemberIsPromisedNoWithdrawalWhileARateIsMissing();
        await AWithdrawalIsSeenBeforeItIsApproved();
        await ARefusedConfirmationIsAccepted();
        await AReplacementIsSentAndTheTradeLeadsToIt();
        await AHistorySaysThatTheNetworkRefused();
        await AClaimIsWrittenOff();
        await ASessionsNumbersAreSet();
        await ARefusalInABulkIsNotShownAsDone();
    }

    private async Task AMemberIsPromisedNoWithdrawalWhileARateIsMissing()
    {
        var member = await WindowOf("cast", served);

        var tile = member.Locator(".tile.warn", new() { HasText = "Can be withdrawn now" });
        await Assertions.Expect(tile).ToContainTextAsync("0.00");
        await Assertions.Expect(tile).ToContainTextAsync("Missing: rate of EUR");
        await Assertions.Expect(member.Locator("main")).Not.ToContainTextAsync("that may be withdrawn");

        await member.Press("Ask for a withdrawal");
        await member.Fill(("Reference", "W1"), ("Asset", "CHF"), ("Quantity", "1"));
        await member.Press("Confirm");
        await member.Shows(".notice.bad", "rate of EUR");
    }

    private async Task AWithdrawalIsSeenBeforeItIsApproved()
    {
        await desk.GotoAsync("/collateral-requests");
        await desk.Row("FIN1").Press("Review");

        await desk.Shows("main .notice.info", "It would be carried out, with the answer: FIN1 is instructed");
        await Assertions.Expect(desk.Fact("Asks for")).ToHaveTextAsync("CHF 200.00, from ALPB-FIN to ALPB-OWN");
        await Assertions.Expect(desk.Row("ALPB-FIN").Locator("td")).ToContainTextAsync(["CHF 1000.00", "CHF 800.00"]);
        Assert.Equal(["accepted"], served.Column("collateral-requests", "status", "reference=FIN1"));
        Assert.Empty(await desk.SeriousFaults());

        await desk.Press("Approve");
        await desk.Says("FIN1 is instructed");
    }

    private async Task ARefusedConfirmationIsAccepted()
    {
        var reference = served.Column("instructions", "reference", "account=CAST-H", $"isin={BadMorning.Confirmed}")[0];
        await desk.GotoAsync("/exceptions?kind=confirmation-refused");
        await Assertions
            .Expect(desk.Row("MT910").Locator(".buttons a"))
            .ToHaveTextAsync(["Book what has moved", "Resolve"]);

        await desk.Row(reference).Press("Accept it");
        await Approve("book confirmation CONF1", "Confirmation CONF1 is booked");

        Assert.Equal(["settled"], served.Column("instructions", "status", $"reference={reference}"));
    }

    private async Task AReplacementIsSentAndTheTradeLeadsToIt()
    {
        await desk.GotoAsync("/exceptions?kind=replacement-missing");
        await desk.Press("Replace it ourselves");
        await Approve("our own replacement", "Our own replacement of");

        var replacement = served.Column("instructions", "reference", "account=CAST-H", $"isin={BadMorning.Split}")[1];
        await desk.Find("SPLIT");
        await desk.Shows("main", replacement);
    }

    private async Task AHistorySaysThatTheNetworkRefused()
    {
        var reference = served.Column("instructions", "reference", "account=CAST-H", $"isin={BadMorning.Refused}")[0];
        await desk.Find(reference);
        await desk.Shows("main", $"the network has refused MT541 {reference}");
    }

    private async Task AClaimIsWrittenOff()
    {
        await desk.GotoAsync("/claims?member=CAST");
        await desk.Press("Write off");
        await desk.Shows("p.subject", "CAST-H from event EV2: CHF -220.00");
        await desk.Fill(("Reason", "the agent has refused"));
        await Approve("write off", "Written off: 220.00 CHF that CAST-H owes");

        Assert.Equal(["written-off"], served.Column("claims", "status", "member=CAST"));
    }

    private async Task ASessionsNumbersAreSet()
    {
        await desk.GotoAsync("/channels");
        await desk.Row("bats").Press("Set its numbers");
        await desk.Shows("p.subject", "next number in 1, out 1");
        await desk.Fill(("Next in", "1,500"));
        await Approve("FIX session", "is set to next in 1500 and next out 1, from next in 1 and next out 1");

        await desk.GotoAsync("/channels");
        await desk.Shows(".rows", "next number in 1500, out 1");
    }

    private async Task ARefusalInABulkIsNotShownAsDone()
    {
        var ids = served.Column("exceptions", "id", "status=open")[^2..];
        await desk.GotoAsync("/exceptions");
        foreach (var id in ids)
            await desk.GetByLabel($"Tick {id}", new() { Exact = true }).CheckAsync();
        await desk.Locator(".bulk").Press("Resolve");
        served.As("desk1").Submit("/do/exceptions/resolve", $"id={ids[0]}", "note=a colleague was quicker");

        await desk.Fill(("Note", "seen;=1+1"));
        await desk.Press("Confirm");

        await Assertions.Expect(desk.Locator(".outcomes .badge")).ToHaveTextAsync(["done", "not done"]);
        await Assertions.Expect(desk.Locator(".notice.good")).ToHaveCountAsync(0);

        await desk.GotoAsync($"/exceptions?status=&id={ids[1]}");
        var export = await desk.RunAndWaitForDownloadAsync(() => desk.GetByText("Export CSV").ClickAsync());
        Assert.Contains("seen;'=1+1", await File.ReadAllTextAsync(await export.PathAsync()));
    }

    private async Task Approve(string proposal, string outcome)
    {
        await desk.AskForApproval();
        await supervisor.Review(proposal);
        await supervisor.Press("Approve");
        await supervisor.Says(outcome);
    }
}
