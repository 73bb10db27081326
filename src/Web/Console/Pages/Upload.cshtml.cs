using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using NodaTime;
using XClear.Basics;
using XClear.Clearing.Access;
using XClear.Clearing.Commands;
using XClear.Clearing.Reports;
using XClear.Files;
using XClear.Files.Static;
using XClear.Store;
using XClear.Web.Console.Lists;
using XClear.Web.Console.Map;
using XClear.Web.Console.Views;

namespace XClear.Web.Console.Pages;

/// <summary>
/// Static data in three steps: the files are checked, a person reads what would change, and then they are imported.
/// </summary>
[RequestSizeLimit(64 << 20)]
internal sealed class UploadPage(StaticUploads uploads) : ConsolePage
{
    private const int MostFaultsShown = 100;

    public string? Upload => Given("upload");

    public long Replaces { get; private set; }

    public TableView? Changes { get; private set; }

    public IReadOnlyList<Fault> Faults { get; private set; } = [];

    public IReadOnlyList<string> InForce { get; private set; } = [];

    /// <summary>The versions that wait for their day or their approval, each with the files that it changes.</summary>
    public IEnumerable<(string Version, string When, string[] Files)> Pending =>
        RequestContext
            .Rows("static", most: null)
            .Where(row => row.Text("status") is "planned" or "awaiting-approval")
            .Select(row => (row.Text("version"), WhenOf(row), ChangedFiles(row)));

    public FormField From =>
        new(
            new Parameter("from", ParameterKind.Date, "The day from which it holds. Without one, at once.")
            {
                IsRequired = false,
            },
            Given("from")
        );

    protected override bool IsOpen => RequestContext.Viewer.Role is Role.Operations or Role.Supervisor;

    private IReadOnlyDictionary<string, byte[]> Current =>
        RequestContext.Data is null
            ? new Dictionary<string, byte[]>()
            : RequestContext.House.Operations.StaticFiles(version: null);

    public void OnGet()
    {
        InForce = [.. Current.Keys.Order(StringComparer.Ordinal)];
        if (Upload is null)
            return;
        var (replaces, files) = uploads.Applied(Upload);
        Replaces = replaces;
        StaticDataReader.Read(new StaticFiles("", files), out var warnings);
        var query = new ReportQuery
        {
            Values = new Dictionary<string, string> { ["upload"] = Upload },
            Take = Pager.Wanted,
        };
        var report = RequestContext.Report("static-changes", query);
        var rows = ReportRow.AllOf(report);
        Faults = warnings;
        Changes = new TableView(
            RequestContext,
            ListCatalog.Named(report.Name),
            report.Columns,
            [.. rows.Take(TableView.PageLength)]
        )
        {
            All = ConsoleUrl.Of("/static-changes", ("upload", Upload)),
            IsCut = rows.Count > TableView.PageLength,
        };
    }

    public IActionResult OnGetFile()
    {
        var isOfVersion = long.TryParse(
            Given("version"),
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var version
        );
        var files = isOfVersion ? RequestContext.House.Operations.StaticFiles(version) : Current;
        return files.TryGetValue(Given("name") ?? "", out var bytes)
            ? File(bytes, "application/octet-stream", StaticFiles.SavedName(Given("name")!, bytes))
            : NoSuchPage;
    }

    public async Task<IActionResult> OnPost()
    {
        OnGet();
        var uploaded = new Dictionary<string, byte[]>();
        foreach (var file in Request.HasFormContentType ? Request.Form.Files.ToList() : [])
        {
            using var bytes = new MemoryStream();
            await file.CopyToAsync(bytes);
            var name = StaticFiles.NameOf(file.FileName);
            if (!StaticFiles.Names.Contains(name) || !uploaded.TryAdd(name, bytes.ToArray()))
                return Refuse(
                    $"the file {PlainText.Quote(file.FileName)} is not wanted: expected {string.Join(", ", StaticFiles.Names)}, each once"
                );
        }

        try
        {
            StaticDataReader.Read(
                new StaticFiles("", uploaded.UnionBy(Current, file => file.Key).ToDictionary()),
                out _
            );
        }
        catch (UnusableInputException unusable)
        {
            Faults = [.. unusable.Causes.Take(MostFaultsShown)];
            return Refuse(unusable.Message);
        }

        return uploaded.Count == 0
            ? Refuse("choose a file")
            : Redirect(ConsoleUrl.Of("/upload", ("upload", uploads.Keep(RequestContext.Actor, uploaded))));
    }

    public IActionResult OnPostImport()
    {
        var (replaces, files) = uploads.Applied(Upload ?? "");
        if (Given("replaces") != replaces.ToString(CultureInfo.InvariantCulture))
            throw new StalePageException("other static data has come into force since the changes were shown");

        var result = Import(files);
        if (result is CommandResult.Refused)
            OnGet();
        return Answer(result, "/static");
    }

    private static string WhenOf(ReportRow version)
    {
        var day = version.Has("due_on") ? $"from {version.Text("due_on")}" : "at once";
        return version.Text("status") == "planned" ? day : $"{day}, if it is approved";
    }

    private string[] ChangedFiles(ReportRow version)
    {
        var operations = RequestContext.House.Operations;
        var before = operations.StaticFiles((long?)version["based_on"]);
        return
        [
            .. operations
                .StaticFiles((long?)version["version"])
                .Where(file => !file.Value.AsSpan().SequenceEqual(before.GetValueOrDefault(file.Key)))
                .Select(file => file.Key)
                .Order(StringComparer.Ordinal),
        ];
    }

    private CommandResult Import(IReadOnlyDictionary<string, byte[]> files)
    {
        LocalDate? from = null;
        if (Given("from") is { } text)
        {
            if (Dates.CoveredFromIso(text.Trim()) is not { } day)
                return new CommandResult.Refused(
                    RefusalCode.InvalidValue,
                    $"from is {PlainText.Quote(text)}: expected {Dates.Expected}"
                );
            from = day;
        }

        return Once("static import", $"upload {Upload}", () =>
            RequestContext.House.Operations.ImportStatic(RequestContext.Actor, files, from)
        );
    }
}
