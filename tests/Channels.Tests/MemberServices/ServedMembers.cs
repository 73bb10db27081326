using XClear.Clearing.Access;
using XClear.Clearing.Reports;
using XClear.Simulator;

namespace XClear.Channels.Tests.MemberServices;

/// <summary>The example's members, with statements and contacts.</summary>
internal sealed class ServedMembers : IDisposable
{
    private readonly TempFolder folder = new();

    /// <param name="statements">What every account asks for.</param>
    /// <param name="contacts">The rows of contacts.csv.</param>
    /// <param name="standards">The rows of standards.csv.</param>
    public ServedMembers(
        Engine engine,
        string statements = "",
        string contacts = "",
        string standards = "",
        Behaviour behaviour = null
    )
    {
        Static = ExampleMarket.Changed(folder, "accounts.csv", text =>
            string.Join(
                '\n',
                text.Trim().Split('\n').Select((line, i) => $"{line.TrimEnd()},{(i == 0 ? "statements" : statements)}")
            )
        );
        File.WriteAllText(Path.Combine(Static, "contacts.csv"), $"member,events,email,webhook\n{contacts}\n");
        File.WriteAllText(Path.Combine(Static, "standards.csv"), $"bic,securities,cash\n{standards}\n");
        Day = new Day(engine, Static, "2027-03-09T10:00:00+01:00", behaviour);
    }

    public string Static { get; }

    public Day Day { get; }

    /// <summary>Adds a supervisor, a second one, and a user each of ALPB and CAST.</summary>
    public (Actor Desk, Actor Second, Actor Alpine, Actor Castle) AddUsers()
    {
        var desk = Day.House.AddFirstUser("desk1");
        var alpine = Day.House.AddUser(desk, "alpine", Role.Member, "ALPBCHZ0");
        var castle = Day.House.AddUser(desk, "castle", Role.Member, "CASTGB20");
        return (desk, Day.House.AddUser(desk, "desk2", Role.Supervisor), alpine, castle);
    }

    /// <summary>One column of a report, as somebody sees it.</summary>
    public List<object> Seen(Actor actor, string report, string column)
    {
        var cells = new List<object>();
        Day.House.Reports.Get(report, new ReportQuery { Actor = actor }).Only(column).Each(row => cells.Add(row[0]));
        return cells;
    }

    public void Dispose()
    {
        Day.Dispose();
        folder.Dispose();
    }
}
