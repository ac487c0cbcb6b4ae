namespace Timetabling.Model.Scoring;

internal static class BrokenPairRule
{
    private static readonly Rule Rule = new("before", "The first must end before the second starts");

    public static Check Apply(Problem problem, Timetable timetable) => Check.Hard(
        Rule,
        from rule in problem.PairRules
        where timetable[rule.First] is { } first && timetable[rule.Second] is { } second
            && !rule.Holds(problem.Periods[first.Period], problem.Periods[second.Period])
        select Violation.Hard(Rule, rule.First, rule.Second));
}
