using System.Net;
using System.Text.RegularExpressions;
using XClear.Channels;
using XClear.Gateway.Demo;
using XClear.Web.Api;

namespace XClear.Web.Tests;

[Collection(typeof(WeekOfRoutes))]
public class ApiTests(ServedWeek week)
{
    [Theory]
    [InlineData("member", "ARVECHG0XXX")]
    [InlineData("agent", "AGNTSES0XXX")]
    public void On_no_route_does_a_member_or_an_agent_reach_anothers_data(string role, string bic)
    {
        var (api, staff) = (week.Api(role, "--bic", bic), week.Api("read-only"));
        var theirs = week.Column("instructions", "reference", "member=KELP");
        string[] secrets = ["KELP", "Kelp", "KT-0308", .. theirs];
        var telling = 0;
        foreach (var route in ApiHost.RoutesOf(Installation.Unopened))
        {
            var path = Regex.Replace(route.Path, @"\{.*\}", route.Path.Contains("static") ? "members.csv" : theirs[0]);
            var answers =
                route.Method == "GET"
                    ? new[] { "", "?format=csv", "?member=KELP", "?trade_id=D10" }.Select(query =>
                        api.Get(path + query)
                    )
                    : [api.Post(path, $$"""{"reference":"{{theirs[0]}}"}""", "application/json")];
            foreach (var answer in answers)
            {
                Assert.True(
                    (int)answer.Status is >= 400 and < 500
                        || (route.Method, answer.Status) is ("GET", HttpStatusCode.OK),
                    $"{path}: {answer.Text}"
                );
                Assert.DoesNotContain(secrets, secret =>
                    answer.Status == HttpStatusCode.OK && RandomText.Without(answer.Text).Contains(secret)
                );
            }

            telling += route.Method == "GET" && secrets.Any(staff.Get(path).Text.Contains) ? 1 : 0;
        }

        // Staff do find those rows in this way, so the search above can fail.
        Assert.InRange(telling, 15, int.MaxValue);
        Assert.Empty(week.Store.Report("audit", "act=hold-asked", $"subject={theirs[0]}"));
    }

    [Fact]
    public void A_report_comes_in_pages_that_add_up_to_all_its_rows()
    {
        var (api, references) = (week.Api("read-only"), new List<string>());
        for (var next = "/api/reports/instructions?member=KELP&limit=40"; next is not null; )
        {
            var page = api.Get(next).Json;
            references.AddRange(
                page.GetProperty("rows").EnumerateArray().Select(row => row.GetProperty("reference").GetString())
            );
            next = page.TryGetProperty("next", out var link) ? link.GetString() : null;
        }

        Assert.True(references.Count > 40);
        Assert.Equal(week.Column("instructions", "reference", "member=KELP"), references);
    }

    [Fact]
    public void Trades_and_prices_are_answered_with_what_was_rejected()
    {
        const string Trades =
            "trade_id,venue,trade_time,isin,quantity,price,currency,buyer,seller\n"
            + "API1,BATE,2027-03-17T14:00:00Z,CH9900001015,1,100,CHF,ARVE-H,PEER-H\nAPI2,BATE,2027-03-17T14:00:00Z,CH9900001015,0,100,CHF,ARVE-H,PEER-H\n";
        var (venue, prices) = (week.Api("venue", "--venues", "BATE"), week.Api("market-data"));
        var booked = venue.Post("/api/trades", Trades).Json;
        Assert.Equal(
            (1, 3),
            (booked.GetProperty("accepted").GetInt32(), booked.GetProperty("rejects")[0].GetProperty("line").GetInt32())
        );
        Assert.Equal(1, venue.Post("/api/trades", Trades).Json.GetProperty("repeated").GetInt32());
        Assert.Equal(HttpStatusCode.Forbidden, prices.Post("/api/trades", Trades).Status);
        Assert.Contains(
            "1 rate accepted",
            prices.Post("/api/prices", "date,currency,rate\n2027-03-17,EUR,0.94\n").Text
        );
    }

    [Fact]
    public void The_console_calls_a_delivery_with_rejects_a_trade_file_and_the_report_a_source()
    {
        week.Api("venue", "--venues", "BATE").Post("/api/trades", $"{ExampleMarket.Header}API3,NONE,,,,,,,,\n");
        var number = week.Column("trade-files", "source")[^1];

        var page = week.As(DemoWeek.Operator).Get($"/exceptions?reference=trade file {number}");

        Assert.Contains($"""<a href="/rejects">trade file {number}</a>""", page.Html);
        Assert.Equal(["trades-rejected"], week.Column("exceptions", "kind", $"reference=source {number}"));
    }

    [Fact]
    public void A_call_without_a_valid_key_or_beyond_a_limit_is_refused_with_its_cause()
    {
        var api = week.Api("member", "--bic", "ARVECHG0XXX");
        Assert.Contains(
            "Bearer KEY",
            new ApiClient(week.Url, null).Get("/api/key").Json.GetProperty("detail").GetString()
        );
        Assert.Equal(
            HttpStatusCode.RequestEntityTooLarge,
            api.Send(
                new HttpRequestMessage(HttpMethod.Post, $"{week.Url}/api/messages")
                {
                    Content = new ByteArrayContent(new byte[64 << 20]),
                    Headers = { ExpectContinue = true },
                }
            ).Status
        );

        week.Store.Run("keys", "revoke", week.Column("keys", "id")[^1], "--user", DemoWeek.Supervisor);
        Assert.Equal(HttpStatusCode.Unauthorized, api.Get("/api/key").Status);
    }

    [Fact]
    public void A_key_that_calls_too_often_is_told_to_wait()
    {
        using var store = new TestStore(Engine.Sqlite);
        store.Variables["XCLEAR_API_RATE"] = "1";
        using var service = new ServeProcess(store, "--static", ExampleMarket.Static);
        var api = new ApiClient(service.Url, ApiClient.AddKey(store, "eager", "--role", "read-only"));
        Assert.Equal(HttpStatusCode.OK, api.Get("/api/key").Status);
        service.WaitUntil(() => api.Get("/api/key").Status == HttpStatusCode.TooManyRequests);
    }

    [Fact]
    public void The_OpenAPI_document_is_valid_and_has_every_route()
    {
        var read = Microsoft.OpenApi.OpenApiDocument.Parse(week.Api("read-only").Get("/api/openapi.json").Text, "json");
        Assert.Empty(read.Diagnostic.Errors);
        Assert.Equal(
            ApiHost.RoutesOf(Installation.Unopened).DistinctBy(route => route.Path).Count(),
            read.Document.Paths.Count
        );
    }

    [Fact]
    public void A_program_can_see_what_an_act_or_an_approval_would_do_and_is_not_held_up_by_a_warning()
    {
        var api = week.Api("operations");
        var late = $$"""{"reference":"{{week.Column("fails", "reference", "stage=late")[0]}}"}""";

        var waiting = api.Get($"/api/approvals/{week.Column("approvals", "id", "status=waiting")[0]}").Json;
        var preview = api.Post("/api/previews/instructions/hold", late).Json;
        var done = api.Post("/api/acts/instructions/hold", late).Json;

        Assert.Equal("FJORD", waiting.GetProperty("values").GetProperty("member").GetString());
        Assert.Contains("FAX-0317 is", waiting.GetProperty("preview").GetProperty("verdict").GetString());
        Assert.Contains("closes case", preview.GetProperty("warning").GetString());
        Assert.Equal(preview.GetProperty("warning").GetString(), done.GetProperty("warning").GetString());
        Assert.Equal("done", done.GetProperty("outcome").GetString());
    }
}
