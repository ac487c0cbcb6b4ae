using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;
using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>
/// Who could teach each event, and what each teacher thinks of each time and number of hours. It never changes;
/// <see cref="TeacherLedger"/> keeps who does teach what.
/// </summary>
internal sealed class TeacherTable
{
    private readonly Published? published;

    public TeacherTable(CourseProblem problem, Survey survey)
    {
        var (events, weights) = (problem.CourseEvents, problem.Weights);
        published = problem.Published;
        Candidates = [.. events.Select(e => e.Teachers.ToArray())];
        Needed = [.. events.Select(e => e.TeachersNeeded)];
        MostNeeded = Needed.DefaultIfEmpty().Max();
        (GapWeight, GapMinutes, HoursWeight) = (weights.TeacherGaps ?? 0, weights.TeacherGapMinutes, weights.WeeklyHours ?? 0);
        Hours = [.. problem.Teachers.Select(teacher => HoursWeight > 0 ? teacher.Hours : null)];
        RepresentativeWeeks = [.. Weeks.Representatives(events.Select(e => e.Weeks)).Select(week => 1UL << (week - 1))];
        MinutesBefore = new int[problem.Periods.Length + 1];
        for (var period = 0; period < problem.Periods.Length; period++)
        {
            MinutesBefore[period + 1] = MinutesBefore[period] + problem.Periods[period].Minutes;
        }

        var wishes = problem.Preferences.ToLookup(preference => preference.Teacher);
        var dislikes = problem.Rules.OfType<UnavailableTeacher>().ToLookup(rule => rule.Teacher);
        var known = new Dictionary<(int Teacher, int Length), long[]>();
        long[] RowOf(int teacher, int e)
        {
            if (!known.TryGetValue((teacher, events[e].Length), out var row))
            {
                row = CostsOfStarts(problem, survey, teacher, e, [.. wishes[teacher]], dislikes[teacher]);
                known[(teacher, events[e].Length)] = row;
            }

            return row;
        }

        TimeCosts = [.. Candidates.Select((teachers, e) => Array.ConvertAll(teachers, teacher => RowOf(teacher, e)))];
        HasCosts =
            GapWeight > 0
            || weights.TeacherLunch > 0
            || weights.TeacherRun > 0
            || HoursWeight > 0
            || published is not null
            || known.Values.Any(row => row.Any(cost => cost is > 0 and < Board.Blocked));
    }

    /// <summary>Whether the choice or the time of a teacher can cost anything.</summary>
    public bool HasCosts { get; }

    public int[][] Candidates { get; }

    public int[] Needed { get; }

    public int MostNeeded { get; }

    /// <summary>For each event, candidate and start, what the teacher thinks of that time; blocked if they are away.</summary>
    public long[][][] TimeCosts { get; }

    public WeeklyHours?[] Hours { get; }

    public long HoursWeight { get; }

    public long GapWeight { get; }

    public int GapMinutes { get; }

    /// <summary>A bit for one week of each different mix of events. A teacher's busiest week is among them.</summary>
    public ulong[] RepresentativeWeeks { get; }

    /// <summary>For each period, the minutes of all those before it.</summary>
    public int[] MinutesBefore { get; }

    /// <summary>An event's teachers, from a board's table of places among candidates.</summary>
    public ImmutableArray<int> TeachersOf(int e, int[] chosen) =>
        [.. chosen.Skip(e * MostNeeded).Take(Needed[e]).Select(candidate => Candidates[e][candidate]).Order()];

    /// <summary>The price of a teacher who is new to an event that keeps its published period.</summary>
    public long CostOfChange(int e, int period, int teacher) =>
        published?.Timetable[e] is { } at && at.Period == period && !at.Teachers.Contains(teacher) ? published.RoomChangeCost : 0;

    /// <summary>What a teacher thinks of each start for an event, and so for any other of its length.</summary>
    private static long[] CostsOfStarts(
        CourseProblem problem,
        Survey survey,
        int teacher,
        int e,
        PreferredTime[] wishes,
        IEnumerable<UnavailableTeacher> dislikes
    )
    {
        var length = problem.LengthOf(e);
        var costs = new long[problem.Periods.Length];
        foreach (var rule in dislikes)
        {
            foreach (var period in rule.Periods.Distinct())
            {
                for (var start = Math.Max(0, period - length + 1); start <= period; start++)
                {
                    costs[start] += rule.Weight ?? 0;
                }
            }
        }

        for (var start = 0; start < costs.Length; start++)
        {
            var unwanted = PreferredTime.Violation(wishes, problem.ExtentOf(e, start)).Times(problem.Weights.PreferredTimes ?? 0);
            costs[start] = survey.Openings.IsAway(start, teacher, length) ? Board.Blocked : costs[start] + unwanted;
        }

        return costs;
    }
}
