using System.Numerics;
using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>The shape of the week, and what a student pays for a day, given as a bit for each busy period.</summary>
internal sealed class Week
{
    // Days of up to this many periods have every pattern's cost looked up; longer ones have it worked out.
    private const int TabulatedPeriods = 12;

    private readonly CourseWeights weights;

    public Week(CourseProblem problem)
    {
        weights = problem.Weights;
        var days = problem.Periods.GroupBy(period => period.Day).ToList();
        Days = days.Count;
        DayOf = [.. days.SelectMany((day, index) => day.Select(_ => index))];
        BitOf = [.. days.SelectMany(day => day.Select((_, index) => 1UL << index))];
        LastPeriodCosts = [.. problem.Periods.Select((_, p) => problem.IsLastOfDay(p) ? weights.LastPeriod : 0)];

        var longest = days.Select(day => day.Count()).DefaultIfEmpty().Max();
        if (longest <= TabulatedPeriods)
        {
            var tables = BitOf.Distinct().ToDictionary(
                bit => bit, bit => Enumerable.Range(0, 1 << longest).Select(pattern => WorkOut(bit, (ulong)pattern)).ToArray());
            Worths = Array.ConvertAll(BitOf, bit => tables[bit]);
        }
    }

    public int Days { get; }

    public int[] DayOf { get; }

    /// <summary>For each period, its bit in its day's pattern.</summary>
    public ulong[] BitOf { get; }

    /// <summary>For each period, what a student pays for being busy in it, whatever else the day holds.</summary>
    public int[] LastPeriodCosts { get; }

    /// <summary>For each period, <see cref="Worth"/> by pattern; null when days are too long to tabulate.</summary>
    public int[][]? Worths { get; }

    /// <summary>How much dearer a day's runs and single events are with a period busy than with it free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Worth(int period, ulong pattern) =>
        Worths is { } tables ? tables.At(period).At((int)pattern) : WorkOut(BitOf.At(period), pattern);

    private int WorkOut(ulong bit, ulong pattern) => CostOf(pattern | bit) - CostOf(pattern & ~bit);

    private int CostOf(ulong pattern) =>
        (weights.Consecutive * BitOperations.PopCount(pattern & (pattern >> 1) & (pattern >> 2)))
        + (BitOperations.IsPow2(pattern) ? weights.SingleEventDay : 0);
}
