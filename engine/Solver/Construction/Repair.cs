using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Construction;

/// <summary>
/// A weighted ejection search: an unplaced event is forced in where the events that it ejects weigh least. An event gains
/// weight each time it has to be put back, so the hard ones come to stay and the easy ones make way. If that does not finish
/// soon, the timetable is perturbed between steps too.
/// </summary>
internal static class Repair
{
    // Checking the budget reads the clock, which is too slow to do at every step.
    private const int StepsBetweenChecks = 64;

    // Perturbing spoils what was good in the timetable, so an easy repair is left to finish without it.
    private const int StepsBeforePerturbing = 2048;

    // Fewer would open more gaps, and leave less of the time for filling them.
    private const int StepsBetweenPerturbations = 4;

    // A brief repair has so many steps for each event that is out, and for a few more that it may eject on the way. It
    // ends every slice of annealing, so it must cost little beside the slice.
    private const int BriefStepsForEachEvent = 10;
    private const long BriefSpareEvents = 5;

    // Weights start at 1, which soon singles out the hard events. Whenever one reaches the heaviest, all go half way to
    // the middle, so a long repair comes to eject as few events as it can.
    private const int HeaviestWeight = 1000;
    private const int MiddleWeight = HeaviestWeight / 2;

    /// <summary>Runs until all that can be is placed, or the run reaches a point. Returns the weights, to go on from.</summary>
    /// <param name="learned">The weights that an earlier call returned; empty at first.</param>
    public static ImmutableArray<int> Run(
        Board board,
        SearchSegment segment,
        double until,
        ImmutableArray<int> learned,
        ulong seed
    )
    {
        var rng = new Rng(seed);
        var ejections = new EjectionChooser(board);
        learned.CopyTo(ejections.Weights);

        // A timetable that is being mended must change as little as it can.
        var mayPerturb = board.Data.Problem.Published is null;
        Action? perturb = null;

        // A repair that goes on from an earlier slice is already a long one.
        long steps = learned.IsEmpty ? 0 : StepsBeforePerturbing;
        while (!board.IsAsFullAsCanBe && segment.Advance() && segment.Position < until)
        {
            for (var step = 0; step < StepsBetweenChecks && !board.IsAsFullAsCanBe && segment.Meter.Left > 0; step++)
            {
                ForceIn(board, ejections, board.Unplaced.Pick(ref rng), ref rng);
                segment.Meter.Spend(Math.Min(WorkOfAStep(board), segment.Meter.Left));
                segment.KeepIfBest();
                steps++;

                var isDue = steps > StepsBeforePerturbing && steps % StepsBetweenPerturbations == 0;
                if (mayPerturb && isDue && !board.IsAsFullAsCanBe)
                {
                    perturb ??= Perturbation.For(board, Rng.Derive(seed, 0));
                    perturb();
                    segment.KeepIfBest();
                }
            }
        }

        return [.. ejections.Weights];
    }

    /// <summary>
    /// Puts back the few events that a search has out, in their cheapest periods or else by ejecting others. If the result
    /// beats the best standing, the board keeps it and this returns its standing; otherwise null.
    /// </summary>
    public static Standing? Briefly(Board board, Standing best, TimeSpan? time, ulong seed)
    {
        var steps = BriefStepsForEachEvent * (board.Unplaced.Count + BriefSpareEvents);
        var meter = new Meter(steps * WorkOfAStep(board), time, CancellationToken.None);
        var segment = new SearchSegment(board, meter, from: 0, to: 1, best, observer: null);
        foreach (var e in board.Unplaced.Members.ToArray())
        {
            var period = meter.IsSpent ? Board.Nowhere : board.CheapestPeriod(e);
            if (period != Board.Nowhere)
            {
                board.Place(e, period);
            }
        }

        segment.KeepIfBest();
        Run(board, segment, until: 1, learned: [], seed);
        return segment.Best == best ? null : segment.Best;
    }

    /// <summary>A step looks at every period of an event, and each look counts as one of the annealer's moves.</summary>
    private static int WorkOfAStep(Board board) => 1 + board.Data.LooksInARepairStep;

    private static void ForceIn(Board board, EjectionChooser ejections, int e, ref Rng rng)
    {
        var period = ejections.LightestPeriod(e, ref rng);
        if (period == Board.Nowhere)
        {
            return;
        }

        foreach (var blocker in ejections.Chosen)
        {
            board.Remove(blocker);
        }

        board.Place(e, period);
        foreach (var blocker in ejections.Chosen)
        {
            if (ejections.IsFixed(blocker))
            {
                ejections.TryReseat(blocker);
            }
        }

        RaiseWeight(ejections.Weights, e);
    }

    private static void RaiseWeight(Span<int> weights, int e)
    {
        weights[e]++;
        if (weights[e] >= HeaviestWeight)
        {
            foreach (ref var weight in weights)
            {
                weight = (weight + MiddleWeight) / 2;
            }
        }
    }
}
