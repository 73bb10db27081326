using XClear.Store;
using static XClear.Tests.Scene;

namespace XClear.Clearing.Tests.Collateral;

public sealed class IntakeTests : IDisposable
{
    private readonly Scene scene = new();

    [Fact]
    public void What_is_valid_SWIFT_but_makes_no_sense_gets_its_own_answer()
    {
        Assert.Equal("rejected zero-quantity", scene.Ask("A", "CAST-OWN", "CAST-MARGIN", "CHF", 0));
        Assert.Equal("rejected zero-quantity", scene.Ask("B", "CAST-OWN", "CAST-MARGIN", Bond, 0));
        Assert.Equal("rejected same-account", scene.Ask("C", "CAST-MARGIN", "CAST-MARGIN", "CHF", 1));
        Assert.Equal("rejected not-a-lot-multiple", scene.Ask("D", "CAST-OWN", "CAST-MARGIN", Bond, 1500));
        Assert.Equal("rejected invalid-quantity", scene.Ask("E", "CAST-OWN", "CAST-MARGIN", "CHF", 99_999_999_999_999));
        Assert.Equal("rejected not-eligible", scene.Ask("F", "CAST-OWN", "CAST-MARGIN", "JPY", 1000));
        Assert.Equal("rejected insufficient-holding", scene.Withdraw("G", 1, "NL0010273215"));

        Assert.Matches(
            "^MT299 .* REJECTED zero-quantity The quantity must be above zero",
            Assert.Single(scene.Told("A"))
        );
        Assert.Matches(
            "^MT548 .*:IPRC//REJT .*:REJT//MUNO .*no multiple of the lot of 1000",
            Assert.Single(scene.Told("D"))
        );
        Assert.Empty(scene.Sent("receiver=CUSTCHZ0XXX"));
    }

    [Fact]
    public void Another_members_account_is_answered_like_one_that_does_not_exist()
    {
        scene.Custodian.Book("ALPB-MARGIN", "CHF", 1000);
        scene.Custodian.Book("CAST-MARGIN", "CHF", 1000);

        scene.Send(scene.Office("CAST").Move("A", "ALPB-MARGIN", "CAST-OWN", "CHF", 1, scene.Today));
        scene.Send(scene.Office("CAST").Move("B", "NONE-MARGIN", "CAST-OWN", "CHF", 1, scene.Today));

        Assert.Equal("rejected unknown-account", scene.State("A"));
        Assert.Equal(scene.Request("B")["detail"].Replace("NONE", "ALPB"), scene.Request("A")["detail"]);
        Assert.Equal(scene.Request("B")["kind"], scene.Request("A")["kind"]);
        Assert.Equal("rejected unknown-account", scene.Ask("C", "CAST-MARGIN", "ALPB-OWN", "CHF", 1));
        Assert.Empty(scene.Sent("receiver=CUSTCHZ0XXX"));
    }

    [Fact]
    public void A_repeat_gets_the_first_answer_and_other_content_is_rejected()
    {
        scene.Custodian.Book("CAST-MARGIN", "CHF", 1000);

        scene.Withdraw("W", 100);
        scene.Withdraw("W", 100);
        scene.Withdraw("W", 101);

        var answers = scene.Told("W").Select(answer => answer.Split(' ', 3)[2]).ToList();
        Assert.Equal(answers[0], answers[1]);
        Assert.StartsWith("W REJECTED duplicate-reference", answers[2]);
        Assert.Equal("instructed", scene.State("W"));
        Assert.Equal(["margin CHF 1000 100"], scene.Held());
        Assert.Single(scene.Sent("receiver=CUSTCHZ0XXX"));
    }

    [Fact]
    public void A_rejected_request_stays_rejected_when_it_comes_again()
    {
        scene.Withdraw("W", 100);
        scene.Custodian.Book("CAST-MARGIN", "CHF", 1000);

        Assert.Equal("rejected insufficient-holding", scene.Withdraw("W", 100));
    }

    [Fact]
    public void Members_may_use_the_same_reference()
    {
        scene.Send(scene.Write("D", "CAST-OWN", "CAST-MARGIN", "CHF", 1));
        scene.Send(scene.Write("D", "ALPB-OWN", "ALPB-MARGIN", "CHF", 2));

        Assert.Equal(["CAST instructed", "ALPB instructed"], scene.Lines("collateral-requests", "member status"));
        Assert.Contains("CHF 1.00 for CAST", scene.House.Reports.Explain("CAST/D").Headline);
    }

    [Fact]
    public void An_invalid_message_is_answered_and_can_be_mended_under_its_reference()
    {
        var text = scene.Write("D", "CAST-OWN", "CAST-MARGIN", "CHF", 5).ToString();

        scene.Day.Arrive(text.Replace("CHF5,", "CHF5.00"));
        Assert.Matches("REJECTED invalid-message .*32A", Assert.Single(scene.Told("D")));
        Assert.Equal(["D"], scene.Open("invalid-message"));

        scene.Day.Arrive(text);
        Assert.Equal("instructed", scene.State("D"));
    }

    [Fact]
    public void A_request_from_a_stranger_or_for_another_receiver_goes_to_operations()
    {
        scene.Day.Arrive(
            scene.Write("A", "CAST-OWN", "CAST-MARGIN", "CHF", 5).ToString().Replace("F01CASTGB20", "F01NOBOGB20")
        );
        scene.Day.Arrive(
            scene.Write("B", "CAST-OWN", "CAST-MARGIN", "CHF", 5).ToString().Replace("202XCLRCHZ0", "202NOBOCHZ0")
        );

        Assert.Equal(["unknown-sender A", "wrong-receiver B"], scene.Lines("exceptions", "kind reference"));
        Assert.Empty(scene.Sent());
    }

    [Fact]
    public void A_written_request_waits_for_a_second_person()
    {
        var (first, second) = scene.Day.AddStaff();
        string[] fax = ["member=CAST", "reference=FAX1", "asset=CHF", "quantity=5", "from=CAST-OWN"];
        Assert.Contains(
            "unknown-account",
            Assert
                .Throws<RefusedException>(() => scene.Day.Do(first, "collateral request", [.. fax, "to=ALPB-DF"]))
                .Message
        );

        scene.Day.Do(first, "collateral request", [.. fax, "to=CAST-MARGIN"]);
        Assert.Empty(scene.Rows("collateral-requests"));
        scene.Day.Do(second, "approvals approve", "id=1");

        Assert.Equal("instructed", scene.State("FAX1"));
        Assert.Contains("ACCEPTED", Assert.Single(scene.Told("FAX1")));
    }

    [Fact]
    public void A_members_user_acts_on_its_own_collateral_alone()
    {
        scene.Custodian.Book("CAST-MARGIN", "CHF", 1000);
        scene.Ask("THEIRS", "ALPB-OWN", "ALPB-MARGIN", "CHF", 1);
        var member = scene.AddUsers().Member;

        Assert.StartsWith(
            "W is instructed",
            scene.Day.Do(member, "collateral withdraw", "reference=W", "asset=CHF", "quantity=100")
        );
        Assert.Contains("there is no request", Refusal("collateral cancel", "reference=THEIRS", "member=ALPB"));
        Assert.Contains("no pledged account", Refusal("collateral statement", "account=ALPB-MARGIN"));
        Assert.Contains("needs the role", Refusal("collateral approve", "reference=W"));
        Assert.Throws<RefusedException>(() => scene.House.Reports.Explain("THEIRS", member));

        string Refusal(string act, params string[] values) =>
            Assert.Throws<RefusedException>(() => scene.Day.Do(member, act, values)).Message;
    }

    public void Dispose() => scene.Dispose();
}
