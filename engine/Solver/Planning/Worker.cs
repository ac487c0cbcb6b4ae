using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.Improvement;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Planning;

/// <summary>Does a piece of the plan's work. Without a time limit, the result depends on the problem and the piece alone.</summary>
internal static class Worker
{
    /// <summary>How far into a run repair may go. If events are still unplaced then, the rest is improved without them.</summary>
    private const double RepairShare = 0.8;

    public static WorkResult Do(Blueprint blueprint, Work work, Action<double, Standing>? observer, CancellationToken cancellation) =>
        work switch
        {
            FirstTimetable first => Construct(blueprint, first, cancellation),
            Slice slice => Search(blueprint, slice, observer, cancellation),
            _ => throw new ArgumentException("Unknown kind of work.", nameof(work)),
        };

    private static WorkResult Construct(Blueprint blueprint, FirstTimetable work, CancellationToken cancellation)
    {
        var board = blueprint.NewBoard();
        new SequentialBuilder(board, work.Ordering ?? OrderingRecipe.DefaultFor(blueprint.Problem), work.Seed)
            .Build(new Meter(long.MaxValue, work.Time, cancellation));
        var built = new Candidate(board.ToTimetable(), board.Standing);
        Verdict.On(blueprint.Problem, built);
        return new WorkResult(new Island(built, built, null, []), 0);
    }

    private static WorkResult Search(Blueprint blueprint, Slice slice, Action<double, Standing>? observer, CancellationToken cancellation)
    {
        var (current, best, cooling, weights) = slice.Island;
        var board = blueprint.Load(current.Timetable);
        var meter = new Meter(slice.Moves, slice.Time, cancellation);
        var stretch = new Stretch(board, meter, slice.From, slice.To, best.Standing, observer);
        if (cooling is null)
        {
            weights = Repair.Run(board, stretch, RepairShare, weights, slice.Seed);
        }

        if (cooling is not null || board.IsAsFullAsCanBe || stretch.Position >= RepairShare)
        {
            var prices = new UnplacedPrices(board) { Learned = cooling is null ? [] : weights };
            cooling = board.Search(new Annealer(board, stretch, cooling, prices, Rng.Derive(slice.Seed, 1)), prices);
            weights = prices.Learned;
        }

        best = stretch.Best == best.Standing ? best : new Candidate(board.Kept(), stretch.Best);
        return new WorkResult(new Island(new Candidate(board.ToTimetable(), board.Standing), best, cooling, weights), meter.Spent);
    }
}
