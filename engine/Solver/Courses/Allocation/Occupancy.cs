using System.Runtime.CompilerServices;
using Timetabling.Model.Fuzzy;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>When each of some rooms or people is busy. Events in different weeks may have one of them in one period.</summary>
internal sealed class Occupancy(CourseData data, int count)
{
    private readonly WeekShape week = data.Week;
    private readonly bool hasWeeks = data.HasWeeks;

    // A bit of a day's pattern is set when its period is taken in any week. The weeks are kept only if events differ in them.
    private readonly Grid<ulong> patterns = Grid<ulong>.Unpadded(data.Week.Days, count);
    private readonly Grid<ulong> weeksTaken = Grid<ulong>.Unpadded(data.HasWeeks ? count : 0, data.Periods);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Pattern(int who, int day) => patterns[day, who];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFree(int who, int period, int length, ulong weeks) =>
        (patterns[week.DayOf.At(period), who] & week.Span(period, length)) == 0
        || (hasWeeks && IsFreeInWeeks(who, period, length, weeks));

    /// <summary>How much a booking would change the cost of the idle time in its day.</summary>
    /// <param name="limit">How many idle minutes cost the full weight.</param>
    public long CostOfIdling(int who, int period, int length, int limit, long weight)
    {
        var day = week.DayOf.At(period);
        long CostOf(ulong pattern) => Degree.OfIdling(week.IdleMinutes(day, pattern), limit).Times(weight);

        return CostOf(Pattern(who, day) | week.Span(period, length)) - CostOf(Pattern(who, day));
    }

    /// <summary>Books periods that are free in some weeks, or frees the same booking.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Toggle(int who, int period, int length, ulong weeks)
    {
        ref var pattern = ref patterns[week.DayOf.At(period), who];
        if (!hasWeeks)
        {
            pattern ^= week.Span(period, length);
            return;
        }

        for (var held = period; held < period + length; held++)
        {
            weeksTaken[who, held] ^= weeks;
            pattern = weeksTaken[who, held] == 0 ? pattern & ~week.BitOf.At(held) : pattern | week.BitOf.At(held);
        }
    }

    private bool IsFreeInWeeks(int who, int period, int length, ulong weeks)
    {
        for (var held = period; held < period + length; held++)
        {
            if ((weeksTaken[who, held] & weeks) != 0)
            {
                return false;
            }
        }

        return true;
    }
}
