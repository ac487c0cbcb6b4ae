using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>
/// What each course pays for how its lectures are spread: over too few days, over more than one room, or with the wrong number
/// of days between them. It counts each course's lectures by day and by room, so that a move is costed from two counts.
/// </summary>
internal sealed class CourseSpread
{
    private readonly CourseTable table;
    private readonly ulong[] weeksOf;
    private readonly int[] periodOf;

    // For each course, how many of its placed lectures are on each weekday and in each room.
    private readonly Grid<ushort> onDay;
    private readonly Grid<ushort> inRoom;
    private readonly Tally[] tallies;

    /// <param name="periodOf">The owner's, which it changes before it calls <see cref="Update"/>.</param>
    public CourseSpread(CourseData data, int[] periodOf)
    {
        (table, weeksOf, this.periodOf) = (data.CourseTable!, data.WeeksOf, periodOf);
        onDay = Grid<ushort>.Unpadded(table.Lectures.Length, Limits.DaysInAWeek);
        inRoom = Grid<ushort>.Unpadded(table.Lectures.Length, data.Rooms);
        tallies = [.. table.MinDays.Select(days => new Tally { DaysShort = days, Cost = table.DayWeight * days })];
    }

    public long Cost => tallies.Sum(tally => tally.Cost);

    /// <summary>The other lectures of an event's course, and itself.</summary>
    public int[] Fellows(int e) => table.Lectures.At(table.CourseOf.At(e));

    public bool AreFellows(int e, int other) =>
        table.CourseOf.At(e) is var course and not CourseTable.NoCourse && course == table.CourseOf.At(other);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOfCourse(int e) => tallies.At(table.CourseOf.At(e)).Cost;

    /// <summary>What a room would add for being new to the other lectures of a lifted event's course.</summary>
    public long CostOfRoom(int e, int room)
    {
        var course = table.CourseOf.At(e);
        return table.RoomWeight * (long)Bits.Of((tallies.At(course).Rooms > 0) & (inRoom[course, room] == 0));
    }

    /// <summary>
    /// The change in cost if a placed event went to another period and room: exactly, but that the days between its
    /// course's lectures are taken to come right.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LeastChange(int e, int from, int fromRoom, int to, int toRoom)
    {
        var (course, fromDay, toDay) = (table.CourseOf.At(e), table.DayOf.At(from), table.DayOf.At(to));
        ref var tally = ref tallies.At(course);
        var days = KindsGained(onDay, course, fromDay, toDay);
        return (table.DayWeight * (Bits.AtLeastZero(tally.DaysShort - days) - Bits.AtLeastZero(tally.DaysShort)))
            + (table.RoomWeight * KindsGained(inRoom, course, fromRoom, toRoom))
            - tally.CostOfGaps;
    }

    /// <summary>Counts an event in, with a sign of 1, or out, with -1.</summary>
    public void Count(int e, int period, int room, int sign)
    {
        if (table.CourseOf.At(e) is var course and not CourseTable.NoCourse)
        {
            tallies.At(course).DaysShort -= Add(ref onDay[course, table.DayOf.At(period)], sign);
            tallies.At(course).Rooms += Add(ref inRoom[course, room], sign);
        }
    }

    /// <summary>Recosts an event's course after the event has come or gone, and gives the change.</summary>
    public long Update(int e)
    {
        var course = table.CourseOf.At(e);
        ref var tally = ref tallies.At(course);
        var before = tally.Cost;
        tally.CostOfGaps = table.GapCosts.At(course) is { } gapCosts ? CostOfGaps(table.Lectures.At(course), gapCosts) : 0;
        tally.Cost =
            (table.DayWeight * Bits.AtLeastZero(tally.DaysShort))
            + (table.RoomWeight * Bits.AtLeastZero(tally.Rooms - 1))
            + tally.CostOfGaps;
        return tally.Cost - before;
    }

    /// <summary>Changes a count, and gives the change in whether it is above zero.</summary>
    private static int Add(ref ushort count, int sign)
    {
        var before = count;
        count = (ushort)(before + sign);
        return (int)Bits.Of(count > 0) - (int)Bits.Of(before > 0);
    }

    /// <summary>How many more different days, or rooms, a course would have if a lecture went from one to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int KindsGained(Grid<ushort> counts, int course, int from, int to) =>
        ((int)Bits.Of(counts[course, to] == 0) - (int)Bits.Of(counts[course, from] == 1))
        & -(int)Bits.Of((from != to) & (course != CourseTable.NoCourse));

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
                    var days = table.DayOf.At(periodOf.At(e)) - table.DayOf.At(periodOf.At(other));
                    gap = days > 0 || (days == 0 && other < e) ? Math.Min(gap, days) : gap;
                }
            }

            cost += gap == int.MaxValue ? 0 : gapCosts[gap];
        }

        return cost;
    }

    private struct Tally
    {
        /// <summary>The days that the course wants, less those that it has.</summary>
        public int DaysShort;
        public int Rooms;
        public long CostOfGaps;

        /// <summary>In all, as of the last <see cref="Update"/>.</summary>
        public long Cost;
    }
}
