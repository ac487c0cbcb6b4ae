using Timetabling.Solver.Boards;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Construction;

/// <summary>
/// The sequential construction of Asmuni et al.: the hardest event goes into the last of its cheapest periods, and one
/// that has no period is rescheduled by moving or bumping the events in its way.
/// </summary>
internal sealed class SequentialBuilder
{
    private readonly Board board;
    private readonly OrderingRecipe recipe;
    private readonly Difficulty difficulty;
    private readonly EventQueue queue;
    private readonly Bumping bumping;
    private Rng rng;

    public SequentialBuilder(Board board, OrderingRecipe recipe, ulong seed)
    {
        (this.board, this.recipe) = (board, recipe);
        difficulty = new Difficulty(board, recipe);
        queue = new EventQueue(board.Data.Events);
        bumping = new Bumping(board);
        rng = new Rng(seed);
    }

    /// <summary>How many events had no period when their turn first came.</summary>
    public int Skipped { get; private set; }

    /// <summary>How many times the rescheduling procedure ran.</summary>
    public int Reschedules { get; private set; }

    // The course paper gives up after 500 to 1,000 on 400 events. A published timetable is left to repair, which keeps
    // the best that it meets.
    private int RescheduleLimit =>
        recipe.Backtracks && board.Data.Problem.Published is null ? 500 + board.Data.Events : 0;

    /// <summary>Places what it can of the board's unplaced events.</summary>
    public void Build(Meter meter)
    {
        // The paper on exams sets stuck events aside until the rest are placed. That on weekly courses deals with them at once.
        var defers = !board.Data.Problem.RepeatsWeekly;
        var stuck = new HashSet<int>();
        var bumped = new HashSet<int>();
        PlacePins(bumped);
        foreach (var e in (recipe.StartsWithClique ? Cliques.Largest(board.Data) : []).Where(IsUnplaced))
        {
            TryPlace(e);
        }

        EnqueueUnplaced();
        while (!queue.IsEmpty && !meter.IsSpent)
        {
            var e = recipe.IsRandom ? TakeOneOfTheHardest() : queue.Take();
            if (IsUnplaced(e) && !TryPlace(e))
            {
                Skipped += !bumped.Contains(e) && stuck.Add(e) ? 1 : 0;
                if (!defers && Reschedules < RescheduleLimit && !board.IsAsFullAsCanBe)
                {
                    Reschedule(e, bumped);
                }
            }

            if (defers && queue.IsEmpty)
            {
                defers = false;
                EnqueueUnplaced();
            }
        }
    }

    private bool IsUnplaced(int e) => board.PeriodOf[e] == Board.Nowhere;

    /// <summary>Pinned events go first, and what the board already holds makes way for them.</summary>
    private void PlacePins(HashSet<int> bumped)
    {
        var data = board.Data;
        var pinned = Enumerable.Range(0, data.Events).Where(e => data.IsPinned[e]);
        foreach (var e in pinned.OrderBy(e => data.Domains[e].Length).Where(e => IsUnplaced(e) && !TryPlace(e)))
        {
            Reschedule(e, bumped, sparesPins: true);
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
        if (period != Board.Nowhere)
        {
            board.Place(e, period);
            difficulty.Update(e, period, queue);
        }

        return period != Board.Nowhere;
    }

    /// <summary>
    /// As printed, the procedure clears the period with the fewest events in the way, and so bumps the same few for ever.
    /// Here an event counts for more each time it has needed rescheduling, which steers the choice elsewhere.
    /// </summary>
    private void Reschedule(int e, HashSet<int> bumped, bool sparesPins = false)
    {
        var period = bumping.LightestPeriod(e, ref rng, sparesPins);
        if (period == Board.Nowhere)
        {
            return;
        }

        Reschedules++;
        bumping.Weights[e]++;
        int[] blockers = [.. bumping.Chosen];
        foreach (var blocker in blockers)
        {
            var old = board.PeriodOf[blocker];
            board.Remove(blocker);
            difficulty.Update(blocker, old, queue);
        }

        board.Place(e, period);
        difficulty.Update(e, period, queue);
        foreach (var blocker in blockers.OrderByDescending(bumping.IsFixed).Where(blocker => !TryPlace(blocker)))
        {
            bumped.Add(blocker);
            queue.Set(blocker, difficulty.Weigh(blocker));
        }
    }
}
