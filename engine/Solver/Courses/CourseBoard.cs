using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>
/// The times of a week being worked on: which events would clash where, and what the students' days cost. A subclass adds
/// the rooms.
/// </summary>
internal abstract class CourseBoard(CourseData data, StudentDays students) : GridBoard(data)
{
    public new CourseData Data { get; } = data;

    public ClashTable Clashes { get; } = new(data);

    public StudentDays Students { get; } = students;

    public override long PenaltyOf(int e) => Students.CostOfPlaced(e, PeriodOf[e]) + Data.PeriodCosts[e][PeriodOf[e]];

    /// <summary>Whether an event's domain, its students and its pair rules let it start in a period.</summary>
    protected bool IsOpenBarRooms(int e, int period) =>
        Clashes.Count(e, period) == 0 && Data.PairRules.CostAt(e, period, PeriodOf) != Blocked;

    /// <summary>What an unplaced event would pay for a period, apart from rooms and teachers.</summary>
    protected long CostOfTime(int e, int period) => Students.CostAt(e, period) + Data.PeriodCosts[e][period];

    /// <summary>Gives an unplaced event a period, and adds what that costs.</summary>
    protected void Enter(int e, int period)
    {
        Cost += CostOfTime(e, period);
        Shift(e, period);
    }

    /// <summary>Takes a placed event's period from it, and subtracts what that saves.</summary>
    protected void Leave(int e)
    {
        var period = PeriodOf[e];
        Shift(e, Nowhere);
        Cost -= CostOfTime(e, period);
    }

    /// <summary>Records the new periods of a move's events. The caller adds its cost.</summary>
    protected void Shift(in Displacement move)
    {
        if (move.Period != PeriodOf.At(move.Event))
        {
            Shift(move.Event, move.Period);
        }

        if (move.Other != Nowhere && move.OtherPeriod != PeriodOf.At(move.Other))
        {
            Shift(move.Other, move.OtherPeriod);
        }
    }

    /// <summary>Records an event's new period, or its removal, in the clashes and the students' days.</summary>
    private void Shift(int e, int period)
    {
        var former = PeriodOf.At(e);
        if (former != Nowhere)
        {
            Clashes.Remove(e, former);
            Students.Toggle(e, former);
        }

        if (period != Nowhere)
        {
            Clashes.Add(e, period);
            Students.Toggle(e, period);
        }

        SetPeriod(e, period);
    }
}
