using Timetabling.Formats.Calendars;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

internal static class CourseCalendar
{
    /// <summary>What the user must still say before a week can be put on a calendar; null if nothing.</summary>
    public static string? Fault(CourseProblem problem, Term? term) =>
        term is null ? "a calendar of weekly courses needs the term's dates. Give --term-start, and --term-end"
        : term.End is null && LastWeek(problem) is null ? "the events do not say how many weeks the term has. Give --term-end"
        : term.End < term.Start || term.End > term.Start.AddDays(7 * (Weeks.Last - 1))
            ? $"the term must end from 0 to {Weeks.Last - 1} weeks after it starts. Check --term-end"
        : null;

    /// <summary>A weekly appointment for each of some events that is placed and falls within the term.</summary>
    public static IEnumerable<Appointment> Of(CourseProblem problem, Timetable timetable, IEnumerable<int> events, Term term)
    {
        var monday = term.Start.AddDays(-(((int)term.Start.DayOfWeek + 6) % 7));
        var end = term.End ?? monday.AddDays((7 * LastWeek(problem)!.Value) - 1);
        return from e in events
               let at = timetable[e]
               where at is not null
               let own = problem.CourseEvents[e]
               let held = problem.ExtentOf(e, at.Period)
               let dates = own
                   .Weeks.Numbers.Select(week => monday.AddDays((7 * (week - 1)) + held.Day))
                   .Where(date => date >= term.Start && date <= end && !term.Holidays.Contains(date))
                   .ToImmutableArray()
               where !dates.IsEmpty
               select new Appointment(
                   Key: $"event {term.Start:yyyy-MM} {own.Id}",
                   Summary: $"{own.Id} {own.Title}".Trim(),
                   Start: dates[0].ToDateTime(problem.Periods[at.Period].Start),
                   Minutes: (int)(held.To - held.From),
                   Location: string.Join(" + ", at.Rooms.Select(seating => problem.Rooms[seating.Room].FullName))
               )
               {
                   Repeats = dates[1..],
                   Description = problem.NameTeachers(at.Teachers),
               };
    }

    /// <summary>"Odd" and "even" alone run on to the last week that can be named, and say nothing of the term.</summary>
    private static int? LastWeek(CourseProblem problem) =>
        problem.CourseEvents.Select(e => (int?)e.Weeks.Numbers.Last()).Where(week => week < Weeks.Last - 1).Max();
}
