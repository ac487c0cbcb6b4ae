using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;

namespace Timetabling.Formats.Exams;

/// <summary>An exam timetable, or the part that was asked for, as tables that read back in.</summary>
internal sealed class ExamSheets
{
    private readonly ExamProblem problem;
    private readonly Timetable timetable;
    private readonly Lazy<UnplacedReasons> reasons;

    public ExamSheets(ExamProblem problem, Timetable timetable, Func<Survey> survey, WriteOptions options)
    {
        (this.problem, this.timetable) = (problem, timetable);
        reasons = new(() => new UnplacedReasons(survey(), timetable));
        var student = Selection.Find(options.Student, "student", problem.Students);
        var room = Selection.Find(options.Room, "room", problem.Rooms.Select(own => own.Id));
        if (options.Department is { } department && !problem.Exams.Any(exam => exam.IsOf(department)))
        {
            throw Selection.Unknown(department, "department", problem.Exams.SelectMany(exam => exam.Departments).Distinct());
        }

        Lines =
        [
            .. from e in Enumerable.Range(0, problem.Exams.Length)
               where options.Department is null || problem.Exams[e].IsOf(options.Department)
               orderby timetable[e]?.Period ?? int.MaxValue
               from line in LinesOf(e)
               where (room is null || line.Room == room) && (student is null || line.Students.Contains(student.Value))
               select student is null ? line : line with { Students = [student.Value] },
        ];
    }

    /// <summary>In order of time, the unplaced last.</summary>
    public ImmutableArray<ExamLine> Lines { get; }

    private string[] Header =>
    [
        "exam",
        .. problem.Timing == Timing.Numbered ? ["period"] : new[] { "date", "start" },
        "room", "students", "title", "minutes", "department", "also_listed_as",
        .. problem.Timing switch { Timing.Real => ["period_minutes"], Timing.AsListed => ["period"], _ => Array.Empty<string>() },
        "note",
    ];

    public OutputTable Table(View view)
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
                from line in Lines
                let cells = Cells(line)
                from student in line.Students.Select(student => problem.Students[student]).DefaultIfEmpty("")
                group cells by student into own
                orderby own.Key
                from cells in own
                select ForStudent<object?>(own.Key, cells)),
        };
    }

    public OutputTable Days() => new(
        "by day", ["day", "exams", "students"], DayLoad.Of(problem, timetable).Select(day => new object?[] { day.Day, day.Events, day.Students }));

    /// <summary>A split exam's students go to its rooms in the order of their ids, so that a list on a door is one range.</summary>
    private IEnumerable<ExamLine> LinesOf(int e)
    {
        var (students, rooms) = (problem.Exams[e].Students, timetable[e]?.Rooms ?? []);
        if (rooms.IsEmpty)
        {
            yield return new ExamLine(e, null, students.Length, students);
        }

        var waiting = rooms.Length > 1 ? [.. students.OrderBy(student => problem.Students[student], StringComparer.Ordinal)] : students;
        foreach (var (i, (room, count)) in rooms.Index())
        {
            var share = i == rooms.Length - 1 ? waiting.Length : Math.Min(count, waiting.Length);
            yield return new ExamLine(e, room, count, waiting[..share]);
            waiting = waiting[share..];
        }
    }

    private object?[] Cells(ExamLine line)
    {
        var (exam, number) = (problem.Exams[line.Exam], timetable[line.Exam]?.Period);
        var period = number is { } p ? problem.Periods[p] : null;
        return
        [
            exam.Id,
            .. problem.Timing == Timing.Numbered ? [number] : new object?[] { period is null ? null : DateOnly.FromDayNumber(period.Day), $"{period?.Start:HH:mm}" },
            line.Room is { } room ? problem.Rooms[room].Id : null,
            line.HeadCount,
            exam.Title,
            exam.Minutes == 0 ? null : exam.Minutes,
            string.Join("; ", exam.Departments),
            string.Join("; ", exam.AlsoListedAs),
            .. problem.Timing switch { Timing.Real => [period?.Minutes], Timing.AsListed => [number], _ => Array.Empty<object?>() },
            period is null ? $"Unplaced. {reasons.Value.Of(line.Exam)}" : null,
        ];
    }
}

/// <summary>An exam in one of its rooms, or in none, and the students who sit it there.</summary>
internal sealed record ExamLine(int Exam, int? Room, int HeadCount, ImmutableArray<int> Students);
