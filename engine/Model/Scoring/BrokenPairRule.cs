using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring;

internal static class BrokenPairRule
{
    private static readonly (Relation Relation, Rule Rule)[] Kinds =
    [
        (Relation.Before, new("before", "The first does not end before the second starts")),
        (Relation.SameTime, new("same_time", "They do not start together")),
        (Relation.DifferentTime, new("different_time", "They are held at once")),
    ];

    public static IEnumerable<Check> Apply(Problem problem, Timetable timetable) => Kinds.Select(kind => Check.Stated<PairRule>(
        kind.Rule,
        problem.Rules.OfType<PairRule>().Where(rule => rule.Relation == kind.Relation),
        rule => timetable[rule.First] is { } first && timetable[rule.Second] is { } second
            && !rule.Holds(problem.ExtentOf(first.Period), problem.ExtentOf(second.Period))
                ? [Violation.Of(kind.Rule, rule.First, rule.Second)]
                : []));
}
