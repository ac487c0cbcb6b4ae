namespace Timetabling.Model.Scoring;

/// <summary>An event pays the penalty of each period that it takes up.</summary>
internal static class PeriodPenalty
{
    private static readonly Rule Rule = new("period", "Held in a period that has a penalty");

    /// <param name="isAlwaysListed">Whether the score has a part for it even if no period has a penalty.</param>
    public static Check Apply(Problem problem, Timetable timetable, bool isAlwaysListed) =>
        new(
            Rule,
            isAlwaysListed || problem.Periods.Any(period => period.Penalty > 0),
            from placed in timetable.Placed
            let penalty = problem.Covered(placed.Event, placed.At.Period).Sum(period => (long)problem.Periods[period].Penalty)
            where penalty > 0
            select Violation.Soft(Rule, penalty, placed.Event)
        );
}
