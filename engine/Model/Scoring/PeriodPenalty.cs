namespace Timetabling.Model.Scoring;

internal static class PeriodPenalty
{
    private static readonly Rule Rule = new("period", "Held in a period that has a penalty");

    public static Check Apply(Problem problem, Timetable timetable) =>
        new(
            Rule,
            problem is ExamProblem { Timing: not Timing.Numbered } || problem.Periods.Any(period => period.Penalty > 0),
            from placed in timetable.Placed
            let penalty = problem.Covered(placed.Event, placed.At.Period).Sum(period => (long)problem.Periods[period].Penalty)
            where penalty > 0
            select Violation.Soft(Rule, penalty, placed.Event)
        );
}
