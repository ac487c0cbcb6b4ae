using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Construction;

/// <summary>
/// Weighted bumping: an unplaced event is forced in where the events that it displaces weigh least. An event gains weight
/// each time it has to be put back, so the hard ones come to stay and the easy ones make way.
/// </summary>
internal static class Repair
{
    private const int StepsBetweenChecks = 64;

    // When one event weighs this much all weights are halved, so that old troubles fade.
    private const int Heaviest = 1 << 14;

    /// <summary>Runs until all that can be is placed, or the run reaches a point. Returns the weights, to go on from.</summary>
    public static ImmutableArray<int> Run(Board board, Stretch stretch, double until, ImmutableArray<int> learned, ulong seed)
    {
        var rng = new Rng(seed);
        var bumping = new Bumping(board);
        learned.CopyTo(bumping.Weights);
        while (!board.IsAsFullAsCanBe && stretch.Advance() && stretch.Position < until)
        {
            for (var step = 0; step < StepsBetweenChecks && !board.IsAsFullAsCanBe && stretch.Meter.Left > 0; step++)
            {
                ForceIn(board, bumping, board.Unplaced.Pick(ref rng), ref rng);
                stretch.Meter.Spend(Math.Min(1 + board.Blueprint.Periods, stretch.Meter.Left));
                stretch.KeepIfBest();
            }
        }

        return [.. bumping.Weights];
    }

    private static void ForceIn(Board board, Bumping bumping, int e, ref Rng rng)
    {
        var period = bumping.LightestPeriod(e, ref rng);
        if (period == Board.Nowhere)
        {
            return;
        }

        foreach (var blocker in bumping.Chosen)
        {
            board.Remove(blocker);
        }

        board.Place(e, period);
        foreach (var blocker in bumping.Chosen)
        {
            if (bumping.IsFixed(blocker))
            {
                board.TryPlace(blocker, board.Blueprint.Domains[blocker][0]);
            }
        }

        if (++bumping.Weights[e] >= Heaviest)
        {
            foreach (ref var weight in bumping.Weights.AsSpan())
            {
                weight = (weight + 1) / 2;
            }
        }
    }
}
