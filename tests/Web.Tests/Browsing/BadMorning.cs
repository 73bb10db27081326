using System.Text.RegularExpressions;
using XClear.Clearing.Access;
using XClear.Messages;
using XClear.Store;

namespace XClear.Web.Tests;

/// <summary>A Monday morning on PostgreSQL, with the troubles that the demo week lacks.</summary>
internal sealed class BadMorning : IDisposable
{
    public const string Split = "CH0038863350",
        Refused = "DE0007164600",
        Confirmed = "CH9900000058";

    private const string Paying = "CH0012032048";

    private readonly Scene scene = new(Engine.Postgres, (name, text) =>
        name == "fx.csv" ? Regex.Replace(text, ".*,EUR,.*\n", "") : text
    );

    public ServedStore Serve()
    {
        Trade();
        scene.At("15T20:00:00");
        RefuseOnTheNetwork();
        scene.At("18T08:00:00");
        CancelForTheSplit();
        ConfirmTooMuch();
        scene.At("21T08:00:00");
        scene.Custodian.Book("ALPB-FIN", "CHF", 1000);
        scene.Ask("FIN1", "ALPB-FIN", "ALPB-OWN", "CHF", 200);
        scene.Ask("DEP1", "CAST-OWN", "CAST-MARGIN", "CHF", 100);
        scene.Custodian.Book("CAST-DF", "CHF", 100, about: scene.Request("DEP1")["our_reference"]);

        var key = ApiClient.AddKey(scene.Day.Store, "bats", "--role", "venue", "--venues", "BATE");
        scene.House.Channels.OpenSession(scene.House.Channels.FindKey(key)).Dispose();
        AddUsers();

        // The service then goes on from this morning, and not from the machine's date.
        scene.House.Store.Write(work => Bookmarks.Set(work, "replay", ""));
        scene.House.GiveUpLeases();
        return new ServedStore(scene.Day.Store, TestUsers.Password);
    }

    public void Dispose() => scene.Dispose();

    private void Trade()
    {
        foreach (var member in new[] { "ALPB", "CAST", "DUNE" })
            scene.Custodian.Book($"{member}-MARGIN", "CHF", 1_000_000);
        scene.Day.Arrive(
            ExampleMarket.Header
                + $"""
                SPLIT,BATE,2026-12-15T08:30:00Z,{Split},100,80,CHF,ALPB-H,CAST-H,
                PAYING,BATE,2026-12-15T08:30:00Z,{Paying},100,300,CHF,ALPB-H,CAST-H,
                CONFIRMED,BATE,2026-12-15T08:30:00Z,{Confirmed},100,30,CHF,ALPB-H,CAST-H,
                EURO,BATE,2026-12-15T08:30:00Z,{Refused},10,200,EUR,DUNE-H,CAST-H,
                """
        );
        scene.Day.Arrive(
            $"""
            event,isin,kind,ex_date,record_date,pay_date,rate,currency,ratio
            EV1,{Split},split,2026-12-16,2026-12-17,2026-12-18,,,2:1
            EV2,{Paying},dividend,2026-12-16,2026-12-17,2026-12-18,2.20,CHF,
            """
        );
    }

    private void RefuseOnTheNetwork()
    {
        var sent = scene.Day.One("messages", "text", $"reference={DeliveryOf(Refused)}");
        scene.Day.Arrive("{1:F21XCLRCHZ0AXXX0001000001}{4:{177:2612152000}{451:1}{405:T13}}" + sent);
    }

    private void CancelForTheSplit() => scene.Custodian.Status(DeliveryOf(Split), "IPRC//CAND", "CAND//CANT");

    private void ConfirmTooMuch()
    {
        var reference = DeliveryOf(Confirmed);
        var sent = (SettlementInstruction)TypedMessage.Read(scene.Sent($"reference={reference}")[0]);
        var confirmation = new SettlementConfirmation
        {
            Reference = "CONF1",
            Function = "NEWM",
            Links = [new("RELA", reference)],
            Movement = sent.Movement,
            Payment = sent.Payment,
            EffectiveDate = scene.Today.ToDateOnly(),
            Details = sent.Details with { Amount = sent.Details.Amount.Value with { Value = 3100 } },
        };
        scene.Send(confirmation.ToMessage(new Envelope(Post.Custodian, "XCLRCHZ0")));
    }

    private void AddUsers()
    {
        var supervisor = scene.House.AddFirstUser("desk1");
        scene.House.AddUser(supervisor, "cast", Role.Member, "CASTGB20XXX");
        scene.House.AddUser(supervisor, "desk2", Role.Operations);
    }

    private string DeliveryOf(string isin) =>
        scene.Day.One("instructions", "reference", "account=CAST-H", $"isin={isin}");
}
