using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>
/// The parts of an exam board that are dear to cost: rooms, pair rules, ties and limits on load. A change is tried here by
/// lifting exams out and lowering them elsewhere, and undone if it fails, before the board's own tables are touched.
/// </summary>
internal sealed class SideConstraints
{
    private readonly PairRuleTable rules;
    private readonly StudentLoads[] loads;
    private readonly TieCosts? ties;

    // As on the board, except during a trial.
    private readonly int[] periodOf;

    // The trial, and its exams' former rooms end to end.
    private readonly UndoLog<Place> trial = new();
    private readonly Seating[] formerRooms;
    private int formerRoomCount;

    public SideConstraints(ExamData data)
    {
        rules = data.PairRules;
        loads = Array.ConvertAll(data.LoadLimits, table => new StudentLoads(table));
        periodOf = [.. Enumerable.Repeat(Board.Nowhere, data.Events)];
        formerRooms = new Seating[data.Rooms?.Slots ?? 0];
        ties = data.Ties is { } table ? new TieCosts(table, periodOf) : null;
        Seater = data.Rooms is { } rooms ? new ExamSeater(data, rooms, periodOf) : null;
    }

    /// <summary>Null if there are no rooms.</summary>
    public ExamSeater? Seater { get; }

    /// <summary>What the limits on load cost now, and so the most that a move could save on them.</summary>
    public long LoadCost
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            long cost = 0;
            foreach (var load in loads)
            {
                cost += load.Cost;
            }

            return cost;
        }
    }

    /// <summary>
    /// The most that lifting a placed exam could save on rooms, pair rules and ties, if so many are lifted in all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MostSaved(int e, int period, int lifted) =>
        (Seater?.MostSaved(e, period, lifted) ?? 0) + rules.CostAt(e, period, periodOf) + (ties?.PaidBy(e) ?? 0);

    /// <summary>
    /// What lowering a lifted exam would cost, or <see cref="Board.Blocked"/>, and the rooms that it would have.
    /// </summary>
    /// <param name="plan">The rooms that it must have; if none are given, they are chosen.</param>
    public long CostOfLowering(int e, int period, ref ReadOnlySpan<Seating> plan)
    {
        var cost = rules.CostAt(e, period, periodOf);
        if (ties is not null && cost != Board.Blocked)
        {
            var more = ties.CostOfAdding(e, period);
            cost = more == Board.Blocked ? Board.Blocked : cost + more;
        }

        if (Seater is not null && cost != Board.Blocked)
        {
            var more = Seater.CostOf(e, period, ref plan);
            cost = more == Board.Blocked ? Board.Blocked : cost + more;
        }

        for (var i = 0; i < loads.Length && cost != Board.Blocked; i++)
        {
            var more = loads[i].CostOfAdding(e, period);
            cost = more == Board.Blocked ? Board.Blocked : cost + more;
        }

        return cost;
    }

    /// <summary>Lowers a lifted exam if it costs no more than a limit. Gives the cost, or <see cref="Board.Blocked"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long TryLower(int e, int period, long limit, ReadOnlySpan<Seating> plan = default)
    {
        var cost = CostOfLowering(e, period, ref plan);
        if (cost > limit || cost == Board.Blocked)
        {
            return Board.Blocked;
        }

        Lower(e, period, plan);
        return cost;
    }

    /// <summary>Lifts a placed exam as part of a trial, and gives the cost saved.</summary>
    public long Lift(int e)
    {
        var rooms = Seater is null ? [] : Seater.RoomsOf(e);
        trial.Record(e, new Place(periodOf.At(e), formerRoomCount, rooms.Length));

        // An exam nearly always has one room, for which a loop is quicker than a call to copy memory.
        foreach (var seating in rooms)
        {
            formerRooms.At(formerRoomCount++) = seating;
        }

        return TakeOut(e);
    }

    /// <summary>Ends the trial, and lets it stand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit()
    {
        trial.Commit();
        formerRoomCount = 0;
    }

    /// <summary>Ends the trial, putting every lifted exam back as it was.</summary>
    public void Undo()
    {
        trial.Undo(new Undoing(this));
        formerRoomCount = 0;
    }

    /// <summary>
    /// To the exams already in an unplaced exam's way, adds those that its students' loads and its seats call for. False
    /// if they weigh more than a limit, or no exam's leaving would seat it.
    /// </summary>
    public bool AddBlockers(int e, int period, Blockers blockers, long limit)
    {
        foreach (var blocker in blockers.Events)
        {
            Lift(blocker);
        }

        foreach (var load in loads)
        {
            while (blockers.Weight <= limit)
            {
                var blocker = load.FindBlocker(e, period, periodOf, blockers);
                if (blocker == Board.Nowhere)
                {
                    break;
                }

                blockers.Add(blocker);
                Lift(blocker);
            }
        }

        var canBeSeated = true;
        while (canBeSeated && blockers.Weight <= limit && Seater?.InTheWayOf(e, period, blockers) is { } leaving)
        {
            canBeSeated = leaving.Count > 0;
            foreach (var blocker in leaving)
            {
                if (periodOf[blocker] != Board.Nowhere)
                {
                    blockers.Add(blocker);
                    Lift(blocker);
                }
            }
        }

        Undo();
        return canBeSeated && blockers.Weight <= limit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Lower(int e, int period, ReadOnlySpan<Seating> plan)
    {
        Seater?.Seat(e, period, plan);
        ties?.Count(e, period, 1);
        foreach (var load in loads)
        {
            load.Add(e, period);
        }

        periodOf.At(e) = period;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TakeOut(int e)
    {
        var period = periodOf.At(e);
        var saved = rules.CostAt(e, period, periodOf) + (Seater?.Unseat(e, period) ?? 0) + (ties?.Count(e, period, -1) ?? 0);
        foreach (var load in loads)
        {
            saved += load.Remove(e, period);
        }

        periodOf.At(e) = Board.Nowhere;
        return saved;
    }

    /// <summary>Where an exam was before the trial. Its rooms are a slice of <see cref="formerRooms"/>.</summary>
    private readonly record struct Place(int Period, int FirstRoom, int Rooms);

    private readonly struct Undoing(SideConstraints sides) : IUndoable<Place>
    {
        public void TakeOut(int e)
        {
            if (sides.periodOf.At(e) != Board.Nowhere)
            {
                sides.TakeOut(e);
            }
        }

        public void PutBack(int e, in Place place) =>
            sides.Lower(e, place.Period, sides.formerRooms.AsSpan(place.FirstRoom, place.Rooms));
    }
}
