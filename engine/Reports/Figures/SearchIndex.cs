using System.Text;
using System.Text.Json;
using Timetabling.Model;
using Timetabling.Model.Office;

namespace Timetabling.Reports.Figures;

/// <summary>
/// What the search's script needs: the timetable as lines in order of time, and each subject's line numbers. An event has
/// a line for each of its days. An exam has more for each room of a split and for each other code, so that a student is shown
/// their own. A student's clashes, and the courses in which they have no place, are lines too.
/// </summary>
internal sealed class SearchIndex
{
    // Lines that are not on a day come under these headings, which Assets/finder.js knows.
    private const string Unplaced = "Unplaced";
    private const string NoSection = "No section";
    private const string Clashes = "Clashes";

    private readonly Problem problem;
    private readonly Attendance attendance;
    private readonly Presentation presentation;
    private readonly List<(int? Event, string[] Cells)> lines = [];

    /// <summary>The line numbers of each subject, by its kind and then its id, in the order in which they are offered.</summary>
    private readonly OrderedDictionary<string, OrderedDictionary<string, List<int>>> kinds = [];

    // The same lists of line numbers, by the subject's position in the problem.
    private readonly List<int>[] teachers;
    private readonly List<int>[] rooms;
    private readonly List<int>[] courses;
    private readonly List<int>[] students;

    public SearchIndex(TimetableView view)
    {
        attendance = view.Attendance;
        problem = attendance.Problem;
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

        AddFaults(view);
        foreach (var meeting in DayMeeting.AllOf(problem, view.Timetable))
        {
            AddEvent(meeting.Event, meeting.DayName, view.Settled[meeting.Event]);
        }

        foreach (var e in view.Timetable.Unplaced)
        {
            AddEvent(e, Unplaced, null);
        }

        AddDuties(view);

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
        string[] CellsOf(int? e, string[] cells) => link is null || e is null ? cells : [.. cells, link(e.Value)];

        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteString("noun", problem.EventNoun);
            WriteAll(json, "lines", lines, line =>
                Array.ForEach(CellsOf(line.Event, line.Cells), json.WriteStringValue)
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

    /// <summary>These come first, since a student must not miss them.</summary>
    private void AddFaults(TimetableView view)
    {
        var attended = view.Clashes.IsEmpty ? [] : problem.EventsByStudent();
        foreach (var leftOut in view.LeftOut)
        {
            // The reason is not given here, since it may name another student, and this is printed for one.
            lines.Add((null, [NoSection, "", problem.AllCourses[leftOut.Course].Id, "", "No place in its sections yet"]));
            var parts = leftOut.Students.SelectMany(attendance.PartsOf).Where(part => attendance.Lacks(part, leftOut.Course));
            Enter(lines.Count - 1, parts.Select(part => students[part]));
        }

        foreach (var (events, who, _) in view.Clashes)
        {
            var ids = Phrases.List(events.Select(e => problem.Events[e].Id));
            var times = Phrases.List(events.Select(e => problem.When(e, view.Timetable[e])));
            lines.Add((null, [Clashes, "", ids, "", times]));
            var parts = who.SelectMany(attendance.PartsOf).Where(part => events.All(attended[part].Contains));
            Enter(lines.Count - 1, parts.Select(part => students[part]));
        }

        foreach (var turn in view.Turns)
        {
            var papers = ((ExamProblem)problem).NamePapers(turn);
            lines.Add((null, [Clashes, "", papers, "", "Sat in turn, all in the room of the first"]));
            Enter(lines.Count - 1, [students[turn.Student]]);
        }
    }

    private void AddDuties(TimetableView view)
    {
        if (problem is not ExamProblem { Invigilators.IsEmpty: false } session || view.Measures is not { } measures)
        {
            return;
        }

        var duties = session.Invigilators.Select(one => LinesOf(new Subject("invigilator", one.Id))).ToList();
        var staff = view.Settled.Duties.ToLookup(duty => (duty.Period, duty.Room), duty => duties[duty.Invigilator]);
        foreach (var sitting in measures.Plan.Sittings)
        {
            var hours = problem.Hours(sitting.Period, sitting.Time.To - sitting.Time.From);
            var exams = Phrases.List(sitting.Exams.Select(e => problem.Events[e].Id), most: 4);
            var room = sitting.Room is { } known ? problem.Rooms[known].Id : "";
            var particulars = Captions.Join(room, Phrases.Count(sitting.People, "candidate"));
            lines.Add((null, [Captions.Capital(problem.DayName(sitting.Period)), hours, exams, "", particulars]));
            Enter(lines.Count - 1, staff[(sitting.Period, sitting.Room)]);
        }
    }

    private void AddEvent(int e, string day, Placement? at)
    {
        var held = problem.Events[e];
        var about = presentation.About(e);
        var line = AddLine(e, day, held.Id, about, at, attendance.SizeOf(e));
        Enter(line, [LinesOf(new Subject(problem.EventNoun, held.Id))]);
        Enter(line, held.Departments.Select(department => LinesOf(new Subject("department", department))));
        Enter(line, (at?.Teachers ?? held.FixedTeachers).Select(teacher => teachers[teacher]));
        Enter(line, presentation.CourseOf(e) is { } course ? [courses[course]] : []);
        if (problem is ExamProblem session && at is not null && (at.Rooms.Length > 1 || at.Rooms is [{ Party: not Party.Main }]))
        {
            var roomLines = at.Rooms
                .Select(seating => AddLine(e, day, held.Id, about, at with { Rooms = [seating] }, seating.Students))
                .ToList();
            at.Rooms.Zip(roomLines).ToList().ForEach(one => Enter(one.Second, [rooms[one.First.Room]]));
            foreach (var (seating, shown) in PublicRooms.Of(session, e, at).DefaultIfEmpty((default, held.Students)))
            {
                var inRoom = at with { Rooms = at.Rooms.Contains(seating) ? [seating] : [] };
                var hasParties = !session.Exams[e].Parties.IsEmpty;
                var theirs = hasParties
                    ? AddLine(e, day, held.Id, about, inRoom, headCount: null)
                    : roomLines[at.Rooms.IndexOf(seating)];
                EnterStudents(e, day, theirs, inRoom, hasParties ? null : seating.Students, shown);
            }
        }
        else
        {
            EnterStudents(e, day, line, at, attendance.SizeOf(e), held.Students);
            Enter(line, (at?.Rooms ?? []).Select(seating => rooms[seating.Room]));
        }
    }

    /// <summary>Those who enrolled under another code get a copy of the line, with that code.</summary>
    private void EnterStudents(int e, string day, int line, Placement? at, int? headCount, ImmutableArray<int> attending)
    {
        foreach (var group in presentation.AsEnrolled(e, attending))
        {
            var theirLine = group.Id == problem.Events[e].Id ? line : AddLine(e, day, group.Id, group.About, at, headCount);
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
    /// <param name="headCount">Null on a line for students of whom some may sit elsewhere.</param>
    private int AddLine(int e, string day, string id, string about, Placement? at, int? headCount)
    {
        var hours = at is null ? "" : problem.HoursOf(e, at.Period);
        var particulars = headCount is { } known ? problem.Particulars(e, at, known) : PublicRooms.Name(problem, at!);
        lines.Add((e, [day, hours, id, about, particulars]));
        return lines.Count - 1;
    }
}
