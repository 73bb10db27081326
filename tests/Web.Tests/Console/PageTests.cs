using System.Net;
using System.Text.RegularExpressions;
using XClear.Channels;
using XClear.Gateway.Demo;
using XClear.Web.Console.Lists;
using XClear.Web.Console.Map;
using XClear.Web.Console.Pages;

namespace XClear.Web.Tests;

[Collection(typeof(WeekOfPages))]
public class PageTests(ServedWeek week)
{
    [Theory]
    [InlineData(DemoWeek.Member, 30)]
    [InlineData(DemoWeek.Agent, 5)]
    public void Every_link_leads_to_a_page(string user, int least) =>
        Assert.InRange(AssertEveryLinkWorks(week.As(user), week.Service), least, 1000);

    [Fact]
    public void Every_page_opens_on_a_store_without_static_data()
    {
        using var store = new TestStore(Engine.Sqlite);
        store.AddFirstUser("desk1");

        using var service = new ServeProcess(store);
        using var visitor = new Visitor(service.Url).SignedIn("desk1", TestUsers.Password);

        Assert.Contains("There is no static data yet", visitor.Get("/").Text);
        AssertEveryLinkWorks(visitor, service);
    }

    [Fact]
    public void The_lists_name_only_reports_columns_and_acts_that_exist()
    {
        var (reports, commands) = (
            Installation.Unopened.Reports.All.ToDictionary(report => report.Name),
            Installation.Unopened.Operations.Commands
        );
        var offers = ListCatalog
            .All.SelectMany(list => list.RowCommands.Concat(list.BulkCommands).Concat(list.PageCommands))
            .Concat(ExplanationPage.Subjects.SelectMany(subject => subject.Offers));

        Assert.Empty(
            NavigationSection
                .Plan.SelectMany(section => section.Tabs)
                .OfType<string>()
                .Select(tab => ListCatalog.Named(tab).Report)
                .Except(reports.Keys)
        );
        Assert.Empty(offers.Select(offer => offer.Command).Except(commands.Select(command => command.Name)));
        Assert.All(ListCatalog.All, list =>
            Assert.Empty(
                list.ColumnsOf([])
                    .Concat(list.FiltersOf(reports[list.Report]).Select(filter => filter.Column))
                    .Except(reports[list.Report].Columns)
                    .Select(column => $"{list.Name} {column}")
            )
        );
        Assert.All(ExplanationPage.Subjects, subject =>
            Assert.Empty(subject.Facts.Split(' ').Except(reports[ListCatalog.Named(subject.List).Report].Columns))
        );
    }

    [Fact]
    public void The_pages_of_a_filtered_list_and_its_export_have_each_row_once_newest_first()
    {
        var (visitor, shown) = (week.As(DemoWeek.Operator), new List<string>());
        var expected = Enumerable
            .Reverse(week.Column("instructions", "reference", "member=MOOR", "status=settled"))
            .ToList();
        var page = visitor.Get("/instructions?member=moor&status=settled");

        for (var number = 2; ; number++)
        {
            shown.AddRange(
                page.Links.Where(link => link.StartsWith("/story", StringComparison.Ordinal))
                    .Select(link => link.Split('=')[1])
            );
            if (page.Links.Find(link => link.EndsWith($"page={number}", StringComparison.Ordinal)) is not { } next)
                break;
            page = visitor.Get(next);
        }

        Assert.InRange(expected.Count, 2 * TableView.PageLength, int.MaxValue);
        Assert.Equal(expected, shown);
        var export = visitor.Get(page.Links.Find(link => link.EndsWith("format=csv", StringComparison.Ordinal)));
        Assert.Equal(expected, TestStore.Rows(export.Html).Select(row => row["reference"]));
    }

    [Theory]
    [InlineData("/instructions?page=99999999999")]
    [InlineData("/instructions?page=9999999&trade_date=yesterday")]
    [InlineData("/instructions?member=%00%27%22&quantity=1e999")]
    [InlineData("/messages?id=-1&party=%00")]
    [InlineData("/message?direction=up&id=99999999999999999999")]
    [InlineData("/story?reference=%00")]
    [InlineData("/story")]
    [InlineData("/find?q=%00%25")]
    [InlineData("/margin-what-if?trades=nonsense")]
    [InlineData("/static-changes?version=77")]
    [InlineData("/upload?upload=gone")]
    [InlineData("/do")]
    [InlineData("/?handler=Other")]
    public void An_odd_address_gets_a_page_that_is_no_failure(string address)
    {
        var answer = week.As(DemoWeek.Operator).Get(address);

        Assert.InRange((int)answer.Status, 200, 499);
        Assert.Contains("<h1", answer.Html);
    }

    /// <summary>Follows one link of each kind, from the first page on. Returns how many kinds there were.</summary>
    internal static int AssertEveryLinkWorks(Visitor visitor, ServeProcess service)
    {
        var (seen, waiting) = (new HashSet<string>(), new Queue<string>(["/"]));
        while (waiting.TryDequeue(out var address))
        {
            var page = visitor.Get(address);
            Assert.True(page.Status == HttpStatusCode.OK, $"{address}: {page.Status}\n{page.Text}\n{service.Log}");
            Assert.DoesNotContain("/sign-in", page.Address);
            foreach (var link in page.Links)
            {
                // A story looks different for each list that leads to it.
                var from = link.StartsWith("/story", StringComparison.Ordinal) ? page.Address.Split('?')[0] : "";
                if (seen.Add(from + Regex.Replace(link, "=[^&]*", "")))
                    waiting.Enqueue(link);
            }
        }

        return seen.Count;
    }
}
