using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using static Timetabling.Formats.Courses.CourseColumns;

namespace Timetabling.Formats.Courses;

/// <summary>
/// Works out who attends each event once the enrolments are read: those named on it and, unless it is a section, those
/// of its course.
/// </summary>
/// <param name="byEvent">For each event, the students who are enrolled in it by name.</param>
/// <param name="byCourse">Likewise for each course.</param>
internal sealed class EventAttendance(
    EventTable listed,
    CourseGroups groups,
    Table table,
    HashSet<int>[] byEvent,
    HashSet<int>[] byCourse
)
{
    /// <summary>See <see cref="Sections.AreAllSections"/>.</summary>
    public bool AreAllSections { get; init; }

    public CourseProblem AddTo(CourseProblem problem)
    {
        var sections = SectionsOf(problem);
        var tally = new EnrolmentTally(message => new InputException($"{table.Place}: {message}"));
        var events = new List<CourseEvent>();
        var eventCounts = new int[problem.Students.Length];
        long seats = 0;
        foreach (var (e, meeting) in problem.CourseEvents.Index())
        {
            var attending = meeting.Course is { } course && !sections.Contains(e)
                ? byEvent[e].Union(byCourse[course])
                : byEvent[e];
            ImmutableArray<int> students = [.. attending.Order()];
            foreach (var student in students)
            {
                tally.Add(eventCounts[student]);
                eventCounts[student]++;
            }

            var heads = students.Sum(problem.HeadCount);
            seats += heads;
            events.Add(meeting with { Students = students, Seats = meeting.Seats ?? heads });
            if (seats > Limits.Enrolments)
            {
                throw new InputException(
                    $"{table.Place}: counting each group by its size, {OverLimit.Of(Limits.Enrolments, "enrolments")}"
                );
            }

            ReportSize(e, meeting, heads);
        }

        groups.ReportIdle(eventCounts);
        return problem with { CourseEvents = [.. events] };
    }

    private HashSet<int> SectionsOf(CourseProblem problem)
    {
        var eventsOf = Enumerable.Range(0, problem.Events.Length).ToLookup(e => problem.CourseEvents[e].Course);
        var sections = new Sections(problem, byEvent, table) { AreAllSections = AreAllSections };
        var all = new HashSet<int>();
        foreach (var (course, students) in byCourse.Index().Where(entry => entry.Item.Count > 0))
        {
            all.UnionWith(sections.Of(course, [.. eventsOf[course]], students));
            if (!eventsOf.Contains(course))
            {
                var id = problem.Courses[course].Id;
                var warning = $"{table.Place}: {id} has students, but no event is of that course. Name it in the events table.";
                table.Faults.Add(new Warning(warning, IsSerious: true), "courses without events", id);
            }
        }

        return all;
    }

    private void ReportSize(int e, CourseEvent meeting, int heads)
    {
        if (heads == 0 && !table.Faults.Any)
        {
            listed
                .Rows[e]
                .Warn(EventId, "no students", $"nobody is enrolled in {meeting.Id}, so it may be held against any other event.");
        }
        else if (meeting.Seats < heads)
        {
            listed
                .Rows[e]
                .Warn(
                    EventTable.Size,
                    "too small",
                    $"{meeting.Id} has {heads:N0} enrolled, but its room need seat only {meeting.Seats:N0}.",
                    meeting.Id
                );
        }
    }
}
