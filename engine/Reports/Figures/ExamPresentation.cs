using Timetabling.Model;

namespace Timetabling.Reports.Figures;

/// <summary>A session has many days and few periods in each. An exam may have several rooms, and several codes.</summary>
internal sealed class ExamPresentation(ExamProblem problem) : Presentation
{
    public override string KindName => "Exam";

    public override bool HasDaysAcross => false;

    public override bool HasPeriodHeadings => true;

    public override bool GoesByTheClock => false;

    public override IEnumerable<(int Day, string Name)> DaysOf(int period) =>
        [(problem.Periods[period].Day, Captions.Capital(problem.DayName(period)))];

    /// <summary>An exam may end before its period does.</summary>
    public override long MinutesOf(int e, int period) =>
        problem.Exams[e].Minutes == 0 ? problem.Periods[period].Minutes : problem.Exams[e].Minutes;

    public override string About(int e) => About(problem.Exams[e]);

    public override int? CourseOf(int e) => null;

    public override IEnumerable<Enrolled> AsEnrolled(int e, ImmutableArray<int> students) =>
        problem.Exams[e].AsEnrolled(students).Select(group => new Enrolled(group.Exam.Id, About(group.Exam), group.Students));

    private static string About(Exam exam) =>
        exam.AlsoListedAs.IsEmpty ? exam.Title : Captions.Join(exam.Title, $"also {Phrases.List(exam.AlsoListedAs)}");
}
