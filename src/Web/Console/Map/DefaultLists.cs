using XClear.Web.Console.Lists;

namespace XClear.Web.Console.Map;

/// <summary>The close-out of a default.</summary>
internal static class DefaultLists
{
    private static readonly Func<ConsoleRequestContext, ReportRow, bool> CanBeClosedOut = (_, row) =>
        row.Number("quantity") != 0 && !row.Has("waits_for");

    public static IEnumerable<ListSpec> All => Lists.Select(list => list with { Under = "/default" });

    private static ListSpec[] Lists =>
        [
            new("default-steps", "Steps of defaults") { Filters = "member", Empty = "No member is in default." },
            new("close-out-positions", "Open positions")
            {
                Filters = "member clearing_account isin",
                Empty = "No defaulter has an open position.",
                RowCommands =
                [
                    new("default execute", "Execute") { When = CanBeClosedOut, AlsoTakes = "isin currency" },
                    new("default cash-settle", "Settle in cash") { When = CanBeClosedOut, AlsoTakes = "isin currency" },
                ],
            },
            new("close-out-executions", "Executions")
            {
                Columns = "member clearing_account trade_id counterparty isin quantity price currency reference status",
                Filters = "member isin status=open|settled|cancelled",
                IsHistory = true,
                Empty = "There has been no execution.",
                RowCommands =
                [
                    new CommandOffer("default cancel-execution", "Cancel") { AlsoTakes = "trade_id" }.If(
                        "status",
                        "open"
                    ),
                ],
            },
            new("close-out-collateral", "Collateral to sell")
            {
                Filters = "member asset",
                Empty = "There is no collateral to sell.",
                RowCommands = [new("default sell-collateral", "Record a sale") { AlsoTakes = "member asset quantity" }],
            },
            new("close-out-loss", "The loss, in CHF")
            {
                Columns = "member item booked open counted",
                Filters = "member",
                Empty = "No member is in default.",
            },
            new("close-out-entries", "Lines of the loss") { IsHistory = true, Empty = "Nothing has been booked." },
            new("portings", "Ported accounts") { IsHistory = true, Empty = "No account has been ported." },
            new("waterfall-refunds", "Refunds")
            {
                Filters = "defaulter layer",
                IsHistory = true,
                Empty = "Nothing has gone back after a waterfall.",
            },
        ];
}
