using Timetabling.Formats.Calendars;
using Timetabling.Model;

namespace Timetabling.Formats.Exams;

/// <summary>Turns the lines of an exam timetable into calendar appointments.</summary>
internal static class ExamCalendar
{
    /// <summary>An appointment for each placed exam among some lines, in the rooms of those lines.</summary>
    public static IEnumerable<Appointment> Of(ExamProblem problem, Timetable timetable, IEnumerable<ExamLine> lines) =>
        from ofExam in lines.GroupBy(line => line.Exam)
        where timetable[ofExam.Key] is not null
        let exam = problem.Exams[ofExam.Key]
        let number = timetable[ofExam.Key]!.Period
        let period = problem.Periods[number]
        select new Appointment(
            Event: exam.Id,
            Summary: Summary(exam, ofExam.First().Enrolled),
            Start: problem.DateOf(number).ToDateTime(period.Start),
            Minutes: exam.Minutes == 0 ? period.Minutes : exam.Minutes,
            Location: string.Join(
                " + ",
                ofExam.Where(line => line.Room is not null).Select(line => problem.Rooms[line.Room!.Value].FullName)
            )
        );

    /// <summary>A student sees only their own code, unless the problem does not say who enrolled under which.</summary>
    private static string Summary(Exam exam, Exam? enrolled) =>
        enrolled is null || exam.Listings.IsEmpty
            ? $"{string.Join(" / ", [exam.Id, .. exam.AlsoListedAs])} {exam.Title}".Trim()
            : $"{enrolled.Id} {enrolled.Title}".Trim();
}
