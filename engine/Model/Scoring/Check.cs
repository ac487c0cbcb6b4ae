using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring;

/// <summary>One rule applied to one timetable.</summary>
/// <param name="IsPriced">Whether the problem gives the rule a weight, and so a part in the score.</param>
internal sealed record Check(Rule Rule, bool IsPriced, IEnumerable<Violation> Violations)
{
    public static Check Hard(Rule rule, IEnumerable<Violation> violations) => new(rule, false, violations);

    /// <summary>A soft rule. With no weight the problem does not use it; with weight 0 it is listed, at no cost.</summary>
    public static Check Soft(Rule rule, int? weight, Func<Price, IEnumerable<Violation>> violations) =>
        new(rule, weight is not null, weight > 0 ? violations(new Price(rule, weight.Value)).Where(one => one.Cost > 0) : []);

    /// <summary>The user's rules of one kind. Each breach is hard, or costs the weight of the rule that it breaks.</summary>
    public static Check Stated(RuleKind kind, Problem problem, Timetable timetable)
    {
        var isPriced = kind.TakesWeight && problem.Rules.Any(rule => !rule.IsHard && rule.Kind == kind);
        return new Check(kind.Rule, isPriced, kind.Breaches(problem, timetable));
    }
}
