using NodaTime;
using XClear.Channels.Archive;
using XClear.Clearing.Access;
using XClear.Clearing.Archive;
using XClear.Simulator;

namespace XClear.Gateway.Tests.Archive;

/// <summary>Tuesday's trades have settled, and so have Friday's. No retention keeps them.</summary>
internal sealed class SettledWeek : IDisposable
{
    public const string Tuesday = "2027-03-09";

    public SettledWeek(Engine engine, Behaviour behaviour = null, Action<Day> onThursdayNight = null)
    {
        Day = new Day(engine, ExampleMarket.Static, $"{Tuesday}T12:00:00+01:00", behaviour ?? new Behaviour());
        Day.Arrive(ExampleMarket.Seeded(new LocalDate(2027, 3, 9), trades: 12, seed: 1));
        Day.Arrive(
            ExampleMarket.Header
                + ExampleMarket.Trade("T1")
                + ExampleMarket.Trade("T2")
                + ExampleMarket.Trade("T2", action: "cancel")
                + ExampleMarket.Trade("EARLY", day: "2027-03-12")
                + "BAD,BATE\n"
        );
        onThursdayNight?.Invoke(Day.At("2027-03-11T23:00:00+01:00"));
        Day.At("2027-03-12T12:00:00+01:00").Arrive(ExampleMarket.Header + ExampleMarket.Trade("F1", day: "2027-03-12"));
        Day.At("2027-03-17T20:00:00+01:00");
        Day.House.Archive.RetentionDays = 0;
    }

    public Day Day { get; }

    public string Root => Day.Store.Folder["archive"];

    public IEnumerable<string> Faults => Day.House.Verify().SelectMany(check => check.Faults);

    public PlannedDay Archive(int beforeDayOfMarch, Action beforeFileStep = null) =>
        new Archiver(Day.House, Actor.Installer, Root) { BeforeFileStep = beforeFileStep ?? (() => { }) }.Run(
            new LocalDate(2027, 3, beforeDayOfMarch),
            TestContext.Current.CancellationToken
        );

    public string Sql(string statement) => string.Join('\n', new RawStore(Day.Store).Run(statement));

    public string[] Lines(string report, params string[] where) =>
        [.. Day.Report(report, where).Select(row => string.Join(' ', row.Values))];

    public void Dispose() => Day.Dispose();
}
