using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using static Timetabling.Formats.Courses.CourseColumns;

namespace Timetabling.Formats.Courses;

/// <summary>Who attends what: students or groups, enrolled in events or in whole courses.</summary>
internal static class CourseEnrolments
{
    private static readonly Column Student = Columns.Optionally(Columns.StudentId);
    private static readonly Column Group = Columns.Optionally(GroupId);
    private static readonly Column Event = Columns.Optionally(EventId);
    private static readonly Column Course = Columns.Optionally(CourseId);

    public static Schema Schema { get; } =
        new("enrolments", Columns.EnrolmentNames, Student, Group, Event, Course)
        {
            IsEssential = true,
            ReportsUnknownColumns = false,
        };

    public static CourseProblem Read(Book book, EventTable listed, CourseProblem problem)
    {
        var groups = new CourseGroups(book.Optional(CourseGroups.Schema));
        var table = book.Required(Schema);
        HashSet<int>[] byEvent = [.. problem.Events.Select(_ => new HashSet<int>())],
            byCourse = [.. problem.Courses.Select(_ => new HashSet<int>())];
        var (repeats, count) = (0, 0L);
        foreach (
            var row in table is not null && table.HasAny(Student, Group) & table.HasAny(Event, Course) && !problem.Events.IsEmpty
                ? table.Stream()
                : []
        )
        {
            var who = !row.IsBlank(Student) || !table!.Has(Group) ? Student : Group;
            var what = !row.IsBlank(Event) || !table!.Has(Course) ? Event : Course;
            if (!(row.Require(who) & row.Require(what)))
            {
                continue;
            }

            var students = row.Ids(who).SelectMany(id => groups.Members(id, row, who)).ToList();
            foreach (var id in row.Ids(what))
            {
                // Either column may hold either kind of id.
                var asEvent = what == Event || listed.Courses.Find(id) is null ? listed.Events.Find(id, row, what) : null;
                if (
                    (
                        asEvent is { } e ? byEvent[e]
                        : listed.Courses.Find(id, row, what) is { } course ? byCourse[course]
                        : null
                    )
                    is not { } enrolled
                )
                {
                    row.Fault(what, "is neither an event nor a course of the events table. Add it there, or correct it here.");
                    continue;
                }

                var added = students.Count(enrolled.Add);
                repeats += added == 0 ? 1 : 0;
                count =
                    count + added <= Limits.Enrolments
                        ? count + added
                        : throw row.Error(
                            $"there are more than the limit of {Limits.Enrolments:N0} enrolments. Split the problem up."
                        );
            }
        }

        table?.WarnOfRepeats(repeats);
        return Enrolled(groups.AddTo(problem), byEvent, byCourse, message => new InputException($"{table?.Place}: {message}"));
    }

    /// <summary>
    /// A course's students attend all its events but its sections. A section is an event in which some of those students
    /// are enrolled by name, as a lab group is, and only they attend it.
    /// </summary>
    private static CourseProblem Enrolled(
        CourseProblem problem,
        HashSet<int>[] byEvent,
        HashSet<int>[] byCourse,
        Func<string, InputException> error
    )
    {
        var (tally, taken) = (new EnrolmentTally(error), new int[problem.Students.Length]);
        return problem with
        {
            CourseEvents =
            [
                .. problem.CourseEvents.Select(
                    (own, e) =>
                    {
                        ImmutableArray<int> students =
                        [
                            .. (
                                own.Course is { } course && !byCourse[course].Overlaps(byEvent[e])
                                    ? byEvent[e].Concat(byCourse[course])
                                    : byEvent[e]
                            ).Order(),
                        ];
                        foreach (var student in students)
                        {
                            tally.Add(taken[student]++);
                        }

                        return own with
                        {
                            Students = students,
                            Seats = own.Seats
                                ?? (int)Math.Min(students.Sum(student => (long)problem.HeadCount(student)), Limits.Students),
                        };
                    }
                ),
            ],
        };
    }
}
