using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Courses;

/// <summary>A generated department or university as the tables that an officer would bring.</summary>
internal sealed class CourseProblemSheets(CourseProblem problem)
{
    private readonly PatternRows patterns = new(problem);

    private readonly Dictionary<int, string> cohortOf = problem
        .Cohorts.SelectMany(cohort => cohort.Value, (cohort, student) => (student, cohort.Key))
        .ToDictionary();

    // An event's first hard rule on rooms is written in its own row.
    private readonly Dictionary<int, PinnedRoom> allowedRooms = problem
        .Rules.OfType<PinnedRoom>()
        .Where(pin => pin.IsHard)
        .DistinctBy(pin => pin.Event)
        .ToDictionary(pin => pin.Event);

    public static IEnumerable<OutputTable> Of(CourseProblem problem) =>
        new CourseProblemSheets(problem).Tables().Where(table => table.Rows.Any());

    private static string Time(int minutes) => $"{TimeOnly.MinValue.AddMinutes(minutes):HH:mm}";

    /// <summary>A table with a row for each of some things. Of its further columns it has those that are not all blank.</summary>
    private static OutputTable Table<T>(
        string name,
        IEnumerable<T> things,
        (string Header, Func<T, object?> Cell)[] columns,
        params (string Header, Func<T, object?> Cell)[] further
    )
    {
        var all = columns.Concat(further.Where(column => things.Any(thing => column.Cell(thing) is not (null or "")))).ToArray();
        return new OutputTable(
            name,
            Array.ConvertAll(all, column => column.Header),
            things.Select(thing => Array.ConvertAll(all, column => column.Cell(thing)))
        );
    }

    private OutputTable[] Tables() =>
        [
            Events(),
            Enrolments(),
            Table(
                "groups",
                Enumerable.Range(0, problem.Students.Length).Where(s => cohortOf.ContainsKey(s) || problem.HeadCount(s) > 1),
                [
                    ("group", s => problem.Students[s]),
                    ("size", s => problem.HeadCount(s)),
                    ("part_of", cohortOf.GetValueOrDefault),
                ]
            ),
            Table(
                "periods",
                problem.Periods.Where(period => period.Pattern == ""),
                [("day", p => Period.WeekdayName(p.Day)), ("start", p => $"{p.Start:HH:mm}"), ("minutes", p => p.Minutes)],
                ("penalty", p => p.Penalty == 0 ? null : p.Penalty)
            ),
            patterns.Table,
            Table(
                "rooms",
                problem.Rooms,
                [
                    ("room", room => room.Id),
                    ("seats", room => room.Seats),
                    ("building", room => room.Building),
                    ("features", room => string.Join("; ", room.Features)),
                ],
                ("penalty", room => room.Penalty == 0 ? null : room.Penalty)
            ),
            Table(
                "teachers",
                problem.Teachers,
                [("teacher", teacher => teacher.Id)],
                ("min_hours", teacher => teacher.Hours?.Least / 60),
                ("ideal_hours", teacher => teacher.Hours?.Ideal / 60),
                ("max_hours", teacher => teacher.Hours?.Most / 60)
            ),
            Table(
                "preferences",
                problem.Preferences,
                [("teacher", wish => Teachers([wish.Teacher!.Value])), ("start", w => Time(w.From)), ("end", w => Time(w.To))]
            ),
            Table("travel", problem.Journeys, [("from", j => j.From), ("to", j => j.To), ("minutes", j => j.Usual)]),
            new("weights", ["name", "value"], problem.Weights.StudentClash is { } weight ? [["student_clash", weight]] : []),
            RuleRows.Of(problem, problem.Rules.Where(rule => rule is not PinnedRoom pin || !IsInEventsTable(pin))),
        ];

    private bool IsInEventsTable(PinnedRoom pin) => ReferenceEquals(allowedRooms.GetValueOrDefault(pin.Event), pin);

    private string Teachers(IEnumerable<int> teachers) => Ids(SubjectType.Teacher, teachers);

    private string Ids(SubjectType type, IEnumerable<int> positions) =>
        string.Join("; ", positions.Select(position => problem.IdOf(type, position)));

    private OutputTable Events()
    {
        var events = problem.CourseEvents;
        int? SizeOf(CourseEvent held) => held.IsSection || held.Seats != held.Students.Sum(problem.HeadCount) ? held.Seats : null;
        return Table(
            "events",
            Enumerable.Range(0, events.Length),
            [
                ("event", e => events[e].Id),
                ("course", e => events[e].Course is { } course ? problem.Courses[course].Id : null),
                ("kind", e => events[e].Kind),
                ("length", e => events[e].Times.IsEmpty ? events[e].Length : null),
                ("teachers", e => Teachers(events[e].Teachers)),
                ("teachers_needed", e => events[e].TeachersNeeded),
                ("rooms", e => Ids(SubjectType.Room, allowedRooms.GetValueOrDefault(e)?.Rooms ?? [])),
                ("features", e => string.Join("; ", events[e].Features)),
            ],
            ("pattern", patterns.NamesOf),
            ("one_of", e => events[e].OneOf),
            ("limit", e => events[e].Limit),
            ("parent", e => events[e].Parent is { } parent ? events[parent].Id : null),
            ("configuration", e => events[e].Configuration),
            ("rooms_needed", e => events[e].RoomsNeeded == 1 ? null : events[e].RoomsNeeded),
            ("also_listed_as", e => string.Join("; ", events[e].AlsoListedAs)),
            ("size", e => SizeOf(events[e])),
            ("weeks", e => PatternRows.CellOf(events[e].Weeks)),
            ("title", e => events[e].Title)
        );
    }

    /// <summary>Whoever takes a course with sections is enrolled in it, and so in those of its events that are for all.</summary>
    private OutputTable Enrolments()
    {
        var coursesOf = problem
            .Courses.SelectMany((course, c) => course.Students.Select(student => (Student: student, Course: c)))
            .ToLookup(taking => taking.Student, taking => taking.Course);
        IEnumerable<(int Student, string? Event, string? Course)> RowsOf(int[] events, int student) =>
            [
                .. coursesOf[student].Select(course => (student, (string?)null, (string?)problem.Courses[course].Id)),
                .. events
                    .Select(e => problem.CourseEvents[e])
                    .Where(held => held.IsSection || !coursesOf[student].Contains(held.Course ?? -1))
                    .Select(held => (student, (string?)held.Id, (string?)null)),
            ];

        return Table(
            "enrolments",
            problem.EventsByStudent().SelectMany(RowsOf),
            [(cohortOf.Count > 0 ? "group" : "student", row => problem.Students[row.Student]), ("event", row => row.Event)],
            ("course", row => row.Course)
        );
    }
}
