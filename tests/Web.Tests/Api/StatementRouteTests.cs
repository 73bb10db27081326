using System.IO.Compression;
using System.Net;
using XClear.Gateway.Demo;

namespace XClear.Web.Tests.Api;

[Collection(typeof(WeekOfRoutes))]
public class StatementRouteTests(ServedWeek week)
{
    private const string Date = "2027-03-09";

    [Fact]
    public async Task A_member_fetches_its_own_statement_and_no_other()
    {
        var secret = week.AddKey("member", "--bic", "ARVECHG0XXX");
        var api = new ApiClient(week.Url, secret);
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Authorization = new("Bearer", secret);

        var bytes = await client.GetByteArrayAsync(
            $"{week.Url}/api/statement?date={Date}",
            TestContext.Current.CancellationToken
        );

        var zip = week.Store.Folder.Write("arve.zip", bytes);
        var key = week.Store.Folder.Write("api.pem", api.Get("/api/statement/key").Text);
        Assert.Equal(0, Xclear.Run("statement", "verify", zip, "--key", key).ExitCode);
        using var files = new ZipArchive(new MemoryStream(bytes));
        Assert.All(files.Entries.Where(entry => entry.Name != "manifest.json"), entry =>
            Assert.DoesNotMatch("KELP|MOOR|FJORD|PEER", RandomText.Without(new StreamReader(entry.Open()).ReadToEnd()))
        );
        Assert.Equal(HttpStatusCode.NotFound, api.Get($"/api/statement?date={Date}&member=KELP").Status);
        Assert.Equal(HttpStatusCode.NotFound, api.Get("/api/statement?date=2027-03-13").Status);
    }

    [Fact]
    public void Staff_name_the_member_and_an_agent_gets_none()
    {
        var staff = week.Api("read-only");
        var agent = week.Api("agent", "--bic", "AGNTSES0XXX");

        Assert.Equal(HttpStatusCode.OK, staff.Get("/api/statement?member=KELP").Status);
        Assert.Contains("give a member", staff.Get("/api/statement").Text);
        Assert.Equal(HttpStatusCode.Forbidden, agent.Get("/api/statement?member=FJORD").Status);
        var served = TestStore.Rows(agent.Get("/api/reports/agent-instructions?format=csv").Text);
        Assert.Equal(["AGNTSES0XXX"], served.Select(row => row["agent"]).Distinct());
    }

    [Fact]
    public void The_portal_links_to_each_statement_and_to_the_key()
    {
        var member = week.As(DemoWeek.Member);

        var list = member.Get("/daily-statements").Html;

        Assert.Contains($"/statement?member=ARVE&amp;date={Date}", list);
        Assert.Contains("/statement?handler=Key", list);
        Assert.StartsWith("PK", member.Get($"/statement?member=ARVE&date={Date}").Html);
        Assert.StartsWith("-----BEGIN PUBLIC KEY-----", member.Get("/statement?handler=Key").Html);
        Assert.Equal(HttpStatusCode.BadRequest, member.Get($"/statement?member=KELP&date={Date}").Status);
        Assert.Equal(
            HttpStatusCode.NotFound,
            week.As(DemoWeek.Agent).Get($"/statement?member=FJORD&date={Date}").Status
        );
    }
}
