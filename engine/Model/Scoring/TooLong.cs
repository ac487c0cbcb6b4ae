namespace Timetabling.Model.Scoring;

internal static class TooLong
{
    private static readonly Rule Rule = new("too_long", "It runs past the end of its period or its day, or into a break");

    public static Check Apply(Problem problem, Timetable timetable) =>
        Check.Hard(
            Rule,
            from placed in timetable.Placed
            where !problem.FitsAt(placed.Event, placed.At.Period)
            select Violation.Hard(Rule, placed.Event)
        );
}
