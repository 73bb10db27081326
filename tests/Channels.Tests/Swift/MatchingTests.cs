using System.Globalization;
using XClear.Messages;
using static XClear.Tests.Numbers;

namespace XClear.Channels.Tests.Swift;

/// <summary>
/// Reads the messages back as text, and holds each against its row in instructions.csv and against the other side.
/// </summary>
public sealed class MatchingTests : IDisposable
{
    private const string Ccp = "XCLRCHZ0XXX",
        Custodian = "CUSTCHZ0XXX";

    private readonly NettingDay day = new();

    [Fact]
    public void The_two_sides_of_every_instruction_match()
    {
        var typesSeen = new HashSet<string>();
        for (var seed = 0; seed < 8; seed++)
        {
            var random = new RandomDay(seed, trades: 100);
            random.WriteTo(day);
            day.Net();
            var (rows, messages) = (day.Instructions(), day.Messages());
            var byInstruction = messages.ToLookup(message => Values(message, ":20C::COMM//", ":20:").First());

            Assert.Distinct(messages.SelectMany(message => Values(message, ":20C::SEME//", ":20:")));
            Assert.Equal(messages.Count, rows.Sum(row => byInstruction[row["reference"]].Count()));
            foreach (var row in rows)
            {
                Check(
                    row,
                    random.Accounts.Single(account => account.Code == row["account"]),
                    [.. byInstruction[row["reference"]]]
                );
                typesSeen.Add(row["type"]);
            }
        }

        Assert.Equal(9, typesSeen.Count);
    }

    public void Dispose() => day.Dispose();

    private static void Check(Dictionary<string, string> row, RandomDay.Account account, FinMessage[] messages)
    {
        var memberIsPaid = !row["amount"].StartsWith('-');
        if (row["type"] is "NULL" or "CASH")
        {
            Assert.Equal(
                row["type"] == "NULL" ? [] : [memberIsPaid ? "202" : "204"],
                messages.Select(message => message.Type)
            );
            Assert.All(messages, message => CheckPayment(row, account, message));
            return;
        }

        var (ccpType, memberType) = row["type"] switch
        {
            "RVP" or "RWP" => ("543", "541"),
            "DVP" or "DWP" => ("541", "543"),
            "RFP" => ("542", "540"),
            "DFP" => ("540", "542"),
            _ => memberIsPaid ? ("541", "543") : ("543", "541"),
        };
        var (member, agent) = (RandomDay.BicOf(account), RandomDay.AgentOf(account));
        List<string> expected = [$"{Custodian} {ccpType} NEWM"];
        if (account.Advice != "none")
            expected.Add(account.Advice == "MT578" ? $"{member} 578 NEWM" : $"{member} {memberType} NEWM/COPY");
        if (account.PowerOfAttorney)
            expected.Add($"{agent} {memberType} NEWM");
        Assert.Equivalent(
            expected,
            messages.Select(sent => $"{sent.ReceiverBic} {sent.Type} {Value(sent, ":23G:")}"),
            strict: true
        );

        foreach (var message in messages)
        {
            var isCcps = message.ReceiverBic == Custodian;
            var receives = (isCcps ? ccpType : memberType) is "540" or "541";
            CheckTerms(row, message);
            Assert.Equal(isCcps, Value(message, ":20C::SEME//") == row["reference"]);
            Assert.Equal(isCcps ? agent : Custodian, Value(message, receives ? ":95P::DEAG//" : ":95P::REAG//"));
            Assert.Equal(isCcps ? member : Ccp, Value(message, receives ? ":95P::SELL//" : ":95P::BUYR//"));
            Assert.Equal(isCcps ? ["CCP", account.Code] : [account.Code, "CCP"], Values(message, ":97A::SAFE//SAFE-"));
            Assert.Equal(
                message.Type != "578" ? null
                    : receives ? "DELI"
                    : "RECE",
                Value(message, ":22H::REDE//")
            );
            Assert.Equal(Value(messages[0], ":95P::PSET//"), Value(message, ":95P::PSET//"));
            Assert.Equal(row["treatment"] == "second-level" ? "WITH" : null, Value(message, ":22F::LINK//"));
        }
    }

    private static void CheckTerms(Dictionary<string, string> row, FinMessage message)
    {
        var sign = row["type"] is "RWP" or "DWP" ? "N" : "";
        Assert.Equal(Ccp, message.SenderBic);
        Assert.Equal(Ccp, Value(message, ":94H::CLEA//"));
        Assert.Equal(row["venue"] == "VARI" ? "VARI" : $"EXCH/{row["venue"]}", Value(message, ":94B::TRAD//"));
        Assert.Equal(Digits(row["trade_date"]), Value(message, ":98A::TRAD//"));
        Assert.Equal(Digits(row["settlement_date"]), Value(message, ":98A::SETT//"));
        Assert.StartsWith(row["isin"], Value(message, ":35B:ISIN "));
        Assert.Equal(
            (row["market"] == "EB" ? "FAMT/" : "UNIT/") + Unsigned(row["quantity"]),
            Value(message, ":36B::SETT//")
        );
        Assert.Equal(
            row["type"] is "RFP" or "DFP" ? null : sign + row["currency"] + Unsigned(row["amount"]),
            Value(message, ":19A::SETT//")
        );
        Assert.Equal(row["treatment"] == "gross" ? "TRAD" : "NETT", Value(message, ":22F::SETR//"));
    }

    private static void CheckPayment(Dictionary<string, string> row, RandomDay.Account account, FinMessage message)
    {
        var (date, amount) = (Digits(row["settlement_date"])[2..], row["currency"] + Unsigned(row["amount"]));
        var (debited, credited) = message.Type == "202" ? ("CCP", account.Code) : (account.Code, "CCP");
        Assert.Equal(Custodian, message.ReceiverBic);
        Assert.Equal(date + amount, string.Concat(Values(message, ":32A:", ":30:", ":32B:")));
        Assert.StartsWith($"/CASH-{debited}", Value(message, ":53A:", ":53B:"));
        Assert.StartsWith($"/CASH-{credited}", Value(message, ":58A:"));
    }

    private static string Digits(string date) => date.Replace("-", "", StringComparison.Ordinal);

    private static string Unsigned(string number) =>
        Math.Abs(Number(number)).ToString("F4", CultureInfo.InvariantCulture).TrimEnd('0').Replace('.', ',');

    private static string? Value(FinMessage message, params string[] starts) =>
        Values(message, starts).SingleOrDefault();

    private static IEnumerable<string> Values(FinMessage message, params string[] starts) =>
        from line in message.ToString().Split("\r\n")
        from start in starts
        where line.StartsWith(start, StringComparison.Ordinal)
        select line[start.Length..];
}
