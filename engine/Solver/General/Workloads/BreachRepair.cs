using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Moves;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Workloads;

/// <summary>
/// Mends the hard rules that no veto can keep, by the breakout method. It moves the events of those whose rules are broken, and
/// raises the price of each breach for as long as it lasts. So a stubborn breach is in the end worth making an easier one for.
/// </summary>
internal sealed class BreachRepair(GeneralBoard board, Breaches breaches)
{
    // Weights rise after each batch of moves. In a shorter one, a breach would grow dear before its easy cures had been tried.
    private const int Batch = 128;

    // After so many batches, each weight loses a share of itself, so that old troubles are forgotten.
    private const int BatchesBetweenDecays = 64;
    private const int DecayShift = 3;

    // The price of a weight of 1. It outweighs the soft costs of a move, which then only break ties.
    private const long LeastUnit = 1 << 12;

    // When mending, a breach is at once worth moving this many events for.
    private const int ChangesForABreach = 4;

    // The mean allowance, as a share of that price. When mending there is none, so that nothing moves for nothing.
    private const double Temperature = 0.2;

    /// <inheritdoc cref="Board.RepairBreaches"/>
    public ImmutableArray<int> Run(SearchSegment segment, double until, ImmutableArray<int> learned, ulong seed)
    {
        var published = board.Data.Problem.Published;
        var unit = Math.Max(LeastUnit, (long)ChangesForABreach * (published?.ChangeCost ?? 0));
        var meanAllowance = published is null ? Temperature * unit : 0;
        int[] weights = learned.Length == breaches.Prices.Length ? [.. learned] : [.. breaches.Prices.Select(_ => 1)];
        void Reprice(int regime) => breaches.Prices[regime] = Math.Min(unit * weights[regime], Breaches.Prohibitive);

        var prices = new UnplacedPrices(board);
        prices.Forbid();
        var moves = new GeneralMoves(board, prices) { Focus = breaches.Workloads };
        var rng = new Rng(seed);
        for (var batch = 0; breaches.Count > 0 && segment.Advance() && segment.Position < until; batch++)
        {
            for (var regime = 0; batch % BatchesBetweenDecays == 0 && regime < weights.Length; regime++)
            {
                weights[regime] -= (weights[regime] + (1 << DecayShift) - 2) >> DecayShift;
                Reprice(regime);
            }

            var count = (int)Math.Min(Batch, segment.Meter.Left);
            for (var move = 0; move < count && breaches.Count > 0; move++)
            {
                moves.Propose(ref rng);
                if (moves.TryApply((long)(meanAllowance * rng.Exponential())))
                {
                    segment.KeepIfBest();
                }
            }

            segment.Meter.Spend(count);
            foreach (var load in breaches.Workloads)
            {
                weights[load.Regime.Number]++;
                Reprice(load.Regime.Number);
            }
        }

        Array.Fill(breaches.Prices, Breaches.Prohibitive);
        return [.. weights];
    }
}
