using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using static Timetabling.Formats.Courses.CourseColumns;

namespace Timetabling.Formats.Courses;

/// <summary>Who attends what: students or groups, enrolled in events or in whole courses.</summary>
internal sealed class CourseEnrolments
{
    private static readonly Column Student = Columns.Optionally(Columns.StudentId);
    private static readonly Column Group = Columns.Optionally(GroupId);
    private static readonly Column Event = Columns.Optionally(EventId);
    private static readonly Column Course = Columns.Optionally(CourseId);

    private readonly EventTable listed;
    private readonly CourseGroups groups;
    private readonly HashSet<int>[] byEvent;
    private readonly HashSet<int>[] byCourse;
    private long count;

    private CourseEnrolments(EventTable listed, CourseGroups groups)
    {
        (this.listed, this.groups) = (listed, groups);
        byEvent = [.. listed.Problem.Events.Select(_ => new HashSet<int>())];
        byCourse = [.. listed.Problem.Courses.Select(_ => new HashSet<int>())];
    }

    public static Schema Schema { get; } =
        new("enrolments", Columns.EnrolmentNames, Student, Group, Event, Course)
        {
            IsEssential = true,
            ReportsUnknownColumns = false,
        };

    public static CourseProblem Read(Book book, EventTable listed, CourseProblem problem)
    {
        var enrolments = new CourseEnrolments(listed, new CourseGroups(book.Optional(CourseGroups.Schema)));
        var table = book.Required(Schema);
        if (table is not null && table.HasAny(Student, Group) & table.HasAny(Event, Course) && !problem.Events.IsEmpty)
        {
            enrolments.ReadRows(table, StudentColumn.IsUsed(table, Student, book.Options, Group));
        }

        return enrolments.AddTo(problem, new EnrolmentTally(message => new InputException($"{table?.Place}: {message}")));
    }

    private void ReadRows(Table table, bool hasStudents)
    {
        var repeats = 0;
        foreach (var row in table.Stream())
        {
            var who = (hasStudents && !row.IsBlank(Student)) || !table.Has(Group) ? Student : Group;
            var what = !row.IsBlank(Event) || !table.Has(Course) ? Event : Course;
            if (!(row.Require(who) & row.Require(what)))
            {
                continue;
            }

            var students = row.Ids(who).SelectMany(id => groups.Members(id, row, who, isGroup: who == Group)).ToList();
            var rolls = RollsOf(row, Event).Concat(RollsOf(row, Course)).ToList();
            var before = count;
            foreach (var roll in rolls)
            {
                count += students.Count(roll.Add);
                if (count > Limits.Enrolments)
                {
                    throw row.Error(OverLimit.Of(Limits.Enrolments, "enrolments"));
                }
            }

            if (rolls.Count > 0 && count == before)
            {
                repeats++;
            }
        }

        table.WarnOfRepeats(repeats);
    }

    /// <summary>The students so far of each event or course that a cell names. Either column may hold either kind.</summary>
    private IEnumerable<HashSet<int>> RollsOf(Row row, Column column)
    {
        foreach (var id in row.Ids(column))
        {
            var mayBeEvent = column == Event || listed.Courses.Find(id) is null;
            if (mayBeEvent && listed.Events.Find(id, row, column) is { } e)
            {
                yield return byEvent[e];
            }
            else if (listed.Courses.Find(id, row, column) is { } course)
            {
                yield return byCourse[course];
            }
            else
            {
                row.Fault(column, "is neither an event nor a course of the events table. Add it there, or correct it here.");
            }
        }
    }

    private CourseProblem AddTo(CourseProblem problem, EnrolmentTally tally)
    {
        problem = groups.AddTo(problem);
        var (events, taken) = (new List<CourseEvent>(), new int[problem.Students.Length]);
        foreach (var (e, own) in problem.CourseEvents.Index())
        {
            ImmutableArray<int> students = [.. StudentsOf(e, own.Course).Order()];
            foreach (var student in students)
            {
                tally.Add(taken[student]++);
            }

            var heads = (int)Math.Min(students.Sum(student => (long)problem.HeadCount(student)), Limits.Students);
            events.Add(own with { Students = students, Seats = own.Seats ?? heads });
        }

        return problem with
        {
            CourseEvents = [.. events],
        };
    }

    /// <summary>
    /// A course's students attend all its events but its sections. A section is an event in which some of those students
    /// are enrolled by name, as a lab group is, and only they attend it.
    /// </summary>
    private IEnumerable<int> StudentsOf(int e, int? course) =>
        course is { } own && !byCourse[own].Overlaps(byEvent[e]) ? byEvent[e].Concat(byCourse[own]) : byEvent[e];
}
