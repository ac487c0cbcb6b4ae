using System.Numerics;
using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>
/// The week's periods as bits, a word for each day, and what a student pays for a day's pattern. A break has a bit of its
/// own that is never set, so no run crosses it.
/// </summary>
internal sealed class WeekShape
{
    // Days of up to this many bits have every pattern's cost looked up; longer ones have it worked out. Each bit
    // more doubles the tables, which pay only while they stay in the cache.
    private const int TabulatedBits = 12;
    private const int BitsInADay = 64;

    private readonly (int Consecutive, int Single, int Isolated) weights;
    private readonly Grid<int> minutes;
    private readonly Grid<int> neighbours;

    public WeekShape(CourseProblem problem)
    {
        weights = (problem.Weights.Consecutive ?? 0, problem.Weights.SingleEventDay ?? 0, problem.Weights.Isolated ?? 0);
        var days = problem.Periods.GroupBy(period => period.Day).ToList();
        Days = days.Count;
        DayOf = [.. days.SelectMany((day, index) => day.Select(_ => index))];
        LastPeriodCosts = [.. problem.Periods.Select((_, p) => problem.IsLastOfDay(p) ? problem.Weights.LastPeriod ?? 0 : 0)];
        BitOf = new ulong[DayOf.Length];
        minutes = new Grid<int>(Days, BitsInADay);
        for (var p = 0; p < BitOf.Length; p++)
        {
            BitOf[p] = p == 0 || DayOf[p] != DayOf[p - 1] ? 1 : BitOf[p - 1] << (problem.FollowsOn(p) ? 1 : 2);
            minutes[DayOf[p], BitOperations.Log2(BitOf[p])] = problem.Periods[p].Minutes;
        }

        neighbours = Grid<int>.Unpadded(BitOf.Length, 2);
        for (var p = 0; p < BitOf.Length; p++)
        {
            int? before = problem.FollowsOn(p) ? p - 1 : null;
            int? after = p + 1 < BitOf.Length && problem.FollowsOn(p + 1) ? p + 1 : null;
            neighbours[p, 0] = before ?? after ?? Board.Nowhere;
            neighbours[p, 1] = after ?? before ?? Board.Nowhere;
        }

        Comfort = new DayComfort(problem, Days, period => (DayOf[period], BitOf[period]));
        var highest = BitOf.DefaultIfEmpty().Max();
        if (highest < 1 << TabulatedBits)
        {
            // Periods with one bit share a table if their days are alike, which keeps the tables in the cache.
            Worths = new int[BitOf.Length][];
            for (var p = 0; p < BitOf.Length; p++)
            {
                var alike = Enumerable.Range(0, p + 1).First(q => BitOf[q] == BitOf[p] && Comfort.AreAlike(DayOf[q], DayOf[p]));
                Worths[p] = Worths[alike] ?? [.. Enumerable.Range(0, 2 * (int)highest).Select(busy => WorkOut(p, (ulong)busy))];
            }
        }
    }

    public int Days { get; }

    public DayComfort Comfort { get; }

    /// <summary>For each period, its day's place among the days that have periods.</summary>
    public int[] DayOf { get; }

    /// <summary>For each period, its bit in its day's pattern.</summary>
    public ulong[] BitOf { get; }

    /// <summary>For each period, what a student pays for being busy in it, whatever else the day holds.</summary>
    public int[] LastPeriodCosts { get; }

    /// <summary>For each period, <see cref="Worth"/> by pattern; null when days are too long to tabulate.</summary>
    public int[][]? Worths { get; }

    /// <summary>The pattern of so many periods on end, from a first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Span(int period, int length) => (BitOf.At(period) << length) - BitOf.At(period);

    /// <summary>
    /// The period just before another, for a side of 0, or just after, for 1. At a break or a day's end it is the one on
    /// the other side, if any.
    /// </summary>
    public int Beside(int period, int side) => neighbours[period, side];

    /// <summary>How much dearer a day of one-period events is with a period busy than with it free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Worth(int period, ulong pattern) =>
        Worths is { } tables ? tables.At(period).At((int)pattern) : WorkOut(period, pattern);

    /// <summary>
    /// The cost of a day's long runs, its isolated events, its having just one, its waits and its having no lunch.
    /// </summary>
    /// <param name="starts">The busy periods in which an event starts.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CostOf(int day, ulong busy, ulong starts)
    {
        // Adding one at the foot of a run carries past its top only if no later event starts within it.
        var feet = busy & ~(busy << 1);
        var later = starts & (busy << 1);
        var isolated = ((busy & ~later) + feet) & ~busy;
        return (weights.Consecutive * BitOperations.PopCount(busy & (busy >> 1) & (busy >> 2)))
            + (weights.Isolated * BitOperations.PopCount(isolated))
            + (weights.Single * (int)Bits.Of(BitOperations.PopCount(starts) == 1))
            + (Comfort.StudentsPay ? Comfort.OfAStudent(day, busy) : 0);
    }

    /// <summary>The minutes of a day's free periods that lie between busy ones.</summary>
    public int IdleMinutes(int day, ulong busy)
    {
        var idle = 0;
        for (var free = Bits.Between(busy); free != 0; free &= free - 1)
        {
            idle += minutes[day, BitOperations.TrailingZeroCount(free)];
        }

        return idle;
    }

    private int WorkOut(int period, ulong pattern)
    {
        var with = pattern | BitOf.At(period);
        var without = pattern & ~BitOf.At(period);
        return CostOf(DayOf.At(period), with, with) - CostOf(DayOf.At(period), without, without);
    }
}
