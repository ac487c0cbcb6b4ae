using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;

namespace Timetabling.Tests.Support;

/// <summary>
/// Rules and weights drawn from the lists of definitions, so that a new kind joins every property test unasked.
/// </summary>
internal static class RandomRules
{
    // A list of any length names up to this share of what there is: enough to bind, and few enough to leave a choice.
    private const double MostNamed = 0.3;

    /// <summary>A few rules of each kind that a problem can have, about half of them with weights.</summary>
    public static IEnumerable<ProblemRule> OfEveryKind(Random random, Problem problem) =>
        from kind in RuleKinds.For(problem.Type)
        from _ in Enumerable.Range(0, kind.Family == Family.OneEvent ? 3 : random.Next(3))
        let rule = Draw(random, problem, kind)
        where rule is not null
        select rule with { Weight = kind.TakesWeight && random.Next(2) == 0 ? random.Next(20) : null };

    /// <summary>A hard rule of one kind; null if the problem has too few of what it names.</summary>
    public static ProblemRule? Draw(Random random, Problem problem, RuleKind kind)
    {
        var values = kind.Parameters.Select(parameter => Math.Min(parameter.Least + random.Next(3), parameter.Most));
        var terms = new RuleTerms { Parameters = [.. values] };
        foreach (var subject in kind.Subjects)
        {
            int[] all = [.. Enumerable.Range(0, problem.CountOf(subject.Type))];
            if (all.Length < subject.Least)
            {
                return null;
            }

            random.Shuffle(all);
            var count = random.Next(2) == 0 ? subject.Least : random.Next(1 + (int)(all.Length * MostNamed));
            terms = terms.With(subject.Type, [.. all.Take(Math.Clamp(count, subject.Least, subject.Most ?? all.Length))]);
        }

        return kind.Make(terms);
    }

    /// <summary>Each cost that applies is off, free, or at one of several weights.</summary>
    public static TWeights Weights<TWeights>(Random random, TWeights weights, IEnumerable<CostKind<TWeights>> costs) =>
        costs.Aggregate(weights, (soFar, cost) => cost.Set(soFar, random.GetItems<int?>([null, 0, 2, 7, 21], 1)[0]));
}
