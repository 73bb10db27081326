using Microsoft.Playwright;
using XClear.Gateway.Demo;

namespace XClear.Web.Tests;

public class DefaultPageTests(BrowsedWeek shared) : BrowserTest(shared)
{
    private const string Next = ".steps [aria-current]";

    [Fact]
    public async Task The_page_leads_from_the_positions_to_the_last_recovery()
    {
        using var store = ServedStore.Pooled(TestStore.WithTables(Engine.Postgres));
        using var served = new ServedStore(store, Declare(store));
        var desk = await WindowOf(DemoWeek.Operator, served);
        var supervisor = await WindowOf(DemoWeek.Supervisor, served);

        await desk.Go("Funds");
        await desk.Press("Default");
        await desk.Shows("h1", "Default of BRAE");
        await desk.Shows(Next, "It has 3 open positions");
        await Assertions.Expect(desk.GetByRole(AriaRole.Link, new() { Name = "Bear the loss" })).ToHaveCountAsync(0);

        await desk.Press("Port BRAE-C");
        await Assertions.Expect(desk.GetByLabel("Clearing account")).ToHaveValueAsync("BRAE-C");
        await desk.GoBackAsync();

        // 20,000 × 4 + 50,000 × 4 + 400,000 × 25 are lost.
        await Execute("20000", "76");
        await Execute("50000", "76");
        await Execute("400000", "125");
        await desk.Shows(Next, "CHF 10280000.00 are to be borne");

        await desk.Press("Bear the loss");
        await Approve("is borne");
        await desk.Press("Recover");
        await desk.Fill(("Amount", "3860000"), ("Reference", "ESTATE"));
        await Approve("reserves of the CCP CHF 1000000.00");

        await Assertions.Expect(desk.Locator(Next)).ToHaveCountAsync(0);
        await desk.Shows(".steps li:last-child", "Nothing is owed");

        async Task Execute(string quantity, string price)
        {
            await desk.Locator(".rows tbody tr").Press("Execute");
            await desk.Fill(
                ("Quantity", quantity),
                ("Price", price),
                ("Trade ID", quantity),
                ("Broker", "BROKCHZ0"),
                ("Account", "1")
            );
            await Approve("We have");
        }

        async Task Approve(string outcome)
        {
            await desk.AskForApproval();
            await supervisor.Go("Approvals");
            await supervisor.Press("Review");
            await supervisor.Shows("main", "It would be carried out");
            await supervisor.Press("Approve");
            await supervisor.Says(outcome);
            await desk.ReloadAsync();
        }
    }

    /// <summary>
    /// Runs the demo's default until the custodian has confirmed the holds. Returns its users' password.
    /// </summary>
    private static string Declare(TestStore store)
    {
        using var demo = new DemoDefault(store.Folder["scenario"], store.Settings, until: "default port");
        demo.Run(TestContext.Current.CancellationToken);
        return demo.Password;
    }
}
