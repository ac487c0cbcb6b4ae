using System.Numerics;
using Timetabling.Model;
using Timetabling.Model.Scoring.Courses;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>How many events each day of a course board has, and what one more would cost there.</summary>
internal sealed class DayCounts
{
    private readonly long weight;

    // For each day, how many more it can take for nothing. It may be negative.
    private readonly int[] spare;

    /// <param name="days">The <see cref="Period.Day"/> of each of the board's days.</param>
    private DayCounts(CourseProblem problem, IEnumerable<int> days)
    {
        weight = problem.Weights.DayBalance!.Value;
        var shares = CrowdedDay.Shares(problem);
        spare = [.. days.Select(day => shares.GetValueOrDefault(day))];
    }

    /// <summary>Null if crowded days cost nothing.</summary>
    /// <inheritdoc cref="DayCounts(CourseProblem, IEnumerable{int})"/>
    public static DayCounts? For(CourseProblem problem, IEnumerable<int> days) =>
        problem.Weights.DayBalance > 0 ? new DayCounts(problem, days) : null;

    /// <param name="days">A bit for each day on which the event meets.</param>
    public long CostOfAdding(int days)
    {
        long cost = 0;
        for (; days != 0; days &= days - 1)
        {
            cost += spare.At(BitOperations.TrailingZeroCount(days)) <= 0 ? weight : 0;
        }

        return cost;
    }

    /// <summary>Adds an event, with a sign of 1, or takes one away, with -1.</summary>
    public void Count(int days, int sign)
    {
        for (; days != 0; days &= days - 1)
        {
            spare.At(BitOperations.TrailingZeroCount(days)) -= sign;
        }
    }
}
