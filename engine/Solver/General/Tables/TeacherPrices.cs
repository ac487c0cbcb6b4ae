using System.Numerics;
using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;
using Timetabling.Solver.Boards;

namespace Timetabling.Solver.General.Tables;

/// <summary>What it costs to give a teacher one more event.</summary>
internal sealed class TeacherPrices
{
    private readonly CourseProblem problem;
    private readonly TimeCatalogue catalogue;
    private readonly Closures absences;
    private readonly IdlePrices idling;
    private readonly PreferredTime[][] preferences;
    private readonly int preferenceWeight;
    private readonly int hoursWeight;

    public TeacherPrices(CourseProblem problem, TimeCatalogue catalogue)
    {
        this.problem = problem;
        this.catalogue = catalogue;
        idling = new IdlePrices(problem.Weights.TeacherGaps, problem.Weights.TeacherGapMinutes, catalogue, isOfTeachers: true);
        preferenceWeight = problem.Weights.PreferredTimes ?? 0;
        hoursWeight = problem.Weights.WeeklyHours ?? 0;
        var byTeacher = problem.Preferences.ToLookup(preference => preference.Teacher);
        preferences = [.. problem.Teachers.Select((_, teacher) => byTeacher[teacher].ToArray())];
        absences = new Closures(problem.Teachers.Length, problem.Periods.Length);
        foreach (var rule in problem.Rules.OfType<UnavailableTeacher>())
        {
            absences.Add(rule.Teacher, rule.Periods, rule.Weight);
        }
    }

    /// <summary>What the teachers cost while none has any event.</summary>
    public long OfEmptyWeek => Enumerable.Range(0, problem.Teachers.Length).Sum(teacher => OfHours(teacher, 0));

    /// <summary>About the most that one event on one day can take off a teacher's cost.</summary>
    public long MostSaved => idling.Weight + hoursWeight;

    /// <summary>Leaving aside clashes and walks. It is <see cref="Board.Blocked"/> if they are away.</summary>
    /// <param name="others">The events that the teacher has.</param>
    /// <param name="times">Of all events.</param>
    public long Of(int teacher, int e, int period, in Time time, ReadOnlySpan<int> others, Time[] times)
    {
        var cost = absences.CostOf(teacher, period, problem.CourseEvents[e].Length);
        if (cost == Board.Blocked)
        {
            return cost;
        }

        if (preferenceWeight > 0 && preferences[teacher].Length > 0)
        {
            cost += TimeLists.CostOfPreferences(preferences[teacher], catalogue.InFull(time), preferenceWeight);
        }

        if (hoursWeight > 0 && problem.Teachers[teacher].Hours is not null)
        {
            cost += OfHours(teacher, BusiestWeek(others, times, time)) - OfHours(teacher, BusiestWeek(others, times, default));
        }

        if (problem.Published?.Timetable[e] is { } published && published.Period == period)
        {
            cost += published.Teachers.AsSpan().Contains(teacher) ? 0 : problem.Published.RoomChangeCost;
        }

        return cost + idling.CostOfAdding(time, others, times);
    }

    private long OfHours(int teacher, int minutes) => problem.Teachers[teacher].Hours?.Violation(minutes).Times(hoursWeight) ?? 0;

    /// <summary>In minutes. Each week is looked at once for all those that have the same events.</summary>
    private int BusiestWeek(ReadOnlySpan<int> events, Time[] times, in Time added)
    {
        var most = 0;
        for (var weeks = ulong.MaxValue >> (64 - Weeks.Last); weeks != 0;)
        {
            var week = 1UL << BitOperations.TrailingZeroCount(weeks);
            var alike = weeks;
            var minutes = 0;
            for (var i = 0; i <= events.Length; i++)
            {
                ref readonly var time = ref i < events.Length ? ref times[events[i]] : ref added;
                var isHeld = (time.Weeks & week) != 0;
                alike &= isHeld ? time.Weeks : ~time.Weeks;
                minutes += isHeld ? catalogue.TeachingMinutes(time) : 0;
            }

            most = Math.Max(most, minutes);
            weeks &= ~alike;
        }

        return most;
    }
}
