using NodaTime;
using XClear.Clearing.Collateral.Storage;
using XClear.Collateral.Requests;
using XClear.Messages;
using static XClear.Tests.Numbers;
using static XClear.Tests.Scene;

namespace XClear.Clearing.Tests.Collateral;

public class RandomWeekTests
{
    [Theory]
    [InlineData(Engine.Sqlite, 1)]
    [InlineData(Engine.Sqlite, 2)]
    [InlineData(Engine.Sqlite, 3)]
    [InlineData(Engine.Postgres, 4)]
    public void The_ledger_balances_no_holding_is_negative_and_no_withdrawal_leaves_its_member_short(
        Engine engine,
        int seed
    )
    {
        using var scene = new Scene(engine);
        var week = new Week(scene, new Random(seed));

        for (var step = 0; step < 250; step++)
            week.Step();

        scene.Day.AssertVerifies();
        Assert.Empty(scene.Open("confirmation-refused"));
        Assert.Superset(
            new HashSet<string> { "settled", "rejected insufficient-excess", "rejected custodian-rejected" },
            scene.Lines("collateral-requests", "status reason").ToHashSet()
        );
    }

    /// <summary>
    /// Keeps the custodian's books and the prices itself, and holds the gateway against them after every step.
    /// </summary>
    private sealed class Week(Scene scene, Random random)
    {
        private static readonly string[] Members = ["ALPB", "CAST"],
            Assets = ["CHF", "EUR", Bond];

        private readonly Dictionary<(string Account, string Asset), decimal> books = [];
        private readonly List<byte[]> sent = [];
        private readonly List<FinMessage> asked = [];
        private Dictionary<string, CollateralRequest> open = [];
        private decimal bondPrice = 104,
            sharePrice = 80;
        private int trades;

        public void Step()
        {
            var instructed = open.Values.Where(request => request.Status == RequestStatus.Instructed).ToList();
            switch (random.Next(100))
            {
                case < 40:
                    Ask();
                    break;
                case < 72 when instructed.Count > 0:
                    Answer(Pick(instructed));
                    break;
                case < 78 when sent.Count > 0:
                    scene.Day.Arrive(Pick(sent));
                    break;
                case < 82 when asked.Count > 0:
                    var request = Pick(asked);
                    scene.Send(scene.Office(request.SenderBic[..4]).Cancel(scene.NewReference(), request));
                    break;
                case < 86:
                    scene.Price(Bond, bondPrice = random.Next(90, 110));
                    break;
                case < 90:
                    scene.Price(Share, sharePrice = random.Next(77, 84));
                    break;
                case < 93 when trades++ < 2:
                    scene.Trade();
                    break;
                default:
                    scene.Day.Simulation.AdvanceTo(
                        scene.Day.Simulation.Now + Duration.FromMinutes(random.Next(600)),
                        CancellationToken.None
                    );
                    break;
            }

            Check();
        }

        private T Pick<T>(IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

        private void Ask()
        {
            var (member, isDeposit) = (Pick(Members), random.Next(5) < 2);
            var (own, margin) = ($"{member}-OWN", $"{member}-MARGIN");
            var after =
                random.Next(6) == 0
                    ? open
                        .Values.FirstOrDefault(other => other.Kind == RequestKind.Deposit && other.Member == member)
                        ?.Reference
                    : null;
            var message = scene.Write(
                scene.NewReference(),
                isDeposit ? own : margin,
                isDeposit ? margin : own,
                Pick(Assets),
                random.Next(1, 50) * 1000,
                after
            );
            asked.Add(message);
            sent.Add(message.Bytes.ToArray());
            scene.Send(message);
        }

        private void Answer(CollateralRequest request)
        {
            if (random.Next(7) == 0 && request.IsMembers)
            {
                scene.Custodian.Status(request.Ours, "IPRC//REJT", "REJT//SAFE");
                return;
            }

            var (asset, rest) = (request.Asset.Code, request.Asset.FromUnits(request.Units - request.Settled));
            var quantity = asset == Bond && random.Next(3) == 0 ? 1000 : rest;
            sent.Add(
                System.Text.Encoding.ASCII.GetBytes(
                    scene.Custodian.Book(request.To.Number, asset, quantity, request.Ours)
                )
            );
            books[(request.From.Number, asset)] = books.GetValueOrDefault((request.From.Number, asset)) - quantity;
            books[(request.To.Number, asset)] = books.GetValueOrDefault((request.To.Number, asset)) + quantity;
        }

        private void Check()
        {
            var before = open;
            open = scene.House.Store.Read(RequestRepository.Open).ToDictionary(request => request.Ours);
            var pledged = books
                .Where(entry => !entry.Key.Account.EndsWith("-OWN", StringComparison.Ordinal) && entry.Value != 0)
                .ToList();
            Assert.All(pledged, entry => Assert.True(entry.Value > 0, $"{entry} is overdrawn"));
            Assert.Equal(
                pledged.Select(entry => (entry.Key.Account, entry.Key.Asset, entry.Value)).Order(),
                scene
                    .House.Store.Read(Holdings.All)
                    .Where(it => it.Quantity != 0)
                    .Select(it => (it.Place.Number, it.Asset.Code, it.Asset.FromUnits(it.Quantity)))
                    .Order()
            );

            foreach (var member in Members)
            {
                var leaving = open
                    .Values.Where(it =>
                        it.Member == member && it is { Kind: RequestKind.Withdrawal, WaitsFor: not WaitReason.Deposit }
                    )
                    .ToList();

                // One that is instructed cannot be taken back, so only later prices excuse a shortfall.
                if (
                    !leaving.Exists(it =>
                        it.Status == RequestStatus.Accepted || before.GetValueOrDefault(it.Ours)?.Status != it.Status
                    )
                )
                    continue;
                var cover =
                    pledged
                        .Where(entry => entry.Key.Account.StartsWith(member, StringComparison.Ordinal))
                        .Sum(entry => entry.Value * UnitValue(entry.Key.Asset))
                    - leaving.Sum(it => it.Asset.FromUnits(it.Units - it.Settled) * UnitValue(it.Asset.Code));
                Assert.True(cover >= Requirement(member), $"{member} has {cover} against {Requirement(member)}");
            }
        }

        private decimal UnitValue(string asset) =>
            asset switch
            {
                "CHF" => 1,
                "EUR" => 0.94m * 0.95m,
                _ => bondPrice / 100 * 0.96m,
            };

        // One share in the first bucket, with a coefficient of 1.3.
        private decimal Requirement(string member)
        {
            var position = scene.Lines("positions", "quantity", $"member={member}", $"isin={Share}").Sum(Number);
            return Math.Max(0, (Math.Abs(position) * sharePrice * 0.035m * 1.3m) - (position * (sharePrice - 80)));
        }
    }
}
