namespace Timetabling.Model.Scoring.Exams;

internal static class PeriodPenalty
{
    private static readonly Rule Rule = new("period", "An exam is in a period that has a penalty");

    public static Check Apply(ExamProblem problem, Timetable timetable) => new(
        Rule,
        problem.Timing != Timing.Numbered,
        from placed in timetable.Placed
        let penalty = problem.Periods[placed.At.Period].Penalty
        where penalty > 0
        select Violation.Soft(Rule, penalty, placed.Event));
}
