using Timetabling.Model;

namespace Timetabling.Cli.Output;

/// <summary>
/// A generous estimate of how long outputs take to write. Too much shortens the search a little; too little overruns --time.
/// Each format takes some milliseconds to start, and then writes at a rate for each millisecond.
/// </summary>
internal static class WritingTime
{
    // A workbook has a row for each enrolment.
    private const int WorkbookStart = 150;
    private const int WorkbookEnrolmentRate = 80;

    // A report scores the timetable again, and indexes every enrolment.
    private const int ReportStart = 400;
    private const int ReportEventRate = 10;
    private const int ReportEnrolmentRate = 100;

    // Other tables, and calendars, have a row for each event.
    private const int TableStart = 100;
    private const int TableEventRate = 20;

    // Seats and measures go through the enrolments, and so do duties, which take as long again.
    private const int SeatingEnrolmentRate = 150;

    public static TimeSpan Of(string[] paths, Problem problem) =>
        TimeSpan.FromMilliseconds(paths.Sum(path => Milliseconds(path, problem)) + MillisecondsToSettle(problem));

    private static int MillisecondsToSettle(Problem problem) =>
        problem is ExamProblem { HasAnOffice: true } session
            ? Enrolments(problem) / SeatingEnrolmentRate * (session.Invigilators.IsEmpty ? 1 : 2)
            : 0;

    private static int Milliseconds(string path, Problem problem) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".sol" or ".sln" or ".fet" => 0,
            ".xlsx" => WorkbookStart + (Enrolments(problem) / WorkbookEnrolmentRate),
            ".html" => ReportStart + (problem.Events.Length / ReportEventRate) + (Enrolments(problem) / ReportEnrolmentRate),
            _ => TableStart + (problem.Events.Length / TableEventRate),
        };

    private static int Enrolments(Problem problem) => problem.Enrolled().Count();
}
