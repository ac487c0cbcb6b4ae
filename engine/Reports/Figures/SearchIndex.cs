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
    private readonly List<(int Event, string[] Cells)> lines = [];
    private readonly OrderedDictionary<string, OrderedDictionary<string, List<int>>> kinds = [];

    public SearchIndex(Problem problem, Timetable timetable)
    {
        this.problem = problem;
        var week = problem as CourseProblem;

        // Those with nothing to attend are listed too: an empty timetable is an answer, and "no match" is another.
        var departments = problem.Events.SelectMany(e => e.Departments).Distinct(StringComparer.OrdinalIgnoreCase);
        kinds["department"] = new(departments.Order().Select(Empty), StringComparer.OrdinalIgnoreCase);
        var cohorts = (week?.Cohorts.OrderBy(cohort => cohort.Key).ToList() ?? []).ConvertAll(cohort =>
            (Lines: LinesOf(new Subject("group", cohort.Key)), Parts: cohort.Value)
        );
        var teachers = Register(week?.Teachers.Length ?? 0, Subject.Teacher);
        var rooms = Register(problem.Rooms.Length, Subject.Room);
        var courses = Register(week?.Courses.Length ?? 0, Subject.Course);
        var students = Register(problem.Students.Length, Subject.Student);

        foreach (var e in Enumerable.Range(0, problem.Events.Length).OrderBy(e => timetable[e]?.Period ?? int.MaxValue))
        {
            var (own, at, meeting) = (problem.Events[e], timetable[e], problem.Events[e] as CourseEvent);
            var line = AddLine(e, own, at, own.Size);
            Enter(line, [LinesOf(new Subject(problem.EventNoun, own.Id))]);
            Enter(line, own.Departments.Select(department => LinesOf(new Subject("department", department))));
            Enter(line, (at?.Teachers ?? meeting?.FixedTeachers ?? []).Select(teacher => teachers[teacher]));
            Enter(line, meeting?.Course is { } course ? [courses[course]] : []);
            void EnterStudents(int shared, Placement? place, int headCount, ImmutableArray<int> attending)
            {
                if (own is not Exam exam)
                {
                    Enter(shared, attending.Select(student => students[student]));
                    return;
                }

                foreach (var (enrolled, alike) in exam.AsEnrolled(attending))
                {
                    var theirs = enrolled.Id == exam.Id ? shared : AddLine(e, enrolled, place, headCount);
                    Enter(theirs, alike.Select(student => students[student]));
                }
            }

            if (own is Exam && at is { Rooms.Length: > 1 })
            {
                foreach (var (seating, seated) in problem.Seat(e, at.Rooms))
                {
                    var place = at with { Rooms = [seating] };
                    var share = AddLine(e, own, place, seating.Students);
                    EnterStudents(share, place, seating.Students, seated);
                    Enter(share, [rooms[seating.Room]]);
                }
            }
            else
            {
                EnterStudents(line, at, own.Size, own.Students);
                Enter(line, (at?.Rooms ?? []).Select(seating => rooms[seating.Room]));
            }
        }

        foreach (var (own, parts) in cohorts)
        {
            int[] attended = [.. parts.SelectMany(part => students[part]).Union(own).Order()];
            own.Clear();
            own.AddRange(attended);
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

    private static void Enter(int line, IEnumerable<List<int>> subjects)
    {
        foreach (var own in subjects.Where(own => own.Count == 0 || own[^1] != line))
        {
            own.Add(line);
        }
    }

    private List<int>[] Register(int count, Func<Problem, int, Subject> subject) =>
        [.. Enumerable.Range(0, count).Select(number => LinesOf(subject(problem, number)))];

    private List<int> LinesOf(Subject subject)
    {
        if (!kinds.TryGetValue(subject.Kind, out var subjects))
        {
            kinds[subject.Kind] = subjects = [];
        }

        return subjects.TryGetValue(subject.Id, out var own) ? own : subjects[subject.Id] = [];
    }

    private int AddLine(int e, Event shown, Placement? at, int students)
    {
        var (day, hours) = at is null
            ? ("Unplaced", "")
            : (Captions.Capital(problem.DayName(at.Period)), problem.HoursOf(e, at.Period));
        lines.Add((e, [day, hours, shown.Id, Captions.About(shown), problem.Particulars(e, at, students)]));
        return lines.Count - 1;
    }
}
