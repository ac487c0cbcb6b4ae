using Timetabling.Model;
using Timetabling.Model.Scoring;

namespace Timetabling.Tests.Support;

/// <summary>Problems small enough to check by eye. An event is given as its students, one letter each.</summary>
internal static class Small
{
    private static readonly ImmutableArray<string> Letters = [.. "abcdefghijklmnopqrstuvwxyz".Select(letter => $"{letter}")];

    /// <summary>One period a day, as in the Toronto files.</summary>
    public static ExamProblem Exams(int periods, params string[] students) =>
        new()
        {
            Exams = [.. students.Select((letters, e) => new Exam { Id = $"E{e}", Students = Numbers(letters) })],
            Periods = Week(periods, 1),
            Timing = Timing.Numbered,
            Weights = new ExamWeights { Proximity = 1 },
            Students = Letters,
        };

    /// <summary>Thursday, Friday and Monday, with periods of 120 minutes at 9, 12 and 15; no weights.</summary>
    public static ExamProblem Session(params string[] students) =>
        Exams(0, students) with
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
        problem with
        {
            Exams = problem.Exams.SetItem(e, change(problem.Exams[e])),
        };

    /// <summary>Two days of five periods, and two rooms that seat everyone.</summary>
    public static CourseProblem Courses(params string[] students) =>
        new()
        {
            CourseEvents = [.. students.Select((letters, e) => new CourseEvent { Id = $"E{e}", Students = Numbers(letters) })],
            Periods = Week(2, 5),
            Weights = new CourseWeights
            {
                LastPeriod = 1,
                Consecutive = 1,
                SingleEventDay = 1,
            },
            Rooms = [new Room("R0", 26), new Room("R1", 26)],
            Students = Letters,
        };

    public static CourseProblem With(this CourseProblem problem, int e, Func<CourseEvent, CourseEvent> change) =>
        problem with
        {
            CourseEvents = problem.CourseEvents.SetItem(e, change(problem.CourseEvents[e])),
        };

    /// <summary>Gives each event one fixed teacher, by number.</summary>
    public static CourseProblem TaughtBy(this CourseProblem problem, params int[] teachers) =>
        problem with
        {
            Teachers = [.. Enumerable.Range(0, teachers.Max() + 1).Select(teacher => new Teacher($"T{teacher}"))],
            CourseEvents =
            [
                .. problem.CourseEvents.Select((own, e) => own with { Teachers = [teachers[e]], TeachersNeeded = 1 }),
            ],
        };

    /// <summary>Makes each event a lecture of one course, by number.</summary>
    public static CourseProblem OfCourses(this CourseProblem problem, Course rules, params int[] courses) =>
        problem with
        {
            Courses = [.. Enumerable.Range(0, courses.Max() + 1).Select(course => rules with { Id = $"C{course}" })],
            CourseEvents = [.. problem.CourseEvents.Select((own, e) => own with { Course = courses[e] })],
        };

    public static ImmutableArray<Period> Week(int days, int periodsInADay) =>
        [
            .. from day in Enumerable.Range(0, days)
            from hour in Enumerable.Range(9, periodsInADay)
            select new Period(day, new TimeOnly(hour, 0), 60),
        ];

    /// <summary>Each event's period, or -1; with no rooms.</summary>
    public static Timetable At(params int[] periods) =>
        new([.. periods.Select(period => period < 0 ? null : new Placement(period))]);

    public static Timetable In(this Problem problem, params (int Period, int Room)[] places) =>
        new([
            .. places.Select(
                (at, e) =>
                    new Placement(at.Period, [new Seating(at.Room, problem.Events[e].Size)])
                    {
                        Teachers = (problem.Events[e] as CourseEvent)?.FixedTeachers ?? [],
                    }
            ),
        ]);

    /// <summary>One rule's breaches, each as "events/student=cost".</summary>
    public static string[] Breaches(this Problem problem, string rule, Timetable timetable) =>
        [
            .. Scorer
                .Violations(problem, timetable)
                .Where(violation => violation.Rule.Name == rule)
                .Select(violation =>
                    string.Join('+', violation.Events.Select(e => problem.Events[e].Id))
                    + (violation.Student is { } student ? $"/{problem.Students[student]}" : "")
                    + (violation.Teacher is { } teacher ? $"/T{teacher}" : "")
                    + (violation.IsHard ? "=hard" : $"={violation.Cost}")
                ),
        ];

    private static ImmutableArray<int> Numbers(string letters) => [.. letters.Select(letter => letter - 'a')];
}
