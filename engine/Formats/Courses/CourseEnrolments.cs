using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Reading.Shapes;
using Timetabling.Model;
using static Timetabling.Formats.Courses.CourseColumns;

namespace Timetabling.Formats.Courses;

/// <summary>Who attends what: students or groups, enrolled in events or in whole courses.</summary>
internal sealed class CourseEnrolments
{
    private static readonly Column Student = Columns.Optionally(Columns.StudentId);
    private static readonly Column Group = Columns.Optionally(GroupId, "groups batch batches");
    private static readonly Column Event = Columns.Optionally(EventId, "events classes sections");
    private static readonly Column Course = Columns.Optionally(CourseId, "courses modules subjects sub_code");

    private readonly EventTable listed;
    private readonly CourseGroups groups;
    private readonly Table table;
    private readonly EnrolmentRows cells;
    private readonly HashSet<int>[] byEvent;
    private readonly HashSet<int>[] byCourse;

    // The first row of each student and group that share one, of which only the student is enrolled.
    private readonly OrderedDictionary<(string Student, string Group), Row> rowsWithBoth = [];
    private long count;

    private CourseEnrolments(EventTable listed, CourseGroups groups, Table table)
    {
        this.listed = listed;
        this.groups = groups;
        this.table = table;
        cells = new EnrolmentRows(table);
        byEvent = [.. listed.Problem.Events.Select(_ => new HashSet<int>())];
        byCourse = [.. listed.Problem.Courses.Select(_ => new HashSet<int>())];
    }

    public static Schema Schema { get; } =
        new("enrolments", Columns.EnrolmentNames, Student, Group, Event, Course, Statuses.Status, Statuses.Role)
        {
            IsEssential = true,
            Needs = "student or group, and event or course",
            Lists = [Student, Group, Event, Course],
            Codes = [Course],
            Harmless = EnrolmentRows.Harmless,
            Shape = FindShape,
        };

    public static CourseProblem Read(Book book, EventTable listed, bool isNeeded)
    {
        var problem = listed.Problem;
        var groups = new CourseGroups(book.Optional(CourseGroups.Schema));
        var table = isNeeded ? book.Required(Schema) : book.Optional(Schema);
        if (table is null || !(table.HasAny(Student, Group) & table.HasAny(Event, Course)) || problem.Events.IsEmpty)
        {
            return groups.AddTo(problem);
        }

        var enrolments = new CourseEnrolments(listed, groups, table);
        enrolments.ReadRows();
        var attendance = new EventAttendance(listed, groups, table, enrolments.byEvent, enrolments.byCourse)
        {
            AreAllSections =
                listed.Rows.TrueForAll(row => EventTableShape.IsOfSections(row.Header, EventId))
                && table.Headers.All(header => header.Has(Event)),
        };
        return attendance.AddTo(groups.AddTo(problem));
    }

    private static void FindShape(Header header)
    {
        // A semester is a cohort where it stands alone, and a term where each row has a student.
        if (
            header.Found(Group) is { } at
            && UnreadColumns.IsTerm(header.Row[at])
            && header.Found(Student) is { } student
            && header.Keys[student] != "id"
            && header.Body.All(row => row[student] != "")
        )
        {
            header.Sources.Remove(Group);
        }

        new EnrolmentShapes([Student, Group], [Event, Course]).AddTo(header);

        // In "Course 1, Section 1, Course 2, Section 2", each section is of the course beside it.
        if (
            EventTableShape.IsOfSections(header, Event)
            && header.Sources[Event] is { Parts.Length: > 1, Ticked.IsEmpty: true } sections
            && header.Sources.GetValueOrDefault(Course) is { } courses
            && courses.Parts.Length == sections.Parts.Length
        )
        {
            header.Sources[Event] = new Source([
                .. courses.Parts.Zip(sections.Parts, (course, section) => course.AddRange(section)),
            ]);
        }
    }

    private void ReadRows()
    {
        var repeats = 0;
        foreach (var row in table.Stream())
        {
            var who = !row.IsBlank(Student) || !row.Has(Group) ? Student : Group;
            var what = !row.IsBlank(Event) || !row.Has(Course) ? Event : Course;
            if (!(cells.IsFilled(row, who) && cells.IsFilled(row, what)))
            {
                continue;
            }

            if (who == Student && !row.IsBlank(Group))
            {
                rowsWithBoth.TryAdd((row.Text(Student), row.Text(Group)), row);
            }

            var ids = cells.Ids(row, who, groups.IsListed);
            var students = ids.SelectMany(id => groups.Members(id, row, who, isGroup: who == Group)).ToList();
            var before = count;
            var rolls = RollsOf(row);
            foreach (var roll in rolls)
            {
                count += students.Count(roll.Add);
                if (count > Limits.Enrolments)
                {
                    throw row.Error(OverLimit.Of(Limits.Enrolments, "enrolments"));
                }
            }

            repeats += rolls.Count > 0 && count == before ? 1 : 0;
        }

        table.NoteRepeats(repeats);
        cells.Close(Student, IsEnrolled);
        foreach (var ((student, group), row) in rowsWithBoth)
        {
            ReportUnusedGroup(row, student, group);
        }
    }

    /// <summary>The students so far of each event or course that a row names. Either column may hold either kind.</summary>
    private List<HashSet<int>> RollsOf(Row row)
    {
        var rolls = new List<HashSet<int>>();
        foreach (var column in (Column[])[Event, Course])
        {
            var ids = row.IsBlank(column)
                ? []
                : cells.Ids(row, column, id => (listed.Events[id] ?? listed.Courses[id]) is not null);
            rolls.AddRange(ids.Select(id => RollOf(id, row, column)).OfType<HashSet<int>>());
            if (ids.Count > 0 && rolls.Count == 0)
            {
                // Whoever was in a cancelled section is not in its course either.
                break;
            }
        }

        return rolls;
    }

    private HashSet<int>? RollOf(string id, Row row, Column column)
    {
        // A section such as A is known only with its course.
        var whole = column == Event ? Source.Join(row.Text(Course), id) : id;
        if (whole != id && listed.Events.Find(whole, row, column) is { } section)
        {
            return byEvent[section];
        }

        if ((column == Event || listed.Courses.Find(id) is null) && listed.Events.Find(id, row, column) is { } e)
        {
            var itsCourse = listed.Problem.CourseEvents[e].Course;
            var named = listed.Courses.Find(row.Text(Course));
            if (column == Event && itsCourse is not null && named is not null && itsCourse != named)
            {
                var other = listed.Courses.Ids[itsCourse.Value];
                row.Warn(
                    column,
                    "other course",
                    $"{Phrases.Quote(id)} is an event of {other}, not of {row.Text(Course)}. The row enrols in both."
                );
            }

            return byEvent[e];
        }

        if (listed.Courses.Find(id, row, column) is { } course)
        {
            return byCourse[course];
        }

        if (listed.IsWithdrawn(id) || listed.IsWithdrawn(whole))
        {
            cells.CountWithdrawn();
        }
        else
        {
            var which = id == row.Text(column) ? "is" : $"has {Phrases.Quote(id)}, which is";
            row.Fault(column, $"{which} neither an event nor a course of the events table. Add it there, or correct it here.");
        }

        return null;
    }

    private bool IsEnrolled(Row row)
    {
        var id = row.IsBlank(Event) ? row.Text(Course) : row.Text(Event);
        var members = groups.KnownMembers(row.Text(Student));
        if (listed.Events.Find(id) is { } e)
        {
            return byEvent[e].Overlaps(members);
        }

        return listed.Courses.Find(id) is { } course && byCourse[course].Overlaps(members);
    }

    private void ReportUnusedGroup(Row row, string student, string group)
    {
        var members = groups.KnownMembers(group);
        if (members.IsEmpty)
        {
            row.Note(Group, "beside a student", "beside a student, it is not read.");
        }
        else if (groups.KnownMembers(student).Except(members).Any())
        {
            row.Warn(
                Group,
                "beside a student",
                $"beside a student it is not read, so {Phrases.Quote(student)} does not have the events of "
                    + $"{Phrases.Quote(group)}. Make them part_of it in the groups table.",
                student
            );
        }
    }
}
