using XClear.Clearing.Tests.Fails;

namespace XClear.Clearing.Tests.CloseOut;

/// <summary>The steps of a default in a fortnight: CAST's, unless a member is named.</summary>
internal static class Defaulting
{
    private const string Events = "event,isin,kind,ex_date,record_date,pay_date,rate,ratio,new_isin\n";

    public static void Announce(this Fortnight week, string row) => week.Day.Arrive($"{Events}{row}\n");

    /// <summary>So that no unmet call keeps these members from trading on later days.</summary>
    public static Fortnight WithMargin(this Fortnight week, params string[] members)
    {
        foreach (var member in members)
            week.Pledge(member, "CHF", 1_000_000);
        return week;
    }

    public static void Pledge(this Fortnight week, string member, string asset, int quantity) =>
        week.Day.Do(
            "collateral adjust",
            $"account={member}-MARGIN",
            $"asset={asset}",
            $"quantity={quantity}",
            $"reference={member}",
            "reason=test"
        );

    public static Fortnight Declare(this Fortnight week, string member = "CAST")
    {
        week.Day.Do("default declare", $"member={member}", "reason=test");
        Array.ForEach(week.Day.Rows("instructions", "reference", $"member={member}"), week.ConfirmHold);
        return week;
    }

    public static Fortnight Execute(this Fortnight week, string isin, int quantity, int price)
    {
        week.Day.Do("default execute", Terms(isin, quantity, price));
        week.ConfirmCancellations();
        return week;
    }

    public static Fortnight SetOff(this Fortnight week)
    {
        week.Day.Do("default set-off", "member=CAST");
        return week;
    }

    public static string[] Positions(this Fortnight week) =>
        [.. week.Day.Rows("close-out-positions", "isin quantity waits_for").Select(row => row.Trim())];

    /// <summary>What the default has left so far, in francs. A loss is negative.</summary>
    public static string Result(this Fortnight week) => week.Day.One("close-out-loss", "counted", "kind=total");

    public static string[] Terms(string isin, int quantity, int price) =>
        [
            "clearing-account=CAST-H",
            $"isin={isin}",
            $"quantity={quantity}",
            $"price={price}",
            $"trade-id=B{quantity}",
            "broker=BROKCHZ0",
            "account=4711",
        ];
}
