using Timetabling.Formats.Calendars;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;

namespace Timetabling.Formats.Exams;

/// <summary>An exam timetable as rows to write: one for each exam in each of its rooms, or for each of its students.</summary>
internal sealed class ExamSheets : Sheets
{
    private readonly ExamProblem problem;
    private readonly Timetable timetable;

    public ExamSheets(ExamProblem problem, Instance instance, Timetable timetable, WriteOptions options)
        : base(instance, timetable, options)
    {
        this.problem = problem;
        this.timetable = timetable;
        var student = Find(options.Student, "student", problem.Students);
        Lines =
        [
            .. from e in Events
            from line in LinesOf(e)
            where (Room is null || line.Room == Room) && (student is null || line.Students.Contains(student.Value))
            select student is null ? line : AsEnrolled(line with { Students = [student.Value] }).Single(),
        ];
    }

    public override View[] Views => [View.Event, View.Room, View.Student];

    private ImmutableArray<ExamLine> Lines { get; }

    private string[] Header =>
        [
            "exam",
            .. problem.Timing == Timing.Numbered ? ["period"] : new[] { "date", "start" },
            "room",
            "students",
            "title",
            "minutes",
            "department",
            "also_listed_as",
            .. problem.Timing switch
            {
                Timing.Real => ["period_minutes"],
                Timing.AsListed => ["period"],
                _ => Array.Empty<string>(),
            },
            "note",
        ];

    public override OutputTable Table(View view)
    {
        var headCount = Array.IndexOf(Header, "students");
        T[] ForStudent<T>(T student, T[] cells) => [student, .. cells[..headCount], .. cells[(headCount + 1)..]];

        return view switch
        {
            View.Event => new("result", Header, Lines.Select(Cells)),
            View.Room => new("by room", Header, Lines.OrderBy(line => line.Room ?? int.MaxValue).Select(Cells)),
            _ => new(
                "by student",
                ForStudent("student", Header),
                from line in Lines.SelectMany(AsEnrolled)
                let cells = Cells(line)
                from student in line.Students.Select(student => problem.Students[student]).DefaultIfEmpty("")
                group cells by student into ofStudent
                orderby ofStudent.Key
                from cells in ofStudent
                select ForStudent<object?>(ofStudent.Key, cells)
            ),
        };
    }

    public override IEnumerable<Appointment> Appointments() => ExamCalendar.Of(problem, timetable, Lines);

    /// <summary>A line for each code that a line's students enrolled in.</summary>
    private IEnumerable<ExamLine> AsEnrolled(ExamLine line) =>
        problem
            .Exams[line.Exam]
            .AsEnrolled(line.Students)
            .Select(listing => line with { Enrolled = listing.Exam, Students = listing.Students });

    private IEnumerable<ExamLine> LinesOf(int e) =>
        timetable[e] is { Rooms.IsEmpty: false } at
            ? problem
                .Seat(e, at.Rooms)
                .Select(share => new ExamLine(e, share.Seating.Room, share.Seating.Students, share.Students))
            : [new ExamLine(e, null, problem.Exams[e].Size, problem.Exams[e].Students)];

    private object?[] Cells(ExamLine line)
    {
        var exam = line.Enrolled ?? problem.Exams[line.Exam];
        var number = timetable[line.Exam]?.Period;
        var period = number is { } p ? problem.Periods[p] : null;
        return
        [
            exam.Id,
            .. problem.Timing == Timing.Numbered
                ? [number]
                : new object?[] { period is null ? null : DateOnly.FromDayNumber(period.Day), $"{period?.Start:HH:mm}" },
            line.Room is { } room ? problem.Rooms[room].Id : null,
            line.HeadCount,
            exam.Title,
            exam.Minutes == 0 ? null : exam.Minutes,
            string.Join("; ", exam.Departments),
            string.Join("; ", exam.AlsoListedAs),
            .. problem.Timing switch
            {
                Timing.Real => [period?.Minutes],
                Timing.AsListed => [number],
                _ => Array.Empty<object?>(),
            },
            Note(line.Exam),
        ];
    }
}

/// <summary>An exam in one of its rooms, or in none, and the students who sit it there.</summary>
internal sealed record ExamLine(int Exam, int? Room, int HeadCount, ImmutableArray<int> Students)
{
    /// <summary>The exam under the code and title that these students enrolled in; null on a line that is for everyone.</summary>
    public Exam? Enrolled { get; init; }
}
