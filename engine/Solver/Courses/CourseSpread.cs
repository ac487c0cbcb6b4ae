using System.Numerics;
using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>
/// What each course pays for its lectures' days and rooms. A course has few, so it is costed afresh when one moves.
/// </summary>
internal sealed class CourseSpread
{
    private readonly CourseTable table;
    private readonly ulong[] weeksOf;
    private readonly int[] periodOf;
    private readonly int[] roomOf;
    private readonly long[] costs;

    /// <param name="periodOf">The owner's, which it changes before it calls <see cref="Update"/>; likewise the rooms.</param>
    public CourseSpread(CourseBlueprint blueprint, int[] periodOf, int[] roomOf)
    {
        (table, weeksOf, this.periodOf, this.roomOf) = (blueprint.CourseTable!, blueprint.WeeksOf, periodOf, roomOf);
        costs = [.. table.Lectures.Select((_, course) => WorkOut(course))];
    }

    public long Cost => costs.Sum();

    /// <summary>The other lectures of an event's course, and itself.</summary>
    public int[] Fellows(int e) =>
        table.CourseOf.At(e) is var course and not CourseTable.NoCourse ? table.Lectures.At(course) : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOfCourse(int e) => table.CourseOf.At(e) is var course and not CourseTable.NoCourse ? costs.At(course) : 0;

    /// <summary>What a room would add for being new to the other lectures of an event's course.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOfRoom(int e, int room)
    {
        var (any, known) = (false, false);
        foreach (var other in Fellows(e))
        {
            var counts = (other != e) & (periodOf.At(other) != Board.Nowhere);
            (any, known) = (any | counts, known | (counts & (roomOf.At(other) == room)));
        }

        return table.RoomWeight * (long)Bits.Of(any & !known);
    }

    /// <summary>Recosts an event's course after the event has come or gone, and gives the change.</summary>
    public long Update(int e)
    {
        if (table.CourseOf.At(e) is not (var course and not CourseTable.NoCourse))
        {
            return 0;
        }

        var before = costs.At(course);
        return (costs.At(course) = WorkOut(course)) - before;
    }

    private long WorkOut(int course)
    {
        var lectures = table.Lectures.At(course);
        var (days, rooms) = (0u, 0);
        for (var i = 0; i < lectures.Length; i++)
        {
            if (periodOf.At(lectures.At(i)) is var period and not Board.Nowhere)
            {
                days |= 1u << table.Weekdays.At(period);
                var (room, known) = (roomOf.At(lectures.At(i)), false);
                for (var j = 0; j < i; j++)
                {
                    known |= (roomOf.At(lectures.At(j)) == room) & (periodOf.At(lectures.At(j)) != Board.Nowhere);
                }

                rooms += (int)Bits.Of(!known);
            }
        }

        return (table.DayWeight * Math.Max(0, table.MinDays.At(course) - BitOperations.PopCount(days)))
            + (table.RoomWeight * Math.Max(0, rooms - 1))
            + (table.GapCosts.At(course) is { } gapCosts ? CostOfGaps(lectures, gapCosts) : 0);
    }

    /// <summary>
    /// Each lecture against the latest before it that shares a week. On one day, the lower number is the earlier.
    /// </summary>
    private long CostOfGaps(int[] lectures, long[] gapCosts)
    {
        long cost = 0;
        foreach (var e in lectures)
        {
            var gap = int.MaxValue;
            foreach (var other in periodOf.At(e) == Board.Nowhere ? [] : lectures)
            {
                if (periodOf.At(other) != Board.Nowhere && (weeksOf.At(e) & weeksOf.At(other)) != 0)
                {
                    var days = table.Weekdays.At(periodOf.At(e)) - table.Weekdays.At(periodOf.At(other));
                    gap = days > 0 || (days == 0 && other < e) ? Math.Min(gap, days) : gap;
                }
            }

            cost += gap == int.MaxValue ? 0 : gapCosts[gap];
        }

        return cost;
    }
}
