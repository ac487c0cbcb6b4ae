using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>
/// Students' days where each event is one period in every week, and each student one person. A move is costed by reading
/// alone.
/// </summary>
internal sealed class SimpleDays : StudentDays
{
    /// <summary>Lists of students are read this many at a time, so that their look-ups overlap in the processor.</summary>
    public const int Stride = 4;

    private readonly WeekShape week;
    private readonly int[][] studentsOf;
    private readonly int[] counts;

    // For each period, its day's row: for each student, a bit for each of the day's periods in which they have an event.
    private readonly ulong[][] patterns;

    public SimpleDays(CourseData data)
    {
        week = data.Week;
        studentsOf = data.Attendance.Padded;
        counts = Array.ConvertAll(data.Attendance.Of, students => students.Length);
        ulong[][] days = [.. Enumerable.Range(0, week.Days).Select(_ => new ulong[data.Attendance.HeadCounts.Length + 1])];
        patterns = Array.ConvertAll(week.DayOf, day => days[day]);
    }

    public override void Toggle(int e, int period)
    {
        var day = patterns.At(period);
        var bit = week.BitOf.At(period);
        foreach (var student in studentsOf.At(e).AsSpan(0, counts.At(e)))
        {
            day.At(student) ^= bit;
        }
    }

    public override long CostAt(int e, int period)
    {
        var day = patterns.At(period);
        var students = studentsOf.At(e).AsSpan(0, counts.At(e));
        var cost = (long)students.Length * week.LastPeriodCosts.At(period);
        if (week.Worths is not { } worths)
        {
            return cost + WorkOutCost(students, period);
        }

        var worth = worths.At(period);
        foreach (var student in students)
        {
            cost += worth.At((int)day.At(student));
        }

        return cost;
    }

    /// <summary>A period's worth does not depend on its own bit.</summary>
    public override long CostOfPlaced(int e, int period) => CostAt(e, period);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override long CostOfSwapping(int e, int from, int to, int other, int otherFrom) =>
        CostOfMoving(e, from, to) + (other == Board.Nowhere ? 0 : CostOfMoving(other, to, from));

    /// <summary>
    /// The change in cost when an event goes from its period to another. When two events change places their changes add
    /// up, since the terms for a student of both cancel.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostOfMoving(int e, int from, int to)
    {
        var oldDay = patterns.At(from);
        var newDay = patterns.At(to);

        // Within one day, both periods are masked out of each pattern, so that each is valued with the other free.
        var others = ~((week.BitOf.At(from) | week.BitOf.At(to)) & (0 - Bits.Of(oldDay == newDay)));
        var change = (long)counts.At(e) * (week.LastPeriodCosts.At(to) - week.LastPeriodCosts.At(from));
        var students = studentsOf.At(e);
        if (week.Worths is not { } worths)
        {
            return change + WorkOutMove(students, from, to, others);
        }

        var oldWorth = worths.At(from);
        var newWorth = worths.At(to);
        for (var i = 0; i < students.Length; i += Stride)
        {
            var a = students.At(i);
            var b = students.At(i + 1);
            var c = students.At(i + 2);
            var d = students.At(i + 3);
            change +=
                newWorth.At((int)(newDay.At(a) & others))
                - oldWorth.At((int)(oldDay.At(a) & others))
                + newWorth.At((int)(newDay.At(b) & others))
                - oldWorth.At((int)(oldDay.At(b) & others))
                + newWorth.At((int)(newDay.At(c) & others))
                - oldWorth.At((int)(oldDay.At(c) & others))
                + newWorth.At((int)(newDay.At(d) & others))
                - oldWorth.At((int)(oldDay.At(d) & others));
        }

        return change;
    }

    private long WorkOutCost(ReadOnlySpan<int> students, int period)
    {
        long cost = 0;
        foreach (var student in students)
        {
            cost += week.Worth(period, patterns[period][student]);
        }

        return cost;
    }

    private long WorkOutMove(int[] students, int from, int to, ulong others)
    {
        long change = 0;
        foreach (var student in students)
        {
            change += week.Worth(to, patterns[to][student] & others) - week.Worth(from, patterns[from][student] & others);
        }

        return change;
    }
}
