using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Courses;

/// <summary>Which periods of each day each student is busy in, and what changing that costs.</summary>
internal abstract class StudentDays
{
    /// <summary>Adds an event that starts in a period to its students' days, or takes it out if it is there.</summary>
    public abstract void Toggle(int e, int period);

    /// <summary>What an event that is not in their days would add to its students' costs, starting in a period.</summary>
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
    /// The change in cost if a placed event goes to another period, and the event <paramref name="other"/> goes to the one left.
    /// Where there is no other event, it is given as <see cref="Board.Nowhere"/>.
    /// </summary>
    public abstract long CostOfSwapping(int e, int from, int to, int other, int otherFrom);

    /// <summary>
    /// The change in cost if an event, placed or not, goes to a period, and the event <paramref name="ejected"/>, if there is
    /// one, leaves the timetable. It is inlined so that a caller who holds a sealed subclass makes no virtual calls.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOfEjecting(int e, int from, int to, int ejected, int ejectedFrom)
    {
        long saved = 0;
        if (ejected != Board.Nowhere)
        {
            Toggle(ejected, ejectedFrom);
            saved = CostAt(ejected, ejectedFrom);
        }

        var added = from == Board.Nowhere ? CostAt(e, to) : CostOfSwapping(e, from, to, Board.Nowhere, Board.Nowhere);
        if (ejected != Board.Nowhere)
        {
            Toggle(ejected, ejectedFrom);
        }

        return added - saved;
    }
}
