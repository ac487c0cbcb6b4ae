using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Construction;

/// <summary>
/// Weighted bumping: an unplaced event is forced in where the events that it displaces weigh least. An event gains weight
/// each time it has to be put back, so the hard ones come to stay and the easy ones make way. If that is not soon enough, the
/// timetable is shaken between steps too.
/// </summary>
internal static class Repair
{
    private const int StepsBetweenChecks = 64;

    private const int StepsBetweenShakes = 4;

    // For each event that is out.
    private const int BriefSteps = 10;

    // Shaking spoils what was good in the timetable, so an easy repair is left to finish without it.
    private const int StepsBeforeShaking = 2048;

    // Weights start at 1, which soon singles out the hard events. Whenever one reaches the heaviest, all go half way to
    // the middle, so a long repair comes to bump as few events as it can.
    private const int Heaviest = 1000;
    private const int Middle = Heaviest / 2;

    /// <summary>Runs until all that can be is placed, or the run reaches a point. Returns the weights, to go on from.</summary>
    public static ImmutableArray<int> Run(
        Board board,
        SearchSegment segment,
        double until,
        ImmutableArray<int> learned,
        ulong seed
    )
    {
        var rng = new Rng(seed);
        var bumping = new Bumping(board);
        learned.CopyTo(bumping.Weights);
        var shake = board.Data.Problem.Published is null
            ? new Lazy<Action>(() => Shaker.For(board, Rng.Derive(seed, 0)))
            : null;
        var steps = learned.IsEmpty ? 0L : StepsBeforeShaking;
        while (!board.IsAsFullAsCanBe && segment.Advance() && segment.Position < until)
        {
            for (var step = 0; step < StepsBetweenChecks && !board.IsAsFullAsCanBe && segment.Meter.Left > 0; step++)
            {
                ForceIn(board, bumping, board.Unplaced.Pick(ref rng), ref rng);
                segment.Meter.Spend(Math.Min(1 + board.Data.Periods, segment.Meter.Left));
                segment.KeepIfBest();
                if (++steps > StepsBeforeShaking && steps % StepsBetweenShakes == 0 && !board.IsAsFullAsCanBe)
                {
                    shake?.Value();
                    segment.KeepIfBest();
                }
            }
        }

        return [.. bumping.Weights];
    }

    /// <summary>
    /// Puts back the few events that a search has out, in their cheapest periods or else by a little bumping. If the
    /// result beats a standing, the board keeps it, and this gives its own.
    /// </summary>
    public static Standing? Briefly(Board board, Standing best, TimeSpan? time, ulong seed)
    {
        var meter = new Meter(BriefSteps * (board.Unplaced.Count + 5L) * (1 + board.Data.Periods), time, default);
        var segment = new SearchSegment(board, meter, 0, 1, best, null);
        foreach (var e in board.Unplaced.Members.ToArray())
        {
            if (!meter.IsSpent && board.CheapestPeriod(e) is var period and not Board.Nowhere)
            {
                board.Place(e, period);
            }
        }

        segment.KeepIfBest();
        Run(board, segment, 1, [], seed);
        return segment.Best == best ? null : segment.Best;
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
                board.TryPlace(blocker, board.Data.Domains[blocker][0]);
            }
        }

        if (++bumping.Weights[e] >= Heaviest)
        {
            foreach (ref var weight in bumping.Weights.AsSpan())
            {
                weight = (weight + Middle) / 2;
            }
        }
    }
}
