using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.General.Moves;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Workloads;

/// <summary>
/// Mends the hard rules that no veto can keep, and places the events that are out, by the breakout method. It moves the events
/// around each fault, and raises the fault's price for as long as it lasts. So a stubborn one is in the end worth making an
/// easier one for.
/// </summary>
internal sealed class BreachRepair(GeneralBoard board, Breaches breaches)
{
    // Prices rise after each batch of moves. In a shorter one, a breach would grow dear before its easy cures had been tried.
    private const int Batch = 256;

    // The price of a weight of 1. It outweighs the soft costs of a move, which then only break ties.
    private const long LeastUnit = 1 << 12;

    // When mending, a breach is at once worth moving this many events for.
    private const int ChangesForABreach = 4;

    // The mean allowance, as a share of that price. When mending there is none, so that nothing moves for nothing.
    private const double Temperature = 0.2;

    // What leaving an event out weighs at first. Much less, and the timetable is seldom whole; much more, and a breach lasts too
    // long if only making room by force will mend it.
    private const int WeightOfAnEventOut = 24;

    // With so many, an event that is out gains that weight again in each batch.
    private const int PriceStepsInABatch = 32;

    private readonly Published? published = board.Data.Problem.Published;

    private long Unit => Math.Max(LeastUnit, (long)ChangesForABreach * (published?.ChangeCost ?? 0));

    /// <inheritdoc cref="Board.RepairBreaches"/>
    public ImmutableArray<int> Run(SearchSegment segment, double until, ImmutableArray<int> learned, ulong seed)
    {
        // What is learned is how the attempt stands, then the weight of each limit, and then the prices of the events.
        var pricesFrom = Stagnation.Size + breaches.Prices.Length;
        var goesOn = learned.Length > pricesFrom;
        var attempt = goesOn ? Stagnation.From(learned) : Stagnation.First;
        var weights = new BreachWeights(breaches, Unit, goesOn ? learned[Stagnation.Size..pricesFrom] : []);
        var prices = new UnplacedPrices(board) { Learned = goesOn ? learned[pricesFrom..] : [] };
        RepriceEvents(prices, steps: 0);

        var troubles = new Troubles(board, breaches);
        var moves = new GeneralMoves(board, prices) { Troubles = troubles };
        var rng = new Rng(seed);
        while (troubles.AreThereAny && segment.Advance() && segment.Position < until)
        {
            MakeABatch(ref moves, troubles, segment, ref rng);
            RepriceEvents(prices, PriceStepsInABatch);
            weights.AfterABatch();
            attempt = attempt.AfterABatch(faults: breaches.Count + board.Unplaced.Count);

            // A timetable that is being mended must change as little as it can.
            if (attempt.IsStuck && published is null && weights.MostStubborn is { } load)
            {
                RebuildAround(load, segment, rng.Next());
                weights = new BreachWeights(breaches, Unit, learned: []);
                attempt = attempt.NextAttempt;
            }
        }

        Array.Fill(breaches.Prices, Breaches.Prohibitive);
        return [.. attempt.Saved, .. weights.Learned, .. prices.Learned];
    }

    private void RepriceEvents(UnplacedPrices prices, int steps) =>
        prices.Update(WeightOfAnEventOut * Unit, forSize: 0, tolerated: board.Data.LeastUnplaced, steps);

    private void MakeABatch(ref GeneralMoves moves, Troubles troubles, SearchSegment segment, ref Rng rng)
    {
        var meanAllowance = published is null ? Temperature * Unit : 0;
        var count = (int)Math.Min(Batch, segment.Meter.Left);
        for (var move = 0; move < count && troubles.AreThereAny; move++)
        {
            moves.Propose(ref rng);
            if (moves.TryApply((long)(meanAllowance * rng.Exponential())))
            {
                segment.KeepIfBest();
            }
        }

        segment.Meter.Spend(count);
    }

    /// <summary>
    /// Constructs afresh a workload's events, and all that share students with them. A lecture for a whole year is too large for
    /// any chain to move once its labs have settled round it.
    /// </summary>
    private void RebuildAround(Workload load, SearchSegment segment, ulong seed)
    {
        var own = Enumerable.Range(0, load.Days).SelectMany(day => load.On(day).ToArray()).ToList();
        var events = own.Union(own.SelectMany(e => board.Roster.Shared[e].Others.ToArray())).ToList();
        Array.Fill(breaches.Prices, Breaches.Prohibitive);
        foreach (var e in events.Where(e => board.PeriodOf[e] != Board.Nowhere))
        {
            board.Remove(e);
        }

        new SequentialBuilder(board, OrderingRecipe.DefaultFor(board.Data.Problem), seed).Build(segment.Meter);
        segment.KeepIfBest();
    }
}
