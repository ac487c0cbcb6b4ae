using Timetabling.Formats.Calendars;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Publishing;

namespace Timetabling.Formats.Courses;

/// <summary>A course timetable as rows to write: one for each event, or for each of its teachers or students.</summary>
internal sealed class CourseSheets : Sheets
{
    private static readonly string[] Header =
    [
        "event",
        "day",
        "start",
        "room",
        "teachers",
        "end",
        "course",
        "title",
        "kind",
        "size",
        "weeks",
        "note",
    ];

    private readonly CourseProblem problem;
    private readonly Timetable timetable;
    private readonly Term? term;
    private readonly HashSet<int>? students;
    private readonly int? teacher;
    private readonly List<int> chosen;

    public CourseSheets(CourseProblem problem, Instance instance, Timetable timetable, WriteOptions options)
        : base(instance, timetable, options)
    {
        this.problem = problem;
        this.timetable = timetable;
        term = options.Term;
        var groups = CourseGroups.Of(problem);
        students = Find(options.Student, "student or group", groups.Keys) is { } group ? [.. groups.GetAt(group).Value] : null;
        teacher = Find(options.Teacher, "teacher", problem.Teachers.Select(known => known.Id));
        chosen =
        [
            .. Events.Where(e =>
                (students?.Overlaps(problem.Events[e].Students) ?? true)
                && (Room is null || RoomOf(e) == Room)
                && (teacher is null || TeachersOf(e).Contains(teacher.Value))
            ),
        ];
    }

    public override View[] Views => Enum.GetValues<View>();

    public override OutputTable Table(View view) =>
        view switch
        {
            View.Event => new("result", Header, chosen.Select(Cells)),
            View.Room => new("by room", Header, chosen.OrderBy(e => RoomOf(e) ?? int.MaxValue).Select(Cells)),
            View.Teacher => ByPerson("teacher", e =>
                TeachersOf(e).Where(who => who == (teacher ?? who)).Select(who => problem.Teachers[who].Id)
            ),
            _ => ByPerson("student", e =>
                problem.Events[e].Students.Where(student => students?.Contains(student) ?? true)
                    .Select(student => problem.Students[student])
            ),
        };

    public override IEnumerable<Appointment> Appointments() => CourseCalendar.Of(problem, timetable, chosen, term!);

    private int? RoomOf(int e) => timetable[e]?.Rooms is [var seating, ..] ? seating.Room : null;

    private ImmutableArray<int> TeachersOf(int e) => timetable[e]?.Teachers ?? [];

    /// <summary>An event that has nobody still gets a row, so that the table reads back whole.</summary>
    private OutputTable ByPerson(string noun, Func<int, IEnumerable<string>> people) =>
        new(
            $"by {noun}",
            [noun, .. Header],
            from e in chosen
            let cells = Cells(e)
            from person in people(e).DefaultIfEmpty("")
            orderby person
            select (object?[])[person, .. cells]
        );

    private object?[] Cells(int e)
    {
        var meeting = problem.CourseEvents[e];
        var start = timetable[e]?.Period;
        var held = start is { } period ? problem.ExtentOf(e, period) : default;
        return
        [
            meeting.Id,
            start is null ? null : problem.DayName(start.Value),
            start is null ? null : $"{problem.Periods[start.Value].Start:HH:mm}",
            RoomOf(e) is { } room ? problem.Rooms[room].Id : null,
            string.Join("; ", TeachersOf(e).Select(who => problem.Teachers[who].Id)),
            start is null ? null : $"{TimeOnly.MinValue.AddMinutes(held.To):HH:mm}",
            meeting.Course is { } course ? problem.Courses[course].Id : null,
            meeting.Title,
            meeting.Kind,
            meeting.Size,
            // A spreadsheet would turn a bare 1-7 into a date.
            meeting.Weeks == Weeks.Every
                ? null
                : $"weeks {meeting.Weeks}",
            Note(e),
        ];
    }
}
