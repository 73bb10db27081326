using System.Globalization;
using NodaTime;
using static XClear.Tests.Numbers;

namespace XClear.Tests;

/// <summary>
/// The custodian's messages, written as text. Each method sends one, and returns it so that it can be sent again.
/// </summary>
internal sealed class ScriptedCustodian(Scene scene)
{
    private string Today => Compact(scene.Today);

    public static string Digits(decimal number) =>
        number.ToString("0.0###", CultureInfo.InvariantCulture).Replace('.', ',').TrimEnd('0');

    public static string Compact(LocalDate date) => date.ToString("yyyyMMdd", CultureInfo.InvariantCulture);

    public static string Quantity(string isin, decimal quantity) =>
        $"{(isin == Scene.Share ? "UNIT" : "FAMT")}/{Digits(quantity)}";

    /// <summary>Confirms a member's request or a sweep on its pledged account.</summary>
    public string Settle(string reference, decimal? part = null)
    {
        var row = scene
            .Rows("collateral-requests", $"reference={reference}")
            .Concat(scene.Rows("collateral-movements", $"reference={reference}"))
            .Single();
        var quantity = part ?? Number(row["quantity"]);
        var ours = row.GetValueOrDefault("our_reference", reference);
        return row["kind"] == "deposit"
            ? Book(row["to"], row["asset"], quantity, ours)
            : Book(row["from"], row["asset"], -quantity, ours);
    }

    public void SettleSweeps()
    {
        foreach (var reference in scene.Lines("collateral-movements", "reference", "status=instructed"))
            Settle(reference);
    }

    /// <summary>An MT910 or MT544, or for a negative quantity an MT900 or MT546.</summary>
    public string Book(
        string account,
        string asset,
        decimal quantity,
        string about = "NONREF",
        string sender = Post.Custodian
    )
    {
        if (asset.Length > 3)
            return Send(
                quantity > 0 ? "544" : "546",
                Confirmation("NEWM", Link("RELA", about), account, asset, quantity),
                sender
            );
        var text =
            $":20:{scene.NewReference()}|:21:{about}|:25:{account}|:32A:{Today[2..]}{asset}{Digits(Math.Abs(quantity))}|:52A:CASTGB20";
        return Send(quantity > 0 ? "910" : "900", text, sender);
    }

    /// <param name="earlier">A confirmation of securities, whose other values are given again.</param>
    public string Reverse(string earlier, string account, string isin, decimal quantity)
    {
        var links = $"{Link("RELA", "NONREF")}|{Link("PREV", earlier.Split(":SEME//")[1].Split('\r')[0])}";
        return Send(quantity > 0 ? "544" : "546", Confirmation("RVSL", links, account, isin, quantity));
    }

    /// <param name="status">Such as <c>IPRC//REJT</c>.</param>
    /// <param name="reason">Such as <c>REJT//SAFE</c>.</param>
    public string Status(string about, string status, string reason) =>
        Send(
            "548",
            $":16R:GENL|:20C::SEME//{scene.NewReference()}|:23G:{(status[0] == 'C' ? "CAST" : "INST")}|{Link("RELA", about)}"
                + $"|:16R:STAT|:25D::{status}|:16R:REAS|:24B::{reason}|:16S:REAS|:16S:STAT|:16S:GENL"
        );

    public string Text(string about, string words) =>
        Send("299", $":20:{scene.NewReference()}|:21:{about}|:79:{words}");

    public string Statement(
        string account,
        LocalDate date,
        string page,
        params (string Isin, decimal Quantity)[] holdings
    ) =>
        Send(
            "535",
            $":16R:GENL|:28E:{page}|:20C::SEME//{scene.NewReference()}|:23G:NEWM|:98A::STAT//{Compact(date)}|:22F::SFRE//DAIL|:22F::CODE//COMP"
                + $"|:22F::STTY//CUST|:22F::STBA//SETT|:97A::SAFE//{account}|:17B::ACTI//Y|:17B::CONS//N|:16S:GENL|:16R:SUBSAFE"
                + string.Concat(
                    holdings.Select(it =>
                        $"|:16R:FIN|:35B:ISIN {it.Isin}|:93B::AGGR//{Quantity(it.Isin, it.Quantity)}|:16S:FIN"
                    )
                )
                + "|:16S:SUBSAFE"
        );

    /// <summary>An MT566 on CAST's margin account. A quantity is negative for a debit.</summary>
    public string CorporateAction(
        string kind,
        string isin,
        decimal quantity,
        decimal francs = 0,
        string cashAccount = null
    )
    {
        var direction = quantity > 0 ? "CRED" : "DEBT";
        var securities =
            $"|:16R:SECMOVE|:22H::CRDB//{direction}|:35B:ISIN {isin}"
            + $"|:36B::PSTA//{Quantity(isin, Math.Abs(quantity))}|:98A::POST//{Today}|:16S:SECMOVE";
        var paidTo = cashAccount is null ? "" : $"|:97A::CASH//{cashAccount}";
        var cash =
            $"|:16R:CASHMOVE|:22H::CRDB//CRED{paidTo}|:19B::PSTA//CHF{Digits(francs)}|:98A::POST//{Today}|:16S:CASHMOVE";
        return Send(
            "566",
            $":16R:GENL|:20C::CORP//EVENT1|:20C::SEME//{scene.NewReference()}|:23G:NEWM|:22F::CAEV//{kind}|:16S:GENL"
                + $"|:16R:USECU|:97A::SAFE//CAST-MARGIN|:35B:ISIN {isin}|:93B::CONB//{Quantity(isin, 1000)}|:16S:USECU"
                + "|:16R:CACONF|:13A::CAON//001|:22F::CAOP//CASH"
                + (quantity == 0 ? "" : securities)
                + (francs == 0 ? "" : cash)
                + "|:16S:CACONF"
        );
    }

    /// <param name="fields">With a bar for each line break.</param>
    public string Send(string type, string fields, string sender = Post.Custodian)
    {
        var text = Post.Fin(type, fields.Replace('|', '\n'), sender);
        scene.Day.Arrive(text);
        return text;
    }

    private static string Link(string qualifier, string reference) =>
        $":16R:LINK|:20C::{qualifier}//{reference}|:16S:LINK";

    private string Confirmation(string function, string links, string account, string isin, decimal quantity) =>
        $":16R:GENL|:20C::SEME//{scene.NewReference()}|:23G:{function}|{links}|:16S:GENL"
        + $"|:16R:TRADDET|:98A::ESET//{Today}|:35B:ISIN {isin}|:16S:TRADDET"
        + $"|:16R:FIAC|:36B::ESTT//{Quantity(isin, Math.Abs(quantity))}|:97A::SAFE//{account}|:16S:FIAC"
        + $"|:16R:SETDET|:22F::SETR//COLI|:16R:SETPRTY|:95P::{(quantity > 0 ? "DEAG" : "REAG")}//CUSTCHZ0|:16S:SETPRTY"
        + "|:16R:SETPRTY|:95P::PSET//INSECHZZ|:16S:SETPRTY|:16S:SETDET";
}
