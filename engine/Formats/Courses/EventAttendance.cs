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
        NamedSections.Settle(problem, listed, byEvent, byCourse, table);
        var rolls = Rolls(problem);
        var tally = new EnrolmentTally(message => new InputException($"{table.Place}: {message}"));
        var events = new List<CourseEvent>();
        var eventCounts = new int[problem.Students.Length];
        long seats = 0;
        foreach (var (e, meeting) in problem.CourseEvents.Index())
        {
            ImmutableArray<int> students = [.. rolls[e].Order()];
            foreach (var student in students)
            {
                tally.Add(eventCounts[student]);
                eventCounts[student]++;
            }

            var heads = students.Sum(problem.HeadCount);
            seats += heads;
            events.Add(meeting with { Students = students, Seats = meeting.IsSection ? meeting.Seats : meeting.Seats ?? heads });
            if (seats > Limits.Enrolments)
            {
                throw new InputException(
                    $"{table.Place}: counting each group by its size, {OverLimit.Of(Limits.Enrolments, "enrolments")}"
                );
            }

            ReportSize(e, meeting, heads);
        }

        var withSections = problem.CourseEvents.Where(held => held.IsSection).Select(held => held.Course).ToHashSet();
        ImmutableArray<Course> courses =
        [
            .. problem.Courses.Select(
                (course, c) => withSections.Contains(c) ? course with { Students = [.. byCourse[c].Order()] } : course
            ),
        ];
        foreach (var student in courses.SelectMany(course => course.Students))
        {
            tally.Add(eventCounts[student]);
            eventCounts[student]++;
        }

        groups.ReportIdle(eventCounts);
        return problem with { CourseEvents = [.. events], Courses = courses };
    }

    /// <summary>For each event, who attends it whatever the timetable.</summary>
    private IEnumerable<int>[] Rolls(CourseProblem problem)
    {
        var events = problem.CourseEvents;
        var forSome = SectionsOf(problem);
        IEnumerable<int> RollOf(CourseEvent held, int e)
        {
            var own =
                held.Course is { } course && !held.IsSection && !forSome.Contains(e)
                    ? byEvent[e].Union(byCourse[course])
                    : byEvent[e];
            return held.IsSection ? own : own.Union(listed.Listed[e].OtherCourses.SelectMany(other => byCourse[other]));
        }

        // Whoever attends an event attends its parent. The solver sees to that for sections.
        IEnumerable<int>[] rolls = [.. events.Select(RollOf)];
        var children = new int[events.Length];
        int? ParentOf(int e) => events[e].IsSection ? null : events[e].Parent;
        foreach (var parent in Enumerable.Range(0, events.Length).Select(ParentOf).OfType<int>())
        {
            children[parent]++;
        }

        var ready = new Queue<int>(Enumerable.Range(0, events.Length).Where(e => children[e] == 0));
        while (ready.TryDequeue(out var e))
        {
            if (ParentOf(e) is { } parent)
            {
                rolls[parent] = rolls[parent].Union(rolls[e]).ToList();
                children[parent]--;
                if (children[parent] == 0)
                {
                    ready.Enqueue(parent);
                }
            }
        }

        return rolls;
    }

    /// <summary>The events without a one_of that are for only those who are named on them.</summary>
    private HashSet<int> SectionsOf(CourseProblem problem)
    {
        var eventsOf = Enumerable.Range(0, problem.Events.Length).ToLookup(e => problem.CourseEvents[e].Course);
        var sections = new Sections(problem, byEvent, table) { AreAllSections = AreAllSections };
        var parents = problem.CourseEvents.Where(held => held.IsSection).Select(held => held.Parent).ToHashSet();
        var otherCourses = listed.Listed.SelectMany(one => one.OtherCourses).ToHashSet();
        var all = new HashSet<int>();
        foreach (var (course, students) in byCourse.Index().Where(entry => entry.Item.Count > 0))
        {
            var plain = eventsOf[course].Where(e => !problem.CourseEvents[e].IsSection && !parents.Contains(e));
            all.UnionWith(sections.Of(course, [.. plain], students));
            if (!eventsOf.Contains(course) && !otherCourses.Contains(course))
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
        var isEmpty = meeting.IsSection ? byCourse[meeting.Course!.Value].Count == 0 : heads == 0;
        if (isEmpty && !table.Faults.Any && !listed.CrossListings.SharesItsMeeting(e))
        {
            listed
                .Rows[e]
                .Warn(EventId, "no students", $"nobody is enrolled in {meeting.Id}, so it may be held against any other event.");
        }
        else if (meeting.Limit < heads)
        {
            var message = $"{meeting.Id} has {heads:N0} enrolled by name, who all stay, but nobody else can be put in it.";
            listed.Rows[e].Warn(SectionColumns.Limit, "overfull", message, meeting.Id);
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
