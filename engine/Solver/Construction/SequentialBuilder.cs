using Timetabling.Solver.Boards;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Construction;

/// <summary>
/// The sequential construction of Asmuni et al.: the hardest event goes into the last of its cheapest periods, and one
/// that has no period is rescheduled by moving or ejecting the events in its way.
/// </summary>
internal sealed class SequentialBuilder
{
    // The course paper gives up after 500 to 1,000 on 400 events. Here each event adds one more.
    private const int LeastRescheduleLimit = 500;

    private readonly Board board;
    private readonly OrderingRecipe recipe;
    private readonly Difficulty difficulty;
    private readonly EventQueue queue;
    private readonly EjectionChooser ejections;

    // The events that had no period when their turn first came, and those that rescheduling sent back to the queue.
    private readonly HashSet<int> skipped = [];
    private readonly HashSet<int> requeued = [];
    private Rng rng;

    public SequentialBuilder(Board board, OrderingRecipe recipe, ulong seed)
    {
        this.board = board;
        this.recipe = recipe;
        difficulty = new Difficulty(board, recipe);
        queue = new EventQueue(board.Data.Events);
        ejections = new EjectionChooser(board);
        rng = new Rng(seed);
    }

    /// <summary>How many events had no period when their turn first came.</summary>
    public int Skipped => skipped.Count;

    /// <summary>How many times the rescheduling procedure ran.</summary>
    public int Reschedules { get; private set; }

    // A published timetable is left to repair, which keeps the best that it meets.
    private bool MayReschedule =>
        recipe.Backtracks
        && board.Data.Problem.Published is null
        && Reschedules < LeastRescheduleLimit + board.Data.Events
        && !board.IsAsFullAsCanBe;

    /// <summary>Places what it can of the board's unplaced events.</summary>
    public void Build(Meter meter)
    {
        PlacePins();
        if (recipe.StartsWithClique)
        {
            foreach (var e in Cliques.Largest(board.Data).Where(IsUnplaced))
            {
                TryPlace(e);
            }
        }

        // The paper on exams sets stuck events aside until the rest are placed. That on weekly courses deals with them at once.
        if (!board.Data.Problem.RepeatsWeekly)
        {
            PlaceInTurn(meter, reschedules: false);
        }

        PlaceInTurn(meter, reschedules: true);
    }

    /// <summary>Gives each unplaced event a turn, the hardest first.</summary>
    private void PlaceInTurn(Meter meter, bool reschedules)
    {
        if (meter.IsSpent)
        {
            return;
        }

        EnqueueUnplaced();
        while (!queue.IsEmpty && !meter.IsSpent)
        {
            var e = recipe.IsRandom ? TakeOneOfTheHardest() : queue.Take();
            if (!IsUnplaced(e) || TryPlace(e))
            {
                continue;
            }

            if (!requeued.Contains(e))
            {
                skipped.Add(e);
            }

            if (reschedules && MayReschedule)
            {
                Reschedule(e);
            }
        }
    }

    private bool IsUnplaced(int e) => board.PeriodOf[e] == Board.Nowhere;

    /// <summary>Pinned events go first, and what the board already holds makes way for them.</summary>
    private void PlacePins()
    {
        var data = board.Data;
        var pinned = Enumerable.Range(0, data.Events).Where(e => data.IsPinned[e]);
        foreach (var e in pinned.OrderBy(e => data.Domains[e].Length))
        {
            if (IsUnplaced(e) && !TryPlace(e))
            {
                Reschedule(e, sparesPins: true);
            }
        }
    }

    /// <summary>Each event is passed over for the next hardest with a chance of one in two.</summary>
    private int TakeOneOfTheHardest()
    {
        var e = queue.Take();
        if (queue.IsEmpty || rng.Below(2) == 0)
        {
            return e;
        }

        var instead = TakeOneOfTheHardest();
        queue.Set(e, difficulty.Weigh(e));
        return instead;
    }

    private void EnqueueUnplaced()
    {
        foreach (var e in board.Unplaced.Members)
        {
            queue.Set(e, difficulty.Weigh(e));
        }
    }

    private bool TryPlace(int e)
    {
        var period = board.CheapestPeriod(e);
        if (period == Board.Nowhere)
        {
            return false;
        }

        board.Place(e, period);
        difficulty.Update(e, period, queue);
        return true;
    }

    /// <summary>
    /// As printed, the procedure clears the period with the fewest events in the way, and so ejects the same few for ever.
    /// Here an event counts for more each time it has needed rescheduling, which steers the choice elsewhere.
    /// </summary>
    private void Reschedule(int e, bool sparesPins = false)
    {
        var period = ejections.LightestPeriod(e, ref rng, sparesPins);
        if (period == Board.Nowhere)
        {
            return;
        }

        Reschedules++;
        ejections.Weights[e]++;
        int[] blockers = [.. ejections.Chosen];
        foreach (var blocker in blockers)
        {
            var old = board.PeriodOf[blocker];
            board.Remove(blocker);
            difficulty.Update(blocker, old, queue);
        }

        board.Place(e, period);
        difficulty.Update(e, period, queue);

        // A fixed event has one period to go back to, so it chooses its rooms before the others do.
        foreach (var blocker in blockers.OrderByDescending(ejections.IsFixed))
        {
            if (!TryPlace(blocker))
            {
                requeued.Add(blocker);
                queue.Set(blocker, difficulty.Weigh(blocker));
            }
        }
    }
}
