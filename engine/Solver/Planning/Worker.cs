using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.Improvement;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Planning;

/// <summary>Does a piece of the plan's work. Without a time limit, the result depends on the problem and the piece alone.</summary>
internal static class Worker
{
    public static WorkResult Do(Blueprint blueprint, Work work, Action<double, Standing>? observer, CancellationToken cancellation) =>
        work switch
        {
            FirstTimetable first => Construct(blueprint, first, cancellation),
            Slice slice => Search(blueprint, slice, observer, cancellation),
            _ => throw new ArgumentException("Unknown kind of work.", nameof(work)),
        };

    private static WorkResult Construct(Blueprint blueprint, FirstTimetable work, CancellationToken cancellation)
    {
        var problem = blueprint.Problem;
        var board = blueprint.Load(problem.Published?.Timetable ?? Timetable.Empty(problem));
        new SequentialBuilder(board, work.Ordering ?? OrderingRecipe.DefaultFor(problem), work.Seed)
            .Build(new Meter(long.MaxValue, work.Time, cancellation));
        var built = new Candidate(board.ToTimetable(), board.Standing);
        Verdict.On(problem, built);
        return new WorkResult(new Island(built, built, null, []), 0);
    }

    private static WorkResult Search(Blueprint blueprint, Slice slice, Action<double, Standing>? observer, CancellationToken cancellation)
    {
        var meter = new Meter(slice.Moves, slice.Time, cancellation);
        var island = slice.Island;

        Island Continue(Func<Board, Stretch, Island> search)
        {
            var board = blueprint.Load(island.Current.Timetable);
            var stretch = new Stretch(board, meter, slice.From, slice.To, island.Best.Standing, observer);
            var after = search(board, stretch);
            var best = stretch.Best == island.Best.Standing ? island.Best : new Candidate(board.Kept(), stretch.Best);
            return after with { Best = best, Current = new Candidate(board.ToTimetable(), board.Standing) };
        }

        // Repair may take most of a run, or a little if it is known to be in vain. The rest improves the fullest timetable found.
        var repairShare = blueprint.LeastUnplaced == 0 ? 0.8 : 0.3;
        bool NeedsRepair() => island.Cooling is null && island.Best.Standing.Unplaced > blueprint.LeastUnplaced;
        if (NeedsRepair())
        {
            island = Continue((board, stretch) => island with { Weights = Repair.Run(board, stretch, repairShare, island.Weights, slice.Seed) });
        }

        if (!NeedsRepair() || slice.To > repairShare)
        {
            island = island.Cooling is null ? island with { Current = island.Best, Weights = [] } : island;
            island = Continue((board, stretch) =>
            {
                var prices = new UnplacedPrices(board) { Learned = island.Weights };
                var cooling = board.Search(new Annealer(board, stretch, island.Cooling, prices, Rng.Derive(slice.Seed, 1)), prices);
                return island with { Cooling = cooling, Weights = prices.Learned };
            });
        }

        return new WorkResult(island, meter.Spent);
    }
}
