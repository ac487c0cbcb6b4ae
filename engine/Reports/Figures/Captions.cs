using Timetabling.Model;

namespace Timetabling.Reports.Figures;

/// <summary>Short labels that the grid and the search share.</summary>
internal static class Captions
{
    public static bool IsNumbered(this Problem problem) => problem is ExamProblem { Timing: Timing.Numbered };

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>"09:00–11:00", or nothing where periods have only numbers.</summary>
    public static string Hours(this Problem problem, int period, long minutes)
    {
        var start = problem.Periods[period].Start;
        return problem.IsNumbered() ? "" : $"{start:HH:mm}–{start.AddMinutes(minutes):HH:mm}";
    }

    /// <summary>An exam may end before its period does, and a course event may run over several.</summary>
    public static string HoursOf(this Problem problem, int e, int period) =>
        problem.Hours(
            period,
            problem.Events[e] switch
            {
                Exam exam => exam.Minutes == 0 ? problem.Periods[period].Minutes : exam.Minutes,
                _ => problem.ExtentOf(e, period).To - problem.ExtentOf(period).From,
            }
        );

    /// <summary>An event's title, with its other codes or its kind.</summary>
    public static string About(this Problem problem, int e) => About(problem.Events[e]);

    public static string About(Event described) =>
        described switch
        {
            Exam { AlsoListedAs.IsEmpty: false } exam => Join(exam.Title, $"also {Phrases.List(exam.AlsoListedAs)}"),
            CourseEvent own => Join(own.Title, own.IsLecture ? "" : own.Kind),
            var own => own.Title,
        };

    /// <summary>Where an event is held, by whom, in which weeks and for how many.</summary>
    public static string Particulars(this Problem problem, int e, Placement? at, int students) =>
        Join(
            at is null ? "" : problem.NameRooms(at),
            problem.NameTeachers(at?.Teachers ?? []),
            Name(problem.WeeksOf(e)),
            Phrases.Count(students, "student")
        );

    public static string Join(params string[] parts) => string.Join(" · ", parts.Where(part => part != ""));

    /// <summary>Every other week is given by its ends, since "odd" alone runs on to the last week that can be named.</summary>
    private static string Name(Weeks weeks) =>
        weeks == Weeks.Every
            ? ""
            : weeks.Numbers.ToList() switch
            {
                [var only] => $"week {only}",
                [var first, _, .., var last] all when all.Index().All(week => week.Item == first + (2 * week.Index)) => (
                    first % 2 == 1 ? "odd" : "even"
                ) + (last >= Weeks.Last - 1 ? $" weeks from {first}" : $" weeks {first}-{last}"),
                _ => $"weeks {weeks}",
            };
}
