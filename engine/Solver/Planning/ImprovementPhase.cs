using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.Evolution;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Improvement;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Planning;

/// <summary>Runs the chosen method for one slice, and leaves on the island what the method needs in order to go on.</summary>
internal sealed class ImprovementPhase(SliceState state)
{
    // How far down its first cooling a recombined timetable starts. Any hotter and it would keep less of what its parents had.
    private const double ChildCoolsFrom = 0.4;

    // The share of a slice's time that putting back ejected events may add to it.
    private const double PutBackShare = 0.05;

    private readonly Slice slice = state.Slice;

    // Repair uses the slice's seed itself.
    private readonly ulong seed = Rng.Derive(state.Slice.Seed, 1);

    public void Run()
    {
        if (!state.Island.IsImproving)
        {
            // The method starts from the fullest timetable, and repair's weights mean nothing to it.
            state.Island = state.Island with
            {
                IsImproving = true,
                Current = state.Island.Best,
                Weights = [],
                BreachWeights = [],
            };
        }

        var island = state.Island;
        if (slice.Mate is not null && island.Schedule is not null)
        {
            var child = Recombination.Of(island.Best.Timetable, slice.Mate, state.Data.Periods, seed);
            PutBackEjectedEvents(state.SearchFrom(child, CompleteAndAnnealChild));
            return;
        }

        var start = Restarts.StartOf(slice, island).Timetable;
        switch (slice.Search.Method)
        {
            case Method.Deluge:
                state.SearchFrom(start, RunDeluge);
                break;
            case Method.Composite:
                state.SearchFrom(start, RunComposite);
                break;
            case Method.Genetic:
                state.SearchFrom(start, RunGenetic);
                break;
            default:
                PutBackEjectedEvents(state.SearchFrom(start, Anneal));
                break;
        }
    }

    private void RunDeluge(Board board, SearchSegment segment)
    {
        var prices = new UnplacedPrices(board) { Learned = state.Island.Weights };
        var waterLevel = board.Search(new Deluge(board, segment, state.Island.Schedule, prices, seed), prices);
        state.Island = state.Island with { Schedule = waterLevel };
    }

    private void RunComposite(Board board, SearchSegment segment) =>
        state.Tally = Composite.Run(GridBoard.From(board), segment, slice.Search.Neighbourhoods, slice.Search.WorkPerMove, seed);

    private void RunGenetic(Board board, SearchSegment segment)
    {
        var search = slice.Search;
        var genetic = new GeneticAlgorithm(GridBoard.From(board), segment, search.Operators, search.WorkPerMove, seed);
        var population = genetic.Run(state.Island.Population, state.Island.Best.Timetable);
        state.Island = state.Island with { Population = population };
    }

    private void Anneal(Board board, SearchSegment segment)
    {
        // A memetic run's islands must be cold by the time that they are recombined.
        var coldBy = slice.Search.Method == Method.Memetic ? Math.Max(Plan.RecombinesFrom, slice.To) : 1;
        var prices = new UnplacedPrices(board) { Learned = state.Island.Weights };
        var annealer = new Annealer(board, segment, state.Island.Schedule, coldBy, prices, seed)
        {
            IsSettling = Restarts.IsSettling(slice),
        };
        var schedule = board.Search(annealer, prices);
        state.Island = state.Island with { Schedule = schedule, Weights = prices.Learned };
    }

    /// <summary>Places the events that recombination left out, in at most half the slice, and cools once in the rest.</summary>
    private void CompleteAndAnnealChild(Board board, SearchSegment segment)
    {
        new SequentialBuilder(board, OrderingRecipe.DefaultFor(state.Data.Problem), seed).Build(state.Meter);
        Repair.Run(board, segment, until: (slice.From + slice.To) / 2, learned: [], seed);

        var firstCooling = state.Island.Schedule!;
        var cooling = new Schedule(segment.Position, slice.To, firstCooling.Geometric(ChildCoolsFrom), firstCooling.Last);
        var prices = new UnplacedPrices(board);
        board.Search(new Annealer(board, segment, cooling, slice.To, prices, seed), prices);
    }

    /// <summary>
    /// Annealing may keep a few costly events out for most of a run, and so meet no timetable that counts as better. The
    /// island goes on without them, but its best may gain.
    /// </summary>
    private void PutBackEjectedEvents(Board board)
    {
        var best = state.Island.Best.Standing;
        var isCheaperButLessFull = board.Cost < best.Cost && board.Unplaced.Count > best.Unplaced;
        if (isCheaperButLessFull && Repair.Briefly(board, best, slice.Time * PutBackShare, seed) is { } repaired)
        {
            state.Island = state.Island with { Best = new Candidate(board.Kept(), repaired) };
        }
    }
}
