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
    private readonly SectionRolls rolls;
    private readonly Term? term;
    private readonly HashSet<int>? students;
    private readonly int? teacher;
    private readonly List<int> chosen;
    private readonly bool hasOtherCodes;

    // One student's timetable does not name their classmates.
    private readonly bool listsStudents;

    public CourseSheets(CourseProblem problem, Instance instance, Timetable timetable, WriteOptions options)
        : base(instance, timetable, options)
    {
        rolls = new SectionRolls(problem, timetable);
        this.problem = rolls.Sectioned;
        hasOtherCodes = problem.CourseEvents.Any(held => !held.AlsoListedAs.IsEmpty);
        listsStudents = problem.HasSections && options.Student is null;
        this.timetable = timetable;
        term = options.Term;
        var groups = CourseGroups.Of(problem);
        students = Find(options.Student, "student or group", groups.Keys) is { } group ? [.. groups.GetAt(group).Value] : null;
        teacher = Find(options.Teacher, "teacher", problem.Teachers.Select(known => known.Id));
        chosen =
        [
            .. Events.Where(e =>
                (students is null || StudentsOf(e).Any())
                && (Room is null || RoomsOf(e).Contains(Room.Value))
                && (teacher is null || TeachersOf(e).Contains(teacher.Value))
            ),
        ];
    }

    public override View[] Views => [View.Event, View.Room, View.Student, View.Teacher];

    private string[] DetailsHeader => hasOtherCodes ? [.. Header, "also_listed_as"] : Header;

    private string[] FullHeader => listsStudents ? [.. DetailsHeader, ResultSections.StudentList.Name] : DetailsHeader;

    public override OutputTable Table(View view) =>
        view switch
        {
            View.Event => new("result", FullHeader, chosen.SelectMany(RowsOf)),
            View.Room => new(
                "by room",
                FullHeader,
                chosen.OrderBy(e => RoomsOf(e).FirstOrDefault(int.MaxValue)).SelectMany(RowsOf)
            ),
            View.Teacher => ByTeacher(),
            _ => ByStudent(),
        };

    public override IEnumerable<Appointment> Appointments() => CourseCalendar.Of(problem, timetable, chosen, term!);

    private IEnumerable<int> RoomsOf(int e) => timetable[e]?.Rooms.Select(seating => seating.Room) ?? [];

    private IEnumerable<int> StudentsOf(int e) =>
        problem.Events[e].Students.Where(student => students?.Contains(rolls.WholeOf(student)) ?? true);

    private ImmutableArray<int> TeachersOf(int e) => timetable[e]?.Teachers ?? [];

    /// <summary>An event that has nobody still gets a row, so that the table reads back whole.</summary>
    private OutputTable ByTeacher() =>
        new(
            "by teacher",
            ["teacher", .. FullHeader],
            from e in chosen
            let rows = RowsOf(e).ToList()
            from person in TeachersOf(e)
                .Where(who => who == (teacher ?? who))
                .Select(who => problem.Teachers[who].Id)
                .DefaultIfEmpty("")
            from cells in rows
            orderby person
            select (object?[])[person, .. cells]
        );

    /// <summary>Likewise. Each part of a divided group has rows of its own.</summary>
    private OutputTable ByStudent()
    {
        object?[] PartCells(int? student) =>
            !rolls.HasDividedGroups ? []
            : student is { } who ? [rolls.PartOf(who), problem.HeadCount(who)]
            : [null, null];

        return new OutputTable(
            "by student",
            [
                "student",
                .. DetailsHeader,
                .. rolls.HasDividedGroups ? [ResultSections.Part.Name, ResultSections.People.Name] : Array.Empty<string>(),
            ],
            from e in chosen
            let cells = Cells(e)
            from student in StudentsOf(e).Cast<int?>().DefaultIfEmpty()
            let person = student is { } who ? rolls.IdOf(who) : ""
            orderby person, student
            select (object?[])[person, .. cells, .. PartCells(student)]
        );
    }

    private IEnumerable<object?[]> RowsOf(int e)
    {
        var cells = Cells(e);
        return listsStudents ? rolls.CellsOf(e).Select(list => (object?[])[.. cells, list]) : [cells];
    }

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
            string.Join("; ", RoomsOf(e).Select(room => problem.Rooms[room].Id)),
            string.Join("; ", TeachersOf(e).Select(who => problem.Teachers[who].Id)),
            start is null ? null : $"{TimeOnly.MinValue.AddMinutes(held.To):HH:mm}",
            meeting.Course is { } course ? problem.Courses[course].Id : null,
            meeting.Title,
            meeting.Kind,
            meeting.Size,
            PatternRows.CellOf(start is null ? meeting.Weeks : problem.TimeOf(e, start.Value).Weeks),
            Note(e),
            .. hasOtherCodes ? [string.Join("; ", meeting.AlsoListedAs)] : Array.Empty<string>(),
        ];
    }
}
