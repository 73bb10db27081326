using System.Text;
using NodaTime;
using NodaTime.Text;
using XClear.Channels;
using XClear.Clearing;
using XClear.Clearing.Access;
using XClear.Clearing.Reports;
using XClear.Files.Static;
using XClear.Gateway.Replay;
using XClear.Simulator;
using XClear.Store;

namespace XClear.Tests;

/// <summary>A simulated store that a test drives step by step: the clock moves, files arrive, and people act.</summary>
internal sealed class Day : IDisposable
{
    private int arrivals;

    /// <param name="start">ISO, with an offset.</param>
    /// <param name="behaviour">How a simulated custodian answers. Null for none.</param>
    public Day(Engine engine, string staticFolder, string start, Behaviour behaviour = null)
    {
        Store = TestStore.WithTables(engine);
        Simulation = new Simulation(Store.Settings, Time(start));
        House.Failed += (work, failure) => throw new InvalidOperationException($"{work} failed", failure);
        Simulation.Begin(StaticFiles.Load(staticFolder).Contents, behaviour);
        Settle();
    }

    /// <summary>For reports and other commands.</summary>
    public TestStore Store { get; }

    public Simulation Simulation { get; }

    public ClearingHouse House => Simulation.House;

    public static Instant Time(string iso) => OffsetDateTimePattern.ExtendedIso.Parse(iso).Value.ToInstant();

    /// <summary>Moves the clock, and runs all that is due until then.</summary>
    public Day At(string time)
    {
        Simulation.AdvanceTo(Time(time), CancellationToken.None);
        return this;
    }

    /// <summary>Delivers trades, prices or messages, and handles them. Returns the summary.</summary>
    public string Arrive(string text) => Arrive(Encoding.UTF8.GetBytes(text));

    public string Arrive(byte[] file) =>
        Simulation.Deliver($"test {++arrivals}", $"file {arrivals}", new MemoryStream(file), CancellationToken.None);

    /// <summary>Acts on a store without users, where nothing waits for a second person.</summary>
    /// <param name="values">Each is NAME=VALUE.</param>
    public string Do(string act, params string[] values) => Do(Actor.Installer, act, values);

    public string Do(Actor actor, string act, params string[] values)
    {
        var given = values.Select(value => value.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]);
        try
        {
            var said = House.Operations.Do(actor, act, given).OrThrow().Message;
            Recording.Add($"{act}: {said}");
            Settle();
            return said;
        }
        catch (RefusedException refusal)
        {
            Recording.Add($"{act} is refused: {refusal.Message}");
            throw;
        }
    }

    /// <summary>Adds two supervisors, so that from here on acts need a user and some a second person.</summary>
    public (Actor First, Actor Second) AddStaff()
    {
        var first = House.AddFirstUser("desk1");
        return (first, House.AddUser(first, "desk2", Role.Supervisor));
    }

    /// <summary>As <see cref="TestStore.Report"/>, without the cost of opening the store again.</summary>
    public List<Dictionary<string, string>> Report(string name, params string[] where)
    {
        var values = where.Select(pair => pair.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]);
        var (report, writer) = (
            House.Reports.Get(name, new ReportQuery { Values = values }),
            new ReportWriter(House.Reports.Zone)
        );
        var rows = new List<Dictionary<string, string>>();
        report.Each(cells =>
            rows.Add(report.Columns.Zip(cells, (column, cell) => (column, writer.Text(cell) ?? "")).ToDictionary())
        );
        return rows;
    }

    public void AssertVerifies() => Assert.Empty(House.Verify().SelectMany(check => check.Faults));

    public void Settle() => Simulation.AdvanceTo(Simulation.Now, CancellationToken.None);

    public void Dispose()
    {
        Simulation.Dispose();
        Store.Dispose();
    }
}
