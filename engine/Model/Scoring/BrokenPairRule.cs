using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring;

internal static class BrokenPairRule
{
    private static readonly (Relation Relation, Rule Rule)[] Kinds =
    [
        (Relation.Before, new("before", "The first does not end before the second starts")),
        (Relation.SameTime, new("same_time", "They do not start together")),
        (Relation.DifferentTime, new("different_time", "They are held at once")),
        (Relation.DifferentDay, new("different_day", "They are held on one day")),
        (Relation.SameStart, new("same_start", "They do not start at one hour on different days")),
    ];

    public static IEnumerable<Check> Apply(Problem problem, Timetable timetable) =>
        Kinds.Select(kind =>
            Check.Stated<PairRule>(
                kind.Rule,
                problem.Rules.OfType<PairRule>().Where(rule => rule.Relation == kind.Relation),
                rule =>
                    timetable[rule.First] is { } first
                    && timetable[rule.Second] is { } second
                    && !rule.Holds(
                        problem,
                        problem.ExtentOf(rule.First, first.Period),
                        problem.ExtentOf(rule.Second, second.Period)
                    )
                        ? [Violation.Of(kind.Rule, rule.First, rule.Second)]
                        : []
            )
        );
}
