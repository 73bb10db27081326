using NodaTime;
using XClear.Clearing.Access;
using XClear.Clearing.Instructions;
using XClear.Web.Console.Views;

namespace XClear.Web.Console.Lists;

/// <summary>
/// One value as a page shows it. What a column is called decides how it looks, so a new report needs no code here.
/// </summary>
/// <param name="Kind">Its class in the style sheet.</param>
internal sealed record TableCell(string Text, string Kind)
{
    private const int LongestText = 400,
        LongestOnOneLine = 40;

    private static readonly HashSet<string> States = ["status", "stage", "state", "change", "outcome"];
    private static readonly HashSet<string> Serials =
    [
        "id",
        "run",
        "version",
        "static_version",
        "line",
        "source",
        "merged_into",
    ];
    private static readonly HashSet<string> Codes =
    [
        "reference",
        "instruction",
        "case",
        "call",
        "claim",
        "parent",
        "replaces",
        "with",
        "isin",
        "asset",
        "sender",
        "receiver",
        "bic",
        "trade_id",
        "hash",
        "sha256",
    ];

    private static readonly (string Tone, string Words)[] WordsByTone =
    [
        (
            "good",
            "settled approved resolved done active published met paid closed added up "
                + "connected ready ok sent bought-in cash-settled "
                + "acknowledged delivered applied confirmed"
        ),
        ("info", "instructed matched accepted planned sealed partly-settled changed retried idle"),
        ("good", "in-force"),
        ("warn", "awaiting-approval"),
        ("warn", "due waiting open held late notified cancel-pending not-netted stale pending paused"),
        (
            "bad",
            "rejected failed buy-in-due cash-settlement-due overdue missed down disconnected removed "
                + "refused aborted not-acknowledged abandoned defaulted"
        ),
    ];

    private static readonly Dictionary<string, string> Tones = WordsByTone
        .SelectMany(group => group.Words.Split(' '), (group, word) => (word, group.Tone))
        .ToDictionary();

    public string? Address { get; init; }

    /// <summary>Makes it a badge of this colour.</summary>
    public string? Tone { get; init; }

    /// <summary>Draws a bar beside it, filled to this percentage.</summary>
    public int? Fill { get; init; }

    /// <summary>Counts down beside it.</summary>
    public Duration? Left { get; init; }

    public static string ToneOf(string word) => Tones.GetValueOrDefault(word, "plain");

    public static TableCell Of(ConsoleRequestContext context, ReportRow row, string column)
    {
        var value = row[column] is decimal number ? MoneyCell.WithDecimals(row, column, number) : row[column];
        var text = InWords(row, column, ConsoleWording.Of(value, context.Zone));
        return value switch
        {
            null or "" => new("", "none"),
            long when Serials.Contains(column) => new(row.Text(column), "number"),
            decimal percent when column is "used_percent" or "settlement_rate" or "netting_efficiency" => new(
                $"{text}%",
                percent > 100 ? "number short" : "number"
            )
            {
                Fill = (int)Math.Clamp(percent, 0, 100),
            },
            long or decimal => new(text, "number"),
            Instant due when column is "deadline" or "due_at" && IsStillWanted(row) => new(text[..^3], "time")
            {
                Left = due - context.Now,
            },
            Instant or LocalDate => new(text, "time"),
            _ when States.Contains(column) => new(text, "word") { Tone = ToneOf(text) },
            _ when text.Length > LongestOnOneLine => new(
                text.Length > LongestText ? $"{text[..LongestText]}…" : text,
                "prose"
            ),
            _ => new(text, Codes.Contains(column) ? "code" : "word") { Address = AddressOf(context, column, text) },
        };
    }

    /// <summary>Those of a row's columns that have a value, each with its label.</summary>
    public static List<(string Label, TableCell Cell)> Facts(
        ConsoleRequestContext context,
        ReportRow row,
        string columns
    ) =>
        [
            .. columns
                .Split(' ')
                .Where(row.Has)
                .Select(column => (ConsoleWording.Label(column), Of(context, row, column))),
        ];

    private static string InWords(ReportRow row, string column, string text) =>
        column switch
        {
            "detail" or "finding" or "warning" or "event" or "before" or "after" => PlainNames.In(text),
            "reference" => TradeFileReference.Shown(text),

            // An agent's list has the custodian's codes, which speak from the CCP's side.
            "reason" when row.Has("agent") && row.Text("status") != "held" => StatusWording.ReasonsOf(
                text,
                isOnCcpSide: true
            ),
            _ => text,
        };

    private static bool IsStillWanted(ReportRow row) =>
        !row.Has("status") || ToneOf(row.Text("status")) is "warn" or "bad";

    private static string? AddressOf(ConsoleRequestContext context, string column, string text) =>
        column switch
        {
            "reference"
            or "instruction"
            or "case"
            or "parent"
            or "replaces"
            or "call" when context.Viewer.Role != Role.Agent && !text.Contains(' ', StringComparison.Ordinal) =>
                ConsoleUrl.Explanation(text),
            "member" when context.IsStaff => ConsoleUrl.Of("/member", ("code", text)),
            _ => null,
        };
}
