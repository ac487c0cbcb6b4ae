using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>Hard rules on pairs of events that cannot all be kept: with each other, with pins, or in so few periods.</summary>
internal static class ContradictoryRules
{
    /// <summary>At most one finding for each group of events that such rules link.</summary>
    public static IEnumerable<Finding> Find(Survey survey, CancellationToken stop)
    {
        bool IsPlaceable(int e) => !survey.Openings.Periods[e].IsEmpty;

        var problem = survey.Problem;
        var rules = problem.Pairs().Where(rule => rule.IsHard && IsPlaceable(rule.First) && IsPlaceable(rule.Second)).ToList();
        var linked = new Partition(problem.Events.Length);
        rules.ForEach(rule => linked.Join(rule.First, rule.Second));
        var consistency = new ArcConsistency(survey, stop);
        return rules
            .GroupBy(rule => linked.Leader(rule.First))
            .Select(group => CircularRules.Find(survey, [.. group]) ?? consistency.Find([.. group]))
            .OfType<Finding>();
    }

    public static ImmutableArray<int> EventsOf(IEnumerable<Pair> rules) =>
        [.. rules.SelectMany(rule => new[] { rule.First, rule.Second }).Distinct().Order()];

    public static string Describe(Problem problem, IEnumerable<Pair> rules) => List(rules.Select(rule => rule.Describe(problem)));
}
