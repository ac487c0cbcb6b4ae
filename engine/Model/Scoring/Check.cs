using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring;

/// <summary>One rule applied to one timetable.</summary>
/// <param name="IsPriced">Whether the problem gives the rule a weight, and so a part in the score.</param>
internal sealed record Check(Rule Rule, bool IsPriced, IEnumerable<Violation> Violations)
{
    public static Check Hard(Rule rule, IEnumerable<Violation> violations) => new(rule, false, violations);

    /// <summary>A soft rule. With no weight the problem does not use it; with weight 0 it is listed, at no cost.</summary>
    public static Check Soft(Rule rule, int? weight, Func<long, IEnumerable<Violation>> violations) =>
        new(rule, weight is not null, weight > 0 ? violations(weight.Value).Where(violation => violation.Cost > 0) : []);

    /// <summary>The user's rules of one kind. Each breach is hard, or costs the weight of the rule that it breaks.</summary>
    public static Check Stated<T>(Rule rule, IEnumerable<ProblemRule> rules, Func<T, IEnumerable<Violation>> breaches)
        where T : ProblemRule =>
        new(
            rule,
            rules.OfType<T>().Any(stated => !stated.IsHard),
            from stated in rules.OfType<T>()
            from breach in breaches(stated)
            select breach with
            {
                Cost = stated.Weight,
                Source = stated.Source,
            }
        );
}
