using Timetabling.Model.Scoring.Courses;

namespace Timetabling.Model.Rules.Workloads;

/// <summary>
/// The worst of one teacher's, student's or group's week. Where weeks or a group's parts differ, the worst counts.
/// </summary>
/// <param name="Run">The most minutes on end.</param>
/// <param name="Wait">The most minutes between two events.</param>
/// <param name="DaysWithNoLunch">Those with no time for it at <see cref="Midday"/>.</param>
/// <param name="Days">Those with any event.</param>
internal sealed record WorstDays(Owner Owner, Longest Run, Longest Wait, int DaysWithNoLunch, int Days)
{
    /// <summary>For each teacher who has any event, and then each such student or group.</summary>
    public static IEnumerable<WorstDays> In(CourseProblem problem, Timetable timetable)
    {
        var all = new WorkWeeks(problem, timetable);
        var teachers = Enumerable.Range(0, problem.Teachers.Length).Select(Owner.OfTeacher);
        foreach (var person in teachers.Concat(Enumerable.Range(0, problem.Students.Length).Select(Owner.OfStudent)))
        {
            var weeks = all.PartsOf(person)
                .SelectMany(party => all.WeeksOf(party.Events, _ => ClosedSlots.None, repeatsAlike: false))
                .ToList();
            if (weeks.Count > 0)
            {
                yield return new WorstDays(
                    person,
                    Run: LongestIn(weeks, day => day.Runs().Max(run => run.End - run.Start)),
                    Wait: LongestIn(weeks, day => day.Waits.DefaultIfEmpty().Max()),
                    weeks.Max(week => week.Count(day => day.LongestFreeBetween(Midday.Start, Midday.End) < Midday.Lunch)),
                    weeks.Max(week => week.Count)
                );
            }
        }
    }

    private static Longest LongestIn(List<List<WorkDay>> weeks, Func<WorkDay, int> minutesOf) =>
        weeks.SelectMany(week => week).Select(day => new Longest(minutesOf(day), day.Day)).MaxBy(one => one.Minutes)!;
}

/// <summary>A stretch of time, and the first <see cref="Period.Day"/> that has it.</summary>
internal sealed record Longest(int Minutes, int Day);
