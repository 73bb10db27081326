namespace XClear.Tests;

/// <summary>The files and messages that arrive in tests, as text.</summary>
internal static class Post
{
    public const string Custodian = "CUSTCHZ0",
        Nestle = "CH0038863350";

    /// <summary>At 80, 10,000 shares need a margin of CHF 36,400 from a member that is rated A.</summary>
    public static string Trade(
        string id,
        string day = "2027-03-09",
        int quantity = 10_000,
        string buyer = "ALPB-H",
        string seller = "CAST-H"
    ) => $"{ExampleMarket.Header}{id},BATE,{day}T08:00:00Z,{Nestle},{quantity},80,CHF,{buyer},{seller},\n";

    public static string Price(string day, string price, string isin = Nestle) =>
        $"date,isin,currency,price\n{day},{isin},CHF,{price}\n";

    public static string Rate(string day, string currency, string rate) =>
        $"date,currency,rate\n{day},{currency},{rate}\n";

    public static string Fin(string type, string fields, string sender = Custodian) =>
        $"{{1:F01{sender}AXXX0000000000}}{{2:I{type}XCLRCHZ0XXXXN}}{{4:\n{fields}\n-}}".ReplaceLineEndings("\r\n");

    /// <param name="amount">As in field 32A, after the date.</param>
    public static string Credit(
        string reference,
        string account,
        string amount,
        string about = "NONREF",
        string sender = Custodian
    ) => Fin("910", $":20:{reference}\n:21:{about}\n:25:{account}\n:32A:270309{amount}\n:52A:PAYBGB20", sender);

    /// <summary>The custodian's word that securities have come into an account.</summary>
    public static string Receipt(string reference, string account, string isin, string quantity) =>
        Fin(
            "544",
            $"""
            :16R:GENL
            :20C::SEME//{reference}
            :23G:NEWM
            :16R:LINK
            :20C::RELA//NONREF
            :16S:LINK
            :16S:GENL
            :16R:TRADDET
            :98A::ESET//20270309
            :35B:ISIN {isin}
            :16S:TRADDET
            :16R:FIAC
            :36B::ESTT//{quantity}
            :97A::SAFE//{account}
            :16S:FIAC
            :16R:SETDET
            :22F::SETR//COLI
            :16R:SETPRTY
            :95P::DEAG//CUSTCHZ0XXX
            :16S:SETPRTY
            :16R:SETPRTY
            :95P::PSET//INSECHZZXXX
            :16S:SETPRTY
            :16S:SETDET
            """
        );

    public static string Withdrawal(
        string reference,
        string sender,
        string from,
        string to,
        string amount,
        string date
    ) => Fin("202", $":20:{reference}\n:21:NONREF\n:32A:{date}{amount}\n:53B:/{from}\n:58A:/{to}\n{sender}XXX", sender);
}
