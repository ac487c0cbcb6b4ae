using Timetabling.Model;
using Timetabling.Solver.General.Tables;

namespace Timetabling.Solver.General.Sets;

/// <summary>The costs of a course's lectures being on too few days, or the wrong number of days apart.</summary>
/// <param name="lectures">In ascending order.</param>
internal sealed class LectureSpread(int[] lectures, Course course, CourseWeights weights) : SetRule(lectures)
{
    private readonly long dayWeight = weights.WorkingDays ?? 0;

    // For each number of days between two lectures. It is empty if any number will do.
    private readonly long[] apartCosts =
        course.DaysApart is { } wanted && weights.DaysApart > 0 && lectures.Length > 1
            ?
            [
                .. Enumerable
                    .Range(0, 2 * Limits.DaysInAWeek)
                    .Select(days => wanted.Violation(days).Times(weights.DaysApart.Value)),
            ]
            : [];

    public bool CanCost => dayWeight * course.MinDays > 0 || apartCosts.Length > 0;

    public override long MostSaved => (dayWeight * course.MinDays) + apartCosts.DefaultIfEmpty().Max();

    public override long Cost(Time[] times)
    {
        var days = 0;
        long cost = 0;
        foreach (var e in Events)
        {
            days |= times[e].Days;
            cost += apartCosts.Length > 0 && int.IsPow2(times[e].Days) ? CostOfGapBefore(e, times) : 0;
        }

        return cost + (dayWeight * Math.Max(0, course.MinDays - int.PopCount(days)));
    }

    /// <summary>Lectures are in order of day and then of number. Those with several days are left out.</summary>
    private long CostOfGapBefore(int e, Time[] times)
    {
        var day = times[e].FirstDay;
        var previous = -1;
        foreach (var other in Events)
        {
            ref readonly var time = ref times[other];
            var isEarlier = time.FirstDay < day || (time.FirstDay == day && other < e);
            if (isEarlier && int.IsPow2(time.Days) && (time.Weeks & times[e].Weeks) != 0)
            {
                previous = Math.Max(previous, time.FirstDay);
            }
        }

        return previous < 0 ? 0 : apartCosts[day - previous];
    }
}
