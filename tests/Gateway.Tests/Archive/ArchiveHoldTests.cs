using XClear.Store;

namespace XClear.Gateway.Tests.Archive;

/// <summary>Tuesday's trades settle on Thursday, so what begins that night still needs them.</summary>
public class ArchiveHoldTests
{
    private const string LastMoved = "its trades last moved on 2027-03-11, and ";

    [Fact]
    public void A_default_keeps_the_day_until_its_last_step()
    {
        using var week = new SettledWeek(Engine.Sqlite, onThursdayNight: day =>
            day.Do("default declare", "member=ELMS", "reason=test")
        );

        Assert.Equal($"{LastMoved}the default of ELMS is under way", WhyTuesdayStays(week));

        week.Day.Do("default waterfall", "member=ELMS");

        Assert.Null(WhyTuesdayStays(week));
    }

    [Fact]
    public void A_bank_keeps_the_day_until_a_statement_has_met_the_later_confirmations()
    {
        using var week = new SettledWeek(Engine.Sqlite, onThursdayNight: day => day.Arrive(CashStatement("270311")));

        Assert.Equal(
            $"{LastMoved}CUSTCHZ0XXX has sent no statement of account CCP-C001 since 2027-03-11",
            WhyTuesdayStays(week)
        );

        week.Day.Arrive(CashStatement("270317"));

        Assert.Null(WhyTuesdayStays(week));

        static string CashStatement(string day) =>
            Post.Fin("950", $":20:S{day}\n:25:CCP-C001\n:28C:1/1\n:60F:C{day}CHF0,\n:62F:C{day}CHF0,");
    }

    [Fact]
    public void A_parked_job_keeps_the_two_weeks_before_it()
    {
        using var week = new SettledWeek(Engine.Sqlite);

        week.Day.House.Store.Write(work => ExceptionQueue.Raise(work, "parked", "a job", "It has failed."));

        Assert.Equal("a parked job waits for its retry", WhyTuesdayStays(week));
    }

    private static string WhyTuesdayStays(SettledWeek week) => week.Archive(beforeDayOfMarch: 10)?.WhyItStays;
}
