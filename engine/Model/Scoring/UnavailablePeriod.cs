namespace Timetabling.Model.Scoring;

internal static class UnavailablePeriod
{
    private static readonly Rule Rule = new("unavailable_period", "Held in a period that is ruled out");

    public static Check Apply(Problem problem, Timetable timetable) => Check.Hard(
        Rule,
        from placed in timetable.Placed
        where problem.Events[placed.Event].UnavailablePeriods.Contains(placed.At.Period)
        select Violation.Hard(Rule, placed.Event));
}
