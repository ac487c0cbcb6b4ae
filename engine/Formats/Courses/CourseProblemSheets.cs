using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Courses;

/// <summary>A week of courses as the tables that an officer would bring.</summary>
internal sealed class CourseProblemSheets(CourseProblem problem)
{
    private const int Saturday = 5;

    private readonly PatternRows patterns = new(problem);
    private readonly EnrolmentSheets people = new(problem);

    // An event's first hard rule on rooms is written in its own row.
    private readonly Dictionary<int, PinnedRoom> allowedRooms = problem
        .Rules.OfType<PinnedRoom>()
        .Where(pin => pin.IsHard)
        .DistinctBy(pin => pin.Event)
        .ToDictionary(pin => pin.Event);

    private IEnumerable<Period> OrdinaryPeriods => problem.Periods.Where(period => period.Pattern == "");

    /// <summary>Those that a reader needs, and any others that have rows.</summary>
    public IEnumerable<OutputTable> Tables() =>
        [Events(), people.Enrolments(), RoomTable.Written(problem.Rooms), .. OptionalTables().Where(table => table.Rows.Any())];

    /// <summary>Whole hours are a number, and any others are written as on a clock.</summary>
    private static IComparable? Hours(int? minutes)
    {
        IComparable? whole = minutes / 60;
        return minutes % 60 > 0 ? $"{minutes / 60}:{minutes % 60:00}" : whole;
    }

    private OutputTable[] OptionalTables() =>
        [
            people.Groups(),
            OutputTable.Of(
                "periods",
                OrdinaryPeriods,
                [("day", p => Period.WeekdayName(p.Day)), ("start", p => $"{p.Start:HH:mm}"), ("minutes", p => p.Minutes)],
                ("penalty", p => p.Penalty == 0 ? null : p.Penalty)
            ),
            patterns.Table,
            RoomChoices.Written(problem),
            OutputTable.Of(
                "teachers",
                problem.Teachers,
                [("teacher", teacher => teacher.Id)],
                ("min_hours", teacher => Hours(teacher.Hours?.Least)),
                ("ideal_hours", teacher => Hours(teacher.Hours?.Ideal)),
                ("max_hours", teacher => Hours(teacher.Hours?.Most))
            ),
            Courses(),
            Preferences(),
            OutputTable.Of(
                "travel",
                problem.Journeys,
                [("from", j => j.From), ("to", j => j.To), ("minutes", j => j.Usual)],
                ("fastest", j => j.Fastest == TravelTable.UsualFastest(j.Usual) ? null : j.Fastest)
            ),
            Weights(),
            RuleRows.Of(problem, problem.Rules.Where(rule => rule is not PinnedRoom pin || !IsInEventsTable(pin))),
        ];

    private bool IsInEventsTable(PinnedRoom pin) => ReferenceEquals(allowedRooms.GetValueOrDefault(pin.Event), pin);

    private string Ids(SubjectType type, IEnumerable<int> positions) =>
        string.Join("; ", positions.Select(position => problem.IdOf(type, position)));

    private OutputTable Events()
    {
        var events = problem.CourseEvents;
        int? SizeOf(CourseEvent held) => held.IsSection || held.Seats != held.Students.Sum(problem.HeadCount) ? held.Seats : null;

        // The meetings of one class share its other codes, but two rows that did would be read as one event.
        var codes = events
            .SelectMany((held, e) => held.AlsoListedAs.Select(code => (Code: code, Event: e)))
            .DistinctBy(listing => listing.Code)
            .ToLookup(listing => listing.Event, listing => listing.Code);
        return OutputTable.Of(
            "events",
            Enumerable.Range(0, events.Length),
            [
                ("event", e => events[e].Id),
                ("course", e => events[e].Course is { } course ? problem.Courses[course].Id : null),
                ("kind", e => events[e].Kind),
                ("length", e => events[e].Times.IsEmpty ? events[e].Length : null),
                ("teachers", e => Ids(SubjectType.Teacher, events[e].Teachers)),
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
            ("also_listed_as", e => string.Join("; ", codes[e])),
            ("size", e => SizeOf(events[e])),
            ("weeks", e => PatternRows.CellOf(events[e].Weeks)),
            ("department", e => string.Join("; ", events[e].Departments)),
            ("title", e => events[e].Title)
        );
    }

    /// <summary>Listing a course also keeps it apart from one whose id differs only in case or spaces.</summary>
    private OutputTable Courses()
    {
        static DaysApart? Unusual(Course course) => course.DaysApart == DaysApart.OnDifferentDays ? null : course.DaysApart;

        var inUse = problem.CourseEvents.Select(held => held.Course).ToHashSet();
        return OutputTable.Of(
            "courses",
            problem.Courses.Where((_, course) => inUse.Contains(course)),
            [("course", course => course.Id), ("min_days", course => course.MinDays == 0 ? null : course.MinDays)],
            ("min_days_apart", course => Unusual(course)?.Least),
            ("max_days_apart", course => Unusual(course)?.Most)
        );
    }

    private OutputTable Preferences() =>
        OutputTable.Of(
            "preferences",
            problem.Preferences,
            [
                ("teacher", wish => wish.Teacher is { } teacher ? problem.Teachers[teacher].Id : null),
                ("start", wish => Phrases.NameTime(wish.From)),
                ("end", wish => wish.To == Limits.MinutesInADay ? null : Phrases.NameTime(wish.To)),
            ],
            ("event", wish => wish.Event is { } e ? problem.Events[e].Id : null),
            ("day", wish => wish.Days.Length == Limits.DaysInAWeek ? null : ClosedHours.NameOf(problem, wish.Days)),
            ("tolerance", wish => wish.Tolerance == PreferenceTable.UsualTolerance ? null : wish.Tolerance)
        );

    private OutputTable Weights()
    {
        var mayStartAnotherDay =
            problem.FirstWeekday > 0 || problem.Periods.Any(period => period.Days.Any(day => day >= Saturday));
        return WeightRows.Of(
            problem,
            CostKinds.OfCourses,
            problem.Weights,
            CourseWeights.UsualFor(problem),
            (CourseTables.Changeover, CoursePeriods.UnusualChangeover([.. OrdinaryPeriods])),
            (CourseTables.WeekStarts, mayStartAnotherDay ? Period.WeekdayName(problem.FirstWeekday) : null),
            (CourseTables.TermWeeks, problem.TermWeeks == 0 ? null : problem.TermWeeks),
            (CourseTables.AveragedCostStep, problem.AveragedCostStep == 1 ? null : problem.AveragedCostStep)
        );
    }
}
