namespace Timetabling.Model.Scoring;

/// <summary>
/// An event pays the penalty of each period that it takes up, and what its own list of times asks for the first.
/// </summary>
internal static class PeriodPenalty
{
    private static readonly Rule Rule = new("period", "Held in a period that has a penalty");

    /// <param name="isAlwaysListed">Whether the score has a part for it even if no period has a penalty.</param>
    public static Check Apply(Problem problem, Timetable timetable, bool isAlwaysListed) =>
        new(
            Rule,
            isAlwaysListed || problem.HasPeriodPenalties,
            from placed in timetable.Placed
            let ofPeriods = problem.Covered(placed.Event, placed.At.Period).Sum(period => (long)problem.Periods[period].Penalty)
            let penalty = ofPeriods + (problem.ListedTimePenalty(placed.Event, placed.At.Period) ?? 0)
            where penalty > 0
            select Violation.Soft(Rule, penalty, placed.Event)
        );
}
