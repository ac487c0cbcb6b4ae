namespace Timetabling.Solver.Courses;

/// <summary>The students' days, and what changing them costs.</summary>
internal abstract class StudentDays
{
    /// <summary>Makes an event's students busy from a period if they were free, or free if they were busy with it.</summary>
    public abstract void Toggle(int e, int period);

    /// <summary>What an event that is not in their days would add to its students' costs from a period.</summary>
    public abstract long CostAt(int e, int period);

    /// <summary>What an event that is in their days adds to its students' costs.</summary>
    public virtual long CostOfPlaced(int e, int period)
    {
        Toggle(e, period);
        var cost = CostAt(e, period);
        Toggle(e, period);
        return cost;
    }

    /// <summary>
    /// The change in cost if a placed event goes to another period and a second, unless it is
    /// <see cref="Boards.Board.Nowhere"/>, goes from its own period to the one left.
    /// </summary>
    public abstract long CostOfSwapping(int e, int from, int to, int other, int otherFrom);
}
