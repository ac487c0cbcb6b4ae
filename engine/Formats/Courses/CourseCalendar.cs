using Timetabling.Formats.Calendars;
using Timetabling.Model;
using Timetabling.Model.Publishing;

namespace Timetabling.Formats.Courses;

/// <summary>Lays a week of courses over the dates of a term, as appointments that repeat.</summary>
internal static class CourseCalendar
{
    private const string OpenEnd = "The term's last day is not known, so this may repeat past it.";

    /// <summary>What the user must still say before a week can be put on a calendar; null if nothing.</summary>
    public static string? Fault(CourseProblem problem, Term? term)
    {
        if (term is null)
        {
            return "a calendar of weekly courses needs the term's dates. Give --term-start, and --term-end";
        }

        if ((term.End ?? term.EndOfNamedWeeks(problem)) is null)
        {
            return "the events do not say how many weeks the term has. Give --term-end";
        }

        return term.HasImpossibleEnd
            ? $"the term must end from 0 to {Weeks.Last - 1} weeks after it starts. Check --term-end"
            : null;
    }

    /// <summary>What the user should know of a calendar that can be written; null if nothing.</summary>
    public static string? Warning(CourseProblem problem, Term term) =>
        term.EndedFor(problem).End is null
            ? $"the term has no last day, so the classes that name no last week repeat for {Weeks.Last} weeks. Give --term-end"
            : null;

    /// <summary>One appointment, with all its days, for each of some events that is placed and falls within the term.</summary>
    public static IEnumerable<Appointment> Of(CourseProblem problem, Timetable timetable, IEnumerable<int> events, Term term) =>
        Within(term.EndedFor(problem), problem, timetable, events);

    private static IEnumerable<Appointment> Within(
        Term term,
        CourseProblem problem,
        Timetable timetable,
        IEnumerable<int> events
    ) =>
        from e in events
        let at = timetable[e]
        where at is not null
        let meeting = problem.CourseEvents[e]
        let held = problem.ExtentOf(e, at.Period)
        let dates = term.DatesOf(problem, at.Period, meeting.Weeks).ToImmutableArray()
        where !dates.IsEmpty
        let isOpenEnded = term.End is null && problem.TimeOf(e, at.Period).Weeks.IsOpenEnded
        let teachers = problem.NameTeachers(at.Teachers)
        select new Appointment(
            Event: meeting.Id,
            Summary: $"{meeting.Id} {meeting.Title}".Trim(),
            Start: dates[0].ToDateTime(problem.Periods[at.Period].Start),
            Minutes: (int)(held.To - held.From),
            Location: string.Join(" + ", at.Rooms.Select(seating => problem.Rooms[seating.Room].FullName))
        )
        {
            Repeats = dates[1..],
            Description = isOpenEnded ? $"{teachers} ({OpenEnd})".Trim() : teachers,
        };
}
