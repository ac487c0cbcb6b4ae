using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>Hard rules on pairs of events that cannot all be kept: with each other, with pins, or in so few periods.</summary>
internal static class ContradictoryRules
{
    private const string Remedy = "Remove one of these rules, or give it a weight.";

    public static IEnumerable<Finding> Find(Survey survey)
    {
        var problem = survey.Problem;
        var rules = problem
            .Rules.OfType<PairRule>()
            .Where(rule =>
                rule.IsHard && !survey.Openings.Periods[rule.First].IsEmpty && !survey.Openings.Periods[rule.Second].IsEmpty
            )
            .ToList();
        var linked = new Partition(problem.Events.Length);
        rules.ForEach(rule => linked.Join(rule.First, rule.Second));
        return rules
            .GroupBy(rule => linked.Leader(rule.First))
            .Select(group => Circle(survey, [.. group]) ?? Squeeze(survey, [.. group]))
            .OfType<Finding>();
    }

    /// <summary>A rule that keeps two events apart, when other rules lead from its second event back to its first.</summary>
    private static Finding? Circle(Survey survey, List<PairRule> rules)
    {
        // An arc says that its head starts no earlier than its tail.
        var arcs = rules
            .Where(rule => rule.Relation is Relation.Before or Relation.SameTime)
            .Select(rule => (Tail: rule.First, Head: rule.Second, rule))
            .Concat(
                rules
                    .Where(rule => rule.Relation == Relation.SameTime)
                    .Select(rule => (Tail: rule.Second, Head: rule.First, rule))
            )
            .ToLookup(arc => arc.Tail);
        var tangled = Tangled(survey.Sittings, rules);
        foreach (
            var rule in rules.Where(rule =>
                rule.Relation == Relation.Before
                    ? tangled.Contains(survey.Sittings.Leaders[rule.First])
                    : rule.KeepsApart(survey.Problem) && survey.Sittings.AreTogether(rule.First, rule.Second)
            )
        )
        {
            var cameBy = new Dictionary<int, (int Tail, PairRule Rule)> { [rule.Second] = (-1, rule) };
            for (var queue = new Queue<int>([rule.Second]); queue.TryDequeue(out var e);)
            {
                foreach (var arc in arcs[e].Where(arc => cameBy.TryAdd(arc.Head, (e, arc.rule))))
                {
                    queue.Enqueue(arc.Head);
                }
            }

            var circle = new List<PairRule>();
            for (var e = rule.First; cameBy.TryGetValue(e, out var step); e = step.Tail)
            {
                circle.Insert(0, step.Rule);
            }

            if (circle.Count > 0)
            {
                var (kind, fault) = circle.All(own => own.Relation == Relation.Before)
                    ? ("circular_rules", "go round in a circle")
                    : ("contradictory_rules", "contradict each other");
                return new Finding(kind, $"These rules {fault}: {Describe(survey, circle)}.", Remedy, EventsOf(circle), 1);
            }
        }

        return null;
    }

    /// <summary>The sittings that cannot be put in order: those on a circle of "before" rules, or after one.</summary>
    private static HashSet<int> Tangled(Sittings sittings, List<PairRule> rules)
    {
        var later = rules
            .Where(rule => rule.Relation == Relation.Before)
            .ToLookup(rule => sittings.Leaders[rule.First], rule => sittings.Leaders[rule.Second]);
        var waitingFor = later.SelectMany(heads => heads).CountBy(head => head).ToDictionary();
        for (
            var ready = new Queue<int>(later.Select(heads => heads.Key).Except(waitingFor.Keys));
            ready.TryDequeue(out var sitting);

        )
        {
            foreach (var head in later[sitting].Where(head => --waitingFor[head] == 0))
            {
                ready.Enqueue(head);
            }
        }

        return [.. waitingFor.Where(entry => entry.Value > 0).Select(entry => entry.Key)];
    }

    /// <summary>
    /// Strikes out each period that a rule gives no partner for, until an event has none left or nothing changes.
    /// </summary>
    private static Finding? Squeeze(Survey survey, List<PairRule> rules)
    {
        var problem = survey.Problem;
        var events = EventsOf(rules);
        var left = events.ToDictionary(
            e => e,
            e => survey.Openings.Periods[e].Select(period => problem.ExtentOf(e, period)).ToList()
        );
        var narrowedBy = events.ToDictionary(e => e, _ => new HashSet<PairRule>());
        var rulesOf = rules.SelectMany(rule => EventsOf([rule]), (rule, e) => (rule, e)).ToLookup(x => x.e, x => x.rule);
        for (var changed = new Queue<int>(events); changed.TryDequeue(out var partner);)
        {
            foreach (var rule in rulesOf[partner])
            {
                var e = rule.First + rule.Second - partner;
                if (
                    left[e]
                        .RemoveAll(own =>
                            !left[partner]
                                .Exists(other =>
                                    e == rule.First ? rule.Holds(problem, own, other) : rule.Holds(problem, other, own)
                                )
                        ) > 0
                )
                {
                    narrowedBy[e].Add(rule);
                    changed.Enqueue(e);
                }

                if (left[e].Count == 0)
                {
                    return Squeezed(survey, e, narrowedBy);
                }
            }
        }

        return null;
    }

    private static Finding Squeezed(Survey survey, int e, Dictionary<int, HashSet<PairRule>> narrowedBy)
    {
        var culprits = new HashSet<PairRule>();
        for (var queue = new Queue<int>([e]); queue.TryDequeue(out var next);)
        {
            foreach (var rule in narrowedBy[next].Where(culprits.Add))
            {
                queue.Enqueue(rule.First + rule.Second - next);
            }
        }

        var events = EventsOf(culprits);
        var limits = Sources.Of(events.SelectMany(survey.Openings.RulesOn));
        return new Finding(
            "contradictory_rules",
            $"These rules cannot all be kept in the periods open to {survey.Problem.NameEvents(events)}{limits}: {Describe(survey, culprits)}.",
            "Add periods, or remove one of these rules or give it a weight.",
            events,
            1
        );
    }

    public static ImmutableArray<int> EventsOf(IEnumerable<PairRule> rules) =>
        [.. rules.SelectMany(rule => new[] { rule.First, rule.Second }).Distinct().Order()];

    private static string Describe(Survey survey, IEnumerable<PairRule> rules) =>
        List(rules.Select(rule => rule.Describe(survey.Problem)));
}
