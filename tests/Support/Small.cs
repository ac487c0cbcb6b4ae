using Timetabling.Model;
using Timetabling.Model.Scoring;

namespace Timetabling.Tests.Support;

/// <summary>Problems small enough to check by eye. An event is given as its students, one letter each.</summary>
internal static class Small
{
    private static readonly ImmutableArray<string> Letters = [.. "abcdefghijklmnopqrstuvwxyz".Select(letter => $"{letter}")];

    /// <summary>One period a day, as in the Toronto files.</summary>
    public static ExamProblem Exams(int periods, params string[] students) => new()
    {
        Exams = [.. students.Select((letters, e) => new Exam { Id = $"E{e}", Students = Numbers(letters) })],
        Periods = Week(periods, 1),
        Timing = Timing.Numbered,
        Weights = new ExamWeights { Proximity = 1 },
        Students = Letters,
    };

    /// <summary>Thursday, Friday and Monday, with periods of 120 minutes at 9, 12 and 15; no weights.</summary>
    public static ExamProblem Session(params string[] students) => Exams(0, students) with
    {
        Timing = Timing.Real,
        Weights = new ExamWeights(),
        Periods =
        [
            .. from day in (int[])[13, 14, 17]
               from hour in (int[])[9, 12, 15]
               select new Period(new DateOnly(2027, 5, day).DayNumber, new TimeOnly(hour, 0), 120),
        ],
    };

    public static ExamProblem With(this ExamProblem problem, int e, Func<Exam, Exam> change) =>
        problem with { Exams = problem.Exams.SetItem(e, change(problem.Exams[e])) };

    /// <summary>Two days of five periods, and two rooms that seat everyone.</summary>
    public static CourseProblem Courses(params string[] students) => new()
    {
        CourseEvents = [.. students.Select((letters, e) => new CourseEvent { Id = $"E{e}", Students = Numbers(letters) })],
        Periods = Week(2, 5),
        Rooms = [new Room("R0", 26), new Room("R1", 26)],
        Students = Letters,
    };

    public static ImmutableArray<Period> Week(int days, int periodsInADay) =>
        [.. from day in Enumerable.Range(0, days) from hour in Enumerable.Range(9, periodsInADay) select new Period(day, new TimeOnly(hour, 0), 60)];

    /// <summary>Each event's period, or -1; with no rooms.</summary>
    public static Timetable At(params int[] periods) => new([.. periods.Select(period => period < 0 ? null : new Placement(period))]);

    public static Timetable In(this Problem problem, params (int Period, int Room)[] places) =>
        new([.. places.Select((at, e) => new Placement(at.Period, [new Seating(at.Room, problem.Events[e].Size)]))]);

    /// <summary>One rule's breaches, each as "events/student=cost".</summary>
    public static string[] Breaches(this Problem problem, string rule, Timetable timetable) =>
    [
        .. Scorer.Violations(problem, timetable).Where(violation => violation.Rule.Name == rule).Select(violation =>
            string.Join('+', violation.Events.Select(e => problem.Events[e].Id))
            + (violation.Student is { } student ? $"/{problem.Students[student]}" : "")
            + (violation.IsHard ? "=hard" : $"={violation.Cost}")),
    ];

    private static ImmutableArray<int> Numbers(string letters) => [.. letters.Select(letter => letter - 'a')];
}
