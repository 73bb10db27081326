using NodaTime;
using XClear.Basics;
using XClear.Clearing;
using XClear.Clearing.Access;
using XClear.Messages;
using XClear.Simulator;

namespace XClear.Tests;

/// <summary>The example's members on a Tuesday morning. The test plays them, and the custodian too.</summary>
internal sealed class Scene : IDisposable
{
    public const string Bond = "CH9900000017",
        Maturing = "CH9900000025",
        Share = "CH0038863350";

    private readonly TempFolder folder = new();
    private int references;

    /// <param name="edit">Changes a file of the static data, given its name and text.</param>
    public Scene(
        Engine engine = Engine.Sqlite,
        Func<string, string, string> edit = null,
        string start = "2026-12-15T10:00:00+01:00"
    )
    {
        Day = new Day(engine, StaticWith(edit), start);
        Custodian = new ScriptedCustodian(this);
    }

    public Day Day { get; }

    public ScriptedCustodian Custodian { get; }

    public ClearingHouse House => Day.House;

    public LocalDate Today => Day.Simulation.Now.InZone(House.Reports.Zone).Date;

    public string StaticWith(Func<string, string, string> edit)
    {
        var copy = NewReference();
        foreach (var file in new DirectoryInfo(Repository.Fixture("collateral/static")).GetFiles())
            folder.Write(
                $"{copy}/{file.Name}",
                (edit ?? ((_, text) => text))(file.Name, File.ReadAllText(file.FullName))
            );
        return folder[copy];
    }

    public string NewReference() => $"X{++references}";

    /// <param name="time">In December 2026, on the Zurich clock, such as <c>15T17:00:01</c>.</param>
    public void At(string time) => Day.At($"2026-12-{time}+01:00");

    public BackOffice Office(string member) =>
        new(House.StaticData, House.StaticData.Members.Single(known => known.Code == member));

    /// <summary>Adds two supervisors, and with their approval a user of CAST.</summary>
    public (Actor First, Actor Second, Actor Member) AddUsers()
    {
        var (first, second) = Day.AddStaff();
        House.Operations.AddUser(first, "castle", Role.Member, "CASTGB20", TestUsers.Password).OrThrow();
        House.Operations.Approve(second, 1).OrThrow();
        return (first, second, House.Operations.SignIn("castle", TestUsers.Password));
    }

    /// <summary>A request of the member whose code the first account begins with.</summary>
    public FinMessage Write(
        string reference,
        string from,
        string to,
        string asset,
        decimal quantity,
        string after = null
    ) => Office(from[..4]).Move(reference, from, to, asset, quantity, Today, after);

    /// <summary>Sends it, and returns <see cref="State"/>.</summary>
    public string Ask(string reference, string from, string to, string asset, decimal quantity, string after = null)
    {
        Send(Write(reference, from, to, asset, quantity, after));
        return State(reference);
    }

    public string Withdraw(
        string reference,
        decimal quantity,
        string asset = "CHF",
        string member = "CAST",
        string after = null
    ) => Ask(reference, $"{member}-MARGIN", $"{member}-OWN", asset, quantity, after);

    public void Send(FinMessage message) => Day.Arrive(message.Bytes.ToArray());

    /// <summary>ALPB buys 10,000 shares at 80 from CAST, which gives each a requirement of 36,400.</summary>
    public void Trade() =>
        Day.Arrive(
            ExampleMarket.Header
                + $"{NewReference()},BATE,{Today.ToIso()}T08:30:00Z,{Share},10000,80,CHF,ALPB-H,CAST-H,"
        );

    public void Price(string isin, decimal price) =>
        Day.Arrive(FormattableString.Invariant($"date,isin,currency,price\n{Today.ToIso()},{isin},CHF,{price}\n"));

    public Dictionary<string, string> Request(string reference) =>
        Assert.Single(Rows("collateral-requests", $"reference={reference}"));

    /// <summary>Its status, and its reason or what it waits for.</summary>
    public string State(string reference) =>
        Assert.Single(Lines("collateral-requests", "status reason waits_for", $"reference={reference}"));

    /// <summary>Purpose, asset, quantity and what is reserved.</summary>
    public string[] Held(string member = "CAST") =>
        Lines("collateral", "purpose asset quantity reserved", $"member={member}");

    /// <summary>The references of the open exceptions of one kind.</summary>
    public string[] Open(string kind) => Lines("exceptions", "reference", $"kind={kind}", "status=open");

    public List<FinMessage> Sent(params string[] where) =>
        Rows("messages", ["direction=out", .. where]).ConvertAll(row => FinMessage.Parse(row["text"]));

    /// <summary>Every message that quotes a member's reference, each as its type and its fields on one line.</summary>
    public string[] Told(string reference) =>
        [
            .. Sent()
                .Where(message =>
                    message.Fields.Any(field =>
                        field.Tag == "21" ? field.Value == reference : field.Value == $":RELA//{reference}"
                    )
                )
                .Select(Flat),
        ];

    public static string Flat(FinMessage message) =>
        $"MT{message.Type} {string.Join(' ', message.Fields.Select(field => field.Value.ReplaceLineEndings(" ")))}";

    public string[] Lines(string report, string columns, params string[] where) =>
        [
            .. Rows(report, where)
                .Select(row =>
                    string.Join(' ', columns.Split(' ').Select(column => row[column]).Where(cell => cell.Length > 0))
                ),
        ];

    public List<Dictionary<string, string>> Rows(string name, params string[] where) => Day.Report(name, where);

    public void Dispose()
    {
        Day.Dispose();
        folder.Dispose();
    }
}
