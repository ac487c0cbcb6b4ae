using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.Evolution;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Improvement;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Planning;

/// <summary>One slice: repair while it is called for, and then the run's method.</summary>
internal sealed class SliceSearch
{
    // How far down its first cooling a recombined timetable starts, in order to keep some of what its parents had.
    private const double Reheat = 0.4;

    // Annealing may wander among timetables that leave a few events out. From here on it polishes the best that it has met.
    private const double SettlesFrom = 0.9;

    // From here on it also goes back there if leaving them out has stopped paying.
    private const double ReturnsFrom = 0.5;

    // Of a slice's time.
    private const double BriefShare = 0.05;

    private readonly ProblemData data;
    private readonly Slice slice;
    private readonly Action<double, Standing>? observer;
    private readonly Meter meter;
    private readonly ulong seed;
    private Island island;
    private ImmutableArray<long> tally = [];

    public SliceSearch(ProblemData data, Slice slice, Action<double, Standing>? observer, CancellationToken cancellation)
    {
        (this.data, this.slice, this.observer, island, seed) = (
            data,
            slice,
            observer,
            slice.Island,
            Rng.Derive(slice.Seed, 1)
        );
        meter = new Meter(Math.Min(slice.Moves, long.MaxValue / (2 * Effort)) * Effort, slice.Time, cancellation);
    }

    private long Effort => slice.Search.Effort;

    private bool IsSettling => slice.Search.Method == Method.Anneal && slice.To > SettlesFrom;

    /// <summary>An event that is out must save more than the first temperature, which is about an average move's rise.</summary>
    private bool ReturnsToBest =>
        (IsSettling && slice.From <= SettlesFrom)
        || (
            slice is { Search.Method: Method.Anneal, From: >= ReturnsFrom }
            && island is { Current.Standing: var current, Best.Standing: var best, Schedule: { } cooling }
            && current.Unplaced > best.Unplaced
            && best.Cost - current.Cost <= cooling.First * (current.Unplaced - best.Unplaced)
        );

    private bool NeedsRepair =>
        !island.IsImproving && slice.Search.StartsFromATimetable && island.Best.Standing.Unplaced > data.LeastUnplaced;

    public Searched Run()
    {
        // Repair may take most of a run, or a little if it is known to be in vain. The rest improves the fullest timetable found.
        var repairShare = data.LeastUnplaced == 0 ? 0.8 : 0.3;
        if (NeedsRepair)
        {
            Continue(island.Current.Timetable, (board, segment) =>
                island with
                {
                    Weights = Repair.Run(board, segment, repairShare, island.Weights, slice.Seed),
                }
            );
        }

        if (!NeedsRepair || slice.To > repairShare)
        {
            island = island.IsImproving ? island : island with { IsImproving = true, Current = island.Best, Weights = [] };
            var board =
                slice.Mate is { } mate && island.Schedule is { } first
                    ? Continue(Recombination.Of(island.Best.Timetable, mate, data.Periods, seed), (own, segment) =>
                        Polish(own, segment, first)
                    )
                    : Continue((ReturnsToBest ? island.Best : island.Current).Timetable, Improve);
            if (slice.Search.Method is Method.Anneal or Method.Memetic)
            {
                PutBackTheEjected(board);
            }
        }

        return new Searched(island, meter.Spent / Effort) { Tally = tally };
    }

    /// <summary>Runs a search from a timetable, and takes in where it ends and the best that it meets.</summary>
    private Board Continue(Timetable from, Func<Board, SearchSegment, Island> search)
    {
        var board = data.Load(from);
        var segment = new SearchSegment(board, meter, slice.From, slice.To, island.Best.Standing, observer);
        var after = search(board, segment);
        var best = segment.Best == island.Best.Standing ? island.Best : new Candidate(board.Kept(), segment.Best);
        island = after with { Best = best, Current = new Candidate(board.ToTimetable(), board.Standing) };
        return board;
    }

    /// <summary>
    /// Annealing may keep a few dear events out for most of a run, and so meet no timetable that counts as better. The
    /// island goes on without them, but its best may gain.
    /// </summary>
    private void PutBackTheEjected(Board board)
    {
        var best = island.Best.Standing;
        if (
            board.Unplaced.Count > best.Unplaced
            && board.Cost < best.Cost
            && Repair.Briefly(board, best, slice.Time * BriefShare, seed) is { } repaired
        )
        {
            island = island with { Best = new Candidate(board.Kept(), repaired) };
        }
    }

    private Island Improve(Board board, SearchSegment segment)
    {
        var prices = new UnplacedPrices(board) { Learned = island.Weights };
        switch (slice.Search.Method)
        {
            case Method.Deluge:
                return island with { Schedule = board.Search(new Deluge(board, segment, island.Schedule, prices, seed), prices) };
            case Method.Composite:
                tally = Composite.Run(GridBoard.From(board), segment, slice.Search.Neighbourhoods, Effort, seed);
                return island;
            case Method.Genetic:
                return island with
                {
                    Population = new Genetic(GridBoard.From(board), segment, slice.Search.Operators, Effort, seed).Run(
                        island.Population,
                        island.Best.Timetable
                    ),
                };
            default:
                var ends = slice.Search.Method == Method.Memetic ? Math.Max(Plan.RecombinesFrom, slice.To) : 1;
                var schedule = board.Search(
                    new Annealer(board, segment, island.Schedule, ends, prices, seed) { IsSettling = IsSettling },
                    prices
                );
                return island with { Schedule = schedule, Weights = prices.Learned };
        }
    }

    /// <summary>Completes a recombined timetable, and cools it once within this slice.</summary>
    private Island Polish(Board board, SearchSegment segment, Schedule first)
    {
        new SequentialBuilder(board, OrderingRecipe.DefaultFor(data.Problem), seed).Build(meter);
        Repair.Run(board, segment, (slice.From + slice.To) / 2, [], seed);
        var (prices, again) = (
            new UnplacedPrices(board),
            new Schedule(segment.Position, slice.To, first.Geometric(Reheat), first.Last)
        );
        board.Search(new Annealer(board, segment, again, slice.To, prices, seed), prices);
        return island;
    }
}
