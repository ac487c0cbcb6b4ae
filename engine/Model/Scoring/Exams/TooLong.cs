namespace Timetabling.Model.Scoring.Exams;

internal static class TooLong
{
    private static readonly Rule Rule = new("too_long", "The exam is longer than its period");

    public static Check Apply(ExamProblem problem, Timetable timetable) => Check.Hard(
        Rule,
        from placed in timetable.Placed
        where problem.Exams[placed.Event].Minutes > problem.Periods[placed.At.Period].Minutes
        select Violation.Hard(Rule, placed.Event));
}
