using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using Timetabling.Model.Rules.Workloads;
using Timetabling.Solver.Boards;

namespace Timetabling.Tests.Support;

/// <summary>
/// Rules and weights drawn from the lists of definitions, so that a new kind joins every property test unasked.
/// </summary>
internal static class RandomRules
{
    // A list of any length names up to this share of what there is: enough to bind, and few enough to leave a choice.
    private const double MostNamed = 0.3;

    /// <summary>A few rules of each of some kinds, about half of them with weights.</summary>
    public static IEnumerable<ProblemRule> OfEveryKind(Random random, Problem problem, IEnumerable<RuleKind> kinds) =>
        from kind in kinds
        from _ in Enumerable.Range(0, kind.Family == Family.OneEvent ? 3 : random.Next(3))
        let rule = Draw(random, problem, kind)
        where rule is not null
        select rule with { Weight = kind.TakesWeight && random.Next(2) == 0 ? random.Next(20) : null };

    /// <summary>The kinds that the fastest board for a type of problem handles.</summary>
    public static IEnumerable<RuleKind> OnTheGrid(ProblemTypes type) =>
        RuleKinds.For(type).Where(kind => BoardKinds.All.First(board => board.Type == type).Handles(kind));

    /// <summary>A hard rule of one kind; null if the problem has too few of what it names.</summary>
    public static ProblemRule? Draw(Random random, Problem problem, RuleKind kind)
    {
        var values = kind.Parameters.Select(parameter => Math.Min(Value(random, kind, parameter), parameter.Most));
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

        return kind.FaultIn(terms) is null ? kind.Make(terms) : Draw(random, problem, kind);
    }

    /// <summary>Each cost that applies is off, free, or at one of several weights.</summary>
    public static TWeights Weights<TWeights>(Random random, TWeights weights, IEnumerable<CostKind<TWeights>> costs) =>
        costs.Aggregate(weights, (soFar, cost) => cost.Set(soFar, random.GetItems<int?>([null, 0, 2, 7, 21], 1)[0]));

    /// <summary>Small, so that the rule binds; but a limit on someone's days lets them have an event.</summary>
    private static int Value(Random random, RuleKind kind, RuleParameter parameter)
    {
        var steps = random.Next(3);
        return parameter.Name switch
        {
            "start" => (9 + steps) * 60,
            "end" => (12 + steps) * 60,
            "minutes" when kind is WorkloadKind => 55 * (1 + steps),
            "count" when kind is WorkloadKind { MayStayBroken: false } => 1 + steps,
            "minutes" or "gap" => 55 * steps,
            _ => parameter.Least + steps,
        };
    }
}
