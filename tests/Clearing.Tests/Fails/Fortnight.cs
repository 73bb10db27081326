using System.Globalization;
using XClear.Messages;
using XClear.Simulator;
using XClear.Store;
using static XClear.Tests.Numbers;

namespace XClear.Clearing.Tests.Fails;

/// <summary>
/// Trades of Tuesday 9 March 2027, due on the 11th, with a custodian that says only what the test tells it to.
/// The notice for shares is due on the 16th, the buy-in on the 17th, and cash settlement from the 23rd.
/// </summary>
internal sealed class Fortnight : IDisposable
{
    public const string Sap = "DE0007164600",
        Nestle = "CH0038863350";

    /// <summary>CAST sells 1,000 SAP at 200 to ALPB.</summary>
    public const string Plain = $"{Sap},1000,200,EUR,ALPB-H,CAST-H";

    public const string Broker = "BROKDEF0XXX";
    public const string Lender = "LENDDEF0XXX";

    private readonly TempFolder folder = new();
    private readonly string month;
    private int references;

    /// <param name="trades">Each is ISIN,QUANTITY,PRICE,CURRENCY,BUYER,SELLER.</param>
    /// <param name="month">Another March in which the 9th is a Tuesday, or January 2024.</param>
    /// <param name="ssis">One more row, which may go on with the five columns of the party chain.</param>
    /// <param name="statics">A folder of static data, in place of the example market's.</param>
    public Fortnight(
        string[] trades,
        Engine engine = Engine.Sqlite,
        string rulebook = "{}",
        string month = "2027-03",
        Behaviour market = null,
        string ssis = null,
        string statics = null
    )
    {
        this.month = month;
        var files = statics ?? ExampleMarket.Changed(folder, "rulebook.json", _ => rulebook);
        if (ssis is not null)
            AddSsi(Path.Combine(files, "ssis.csv"), ssis);
        Day = new Day(engine, files, $"{month}-09T12:00:00+01:00", market);
        Trade("09", trades);
        At("09T20:00");
    }

    public Day Day { get; }

    public void Trade(string day, params string[] trades) =>
        Day.Arrive(
            ExampleMarket.Header
                + string.Concat(trades.Select(trade => $"T{++references},BATE,{month}-{day}T08:00:00Z,{trade},\n"))
        );

    /// <param name="time">Such as <c>11T20:00</c>, on the Zurich clock in winter.</param>
    public Fortnight At(string time)
    {
        Day.At($"{month}-{time}:00+01:00");
        return this;
    }

    /// <summary>The instructions of an account, oldest first.</summary>
    public string[] Of(string account) => Day.Rows("instructions", "reference", $"account={account}");

    public string State(string reference) =>
        Day.One("instructions", "status open_quantity hold", $"reference={reference}").TrimEnd();

    public string[] Cases => Day.Rows("fails", "member open_quantity stage");

    public string[] Open(string kind) => Day.Rows("exceptions", "reference", $"kind={kind}", "status=open");

    public string Refusal(string act, params string[] values) =>
        Assert.Throws<RefusedException>(() => Day.Do(act, values)).Message;

    /// <summary>Our messages about an instruction, each as its type, function and receiver.</summary>
    public string[] Sent(string reference) =>
        [
            .. Day.Report("messages", "direction=out", $"subject={reference}")
                .Select(row =>
                    $"{row["type"]} {FinMessage.Parse(row["text"]).Fields.FirstOrDefault(field => field.Tag == "23G")?.Value} {row["receiver"][..4]}"
                ),
        ];

    public void Settle(string reference, decimal? part = null, string on = null) =>
        Day.Arrive(Confirmation(reference, part, on));

    /// <param name="part">The default is all that was instructed.</param>
    /// <param name="on">The day of the month on which it took effect. The default is today.</param>
    /// <param name="reverses">The text of an earlier confirmation.</param>
    public string Confirmation(
        string reference,
        decimal? part = null,
        string on = null,
        string reverses = null,
        string sender = Post.Custodian
    )
    {
        var sent = (SettlementInstruction)
            TypedMessage.Read(FinMessage.Parse(Day.One("messages", "text", $"reference={reference}")));
        var (details, quantity) = (sent.Details, part ?? sent.Details.Quantity.Value);
        return new SettlementConfirmation
        {
            Reference = $"CONF{++references}",
            Function = reverses is null ? "NEWM" : "RVSL",
            Links = reverses is null
                ? [new("RELA", reference)]
                :
                [
                    new("RELA", reference),
                    new("PREV", ((UserMessage)TypedMessage.Read(FinMessage.Parse(reverses))).Reference),
                ],
            Movement = sent.Movement,
            Payment = sent.Payment,
            EffectiveDate = on is null
                ? Day.Simulation.Now.InZone(Day.House.Reports.Zone).Date.ToDateOnly()
                : DateOnly.Parse($"{month}-{on}", CultureInfo.InvariantCulture),
            Details = details with
            {
                Quantity = details.Quantity with { Value = quantity },
                Amount = details.Amount is { } whole
                    ? whole with
                    {
                        Value = decimal.Round(whole.Value * quantity / details.Quantity.Value, 2),
                    }
                    : null,
            },
        }
            .ToMessage(new Envelope(sender, "XCLRCHZ0"))
            .ToString();
    }

    public void Say(string about, string status, string reason = null) => Day.Arrive(Status(about, status, reason));

    /// <param name="status">Such as <c>MTCH//MACH</c>.</param>
    /// <param name="reason">Such as <c>PENF//CLAC</c>.</param>
    public string Status(string about, string status, string reason = null) =>
        Fin(
            "548",
            $":16R:GENL|:20C::SEME//STAT{++references}|:23G:{(status[0] == 'C' ? "CAST" : "INST")}|:16R:LINK|:20C::RELA//{about}|:16S:LINK"
                + $"|:16R:STAT|:25D::{status}{(reason is null ? "" : $"|:16R:REAS|:24B::{reason}|:16S:REAS")}|:16S:STAT|:16S:GENL"
        );

    public void ConfirmHold(string reference) => Say(reference, "SETT//PENF", "PENF//PREA");

    public void ConfirmCancellation(string reference) => Say(reference, "IPRC//CAND");

    public void ConfirmCancellations() =>
        Array.ForEach(Day.Rows("instructions", "reference", "status=cancel-pending"), ConfirmCancellation);

    /// <summary>Confirms what is open of every instruction in securities that the custodian has.</summary>
    public void SettleAllBut(Func<Dictionary<string, string>, bool> stays)
    {
        var live = Day.Report("instructions")
            .Where(each => each["status"] != "cancelled" && each["open_quantity"] != "0");
        foreach (var each in live.Where(each => !stays(each)))
            Settle(each["reference"], Math.Abs(Number(each["open_quantity"])));
    }

    /// <summary>Confirms every payment that has been sent.</summary>
    public void Pay()
    {
        foreach (var payment in Day.Report("payments", "status=sent"))
        {
            var amount = payment["currency"] + payment["amount"].TrimStart('-').Replace('.', ',');
            var fields =
                $":20:CASH{++references}|:21:{payment["reference"]}|:25:CCP-C001|:32A:270324{amount}|:52A:AGNTCHZ0";
            Day.Arrive(Fin(payment["amount"][0] == '-' ? "910" : "900", fields));
        }
    }

    public string BuyIn(string reference, int quantity, string price, params string[] more) =>
        Day.Do(
            "buy-in execute",
            [
                $"reference={reference}",
                $"trade-id=B{++references}",
                $"quantity={quantity}",
                $"price={price}",
                "broker=BROKDEF0",
                "account=4711",
                .. more,
            ]
        );

    /// <summary>All that CAST owes in <see cref="Plain"/> is bought in on the 17th.</summary>
    public (string Seller, string TradeId, string Delivery) BoughtIn(string price, params string[] more)
    {
        var seller = Of("CAST-H")[0];
        At("17T10:00").ConfirmHold(seller);
        BuyIn(seller, 1000, price, more);
        ConfirmCancellation(seller);
        return (seller, Day.One("buy-ins", "trade_id"), Of(Broker)[0]);
    }

    public decimal OpenOf(string account) =>
        Day.Rows("instructions", "open_quantity", $"account={account}").Sum(Number);

    /// <summary>The balances of a ledger account that are not 0.</summary>
    public string[] Balances(string account) =>
        [
            .. Day.Rows("ledger", "asset posted", $"account={account}")
                .Where(line => line.Split(' ')[1].Any(digit => digit is > '0' and <= '9')),
        ];

    /// <param name="fields">With | between.</param>
    public static string Fin(string type, string fields, string sender = Post.Custodian) =>
        Post.Fin(type, fields.Replace('|', '\n'), sender);

    public void Dispose()
    {
        Day.AssertVerifies();
        Day.Dispose();
        folder.Dispose();
    }

    private static void AddSsi(string path, string row)
    {
        var lines = File.ReadAllLines(path);
        var header = $"{lines[0]},local_agent_bic,local_agent_account,custodian_bic,custodian_account,pset";
        var rows = lines
            .Skip(1)
            .Append(row)
            .Select(line => line + new string(',', header.Count(',') - line.Count(',')));
        File.WriteAllLines(path, rows.Prepend(header));
    }
}
