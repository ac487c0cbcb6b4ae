using System.Text;
using System.Text.Json;
using Timetabling.Model;

namespace Timetabling.Reports.Figures;

/// <summary>
/// What the search's script needs: the timetable as lines in order of time, and each subject's line numbers. An event has
/// one line. An exam has more for each room of a split and for each other code, so that a student is shown their own.
/// </summary>
internal sealed class SearchIndex
{
    private readonly Problem problem;
    private readonly Presentation presentation;
    private readonly List<(int Event, string[] Cells)> lines = [];

    /// <summary>The line numbers of each subject, by its kind and then its id, in the order in which they are offered.</summary>
    private readonly OrderedDictionary<string, OrderedDictionary<string, List<int>>> kinds = [];

    // The same lists of line numbers, by the subject's position in the problem.
    private readonly List<int>[] teachers;
    private readonly List<int>[] rooms;
    private readonly List<int>[] courses;
    private readonly List<int>[] students;

    public SearchIndex(Problem problem, Timetable timetable)
    {
        this.problem = problem;
        presentation = Presentation.Of(problem);

        // Those with nothing to attend are listed too: an empty timetable is an answer, and "no match" is another.
        var departments = problem.Events.SelectMany(e => e.Departments).Distinct(StringComparer.OrdinalIgnoreCase);
        kinds["department"] = new(departments.Order().Select(Empty), StringComparer.OrdinalIgnoreCase);
        var cohorts = problem
            .AllCohorts.OrderBy(cohort => cohort.Key)
            .Select(cohort => (Lines: LinesOf(new Subject("group", cohort.Key)), Parts: cohort.Value))
            .ToList();
        teachers = Register(problem.AllTeachers.Length, Subject.Teacher);
        rooms = Register(problem.Rooms.Length, Subject.Room);
        courses = Register(problem.AllCourses.Length, Subject.Course);
        students = Register(problem.Students.Length, Subject.Student);

        foreach (var e in Enumerable.Range(0, problem.Events.Length).OrderBy(e => timetable[e]?.Period ?? int.MaxValue))
        {
            AddEvent(e, timetable[e]);
        }

        // A group that has parts is shown the events of them all.
        foreach (var (cohortLines, parts) in cohorts)
        {
            int[] attended = [.. parts.SelectMany(part => students[part]).Union(cohortLines).Order()];
            cohortLines.Clear();
            cohortLines.AddRange(attended);
        }
    }

    /// <summary>A line is [day, hours, id, title, particulars], and then its link if there are links.</summary>
    public string ToJson(Func<int, string>? link)
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteString("noun", problem.EventNoun);
            WriteAll(json, "lines", lines, line =>
                Array.ForEach(link is null ? line.Cells : [.. line.Cells, link(line.Event)], json.WriteStringValue)
            );
            json.WriteStartObject("kinds");
            foreach (var (kind, subjects) in kinds.Where(kind => kind.Value.Count > 0))
            {
                WriteAll(json, kind, subjects, subject =>
                {
                    json.WriteStringValue(subject.Key);
                    subject.Value.ForEach(json.WriteNumberValue);
                });
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.ToArray());
    }

    private static void WriteAll<T>(Utf8JsonWriter json, string name, IEnumerable<T> rows, Action<T> writeCells)
    {
        json.WriteStartArray(name);
        foreach (var row in rows)
        {
            json.WriteStartArray();
            writeCells(row);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private static KeyValuePair<string, List<int>> Empty(string id) => new(id, []);

    /// <summary>Adds a line to some subjects' lists, once to each.</summary>
    private static void Enter(int line, IEnumerable<List<int>> subjects)
    {
        foreach (var numbers in subjects.Where(numbers => numbers.Count == 0 || numbers[^1] != line))
        {
            numbers.Add(line);
        }
    }

    private void AddEvent(int e, Placement? at)
    {
        var held = problem.Events[e];
        var about = presentation.About(e);
        var line = AddLine(e, held.Id, about, at, held.Size);
        Enter(line, [LinesOf(new Subject(problem.EventNoun, held.Id))]);
        Enter(line, held.Departments.Select(department => LinesOf(new Subject("department", department))));
        Enter(line, (at?.Teachers ?? held.FixedTeachers).Select(teacher => teachers[teacher]));
        Enter(line, presentation.CourseOf(e) is { } course ? [courses[course]] : []);
        if (presentation.ShowsEachRoomApart && at is { Rooms.Length: > 1 })
        {
            foreach (var (seating, seated) in problem.Seat(e, at.Rooms))
            {
                var inRoom = at with { Rooms = [seating] };
                var roomLine = AddLine(e, held.Id, about, inRoom, seating.Students);
                EnterStudents(e, roomLine, inRoom, seating.Students, seated);
                Enter(roomLine, [rooms[seating.Room]]);
            }
        }
        else
        {
            EnterStudents(e, line, at, held.Size, held.Students);
            Enter(line, (at?.Rooms ?? []).Select(seating => rooms[seating.Room]));
        }
    }

    /// <summary>Those who enrolled under another code get a copy of the line, with that code.</summary>
    private void EnterStudents(int e, int line, Placement? at, int headCount, ImmutableArray<int> attending)
    {
        foreach (var group in presentation.AsEnrolled(e, attending))
        {
            var theirLine = group.Id == problem.Events[e].Id ? line : AddLine(e, group.Id, group.About, at, headCount);
            Enter(theirLine, group.Students.Select(student => students[student]));
        }
    }

    private List<int>[] Register(int count, Func<Problem, int, Subject> subject) =>
        [.. Enumerable.Range(0, count).Select(number => LinesOf(subject(problem, number)))];

    /// <summary>A subject that is new is added, with no lines.</summary>
    private List<int> LinesOf(Subject subject)
    {
        if (!kinds.TryGetValue(subject.Kind, out var subjects))
        {
            subjects = [];
            kinds[subject.Kind] = subjects;
        }

        if (!subjects.TryGetValue(subject.Id, out var numbers))
        {
            numbers = [];
            subjects[subject.Id] = numbers;
        }

        return numbers;
    }

    /// <summary>Gives the new line's number.</summary>
    private int AddLine(int e, string id, string about, Placement? at, int headCount)
    {
        var day = at is null ? "Unplaced" : Captions.Capital(problem.DayName(at.Period));
        var hours = at is null ? "" : problem.HoursOf(e, at.Period);
        lines.Add((e, [day, hours, id, about, problem.Particulars(e, at, headCount)]));
        return lines.Count - 1;
    }
}
