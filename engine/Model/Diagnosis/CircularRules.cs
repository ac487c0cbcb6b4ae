using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

/// <summary>
/// A hard rule that keeps two events apart, when other rules lead from its second event back to its first: A before B, B at the
/// same time as C, and C before A.
/// </summary>
internal static class CircularRules
{
    /// <param name="rules">Hard rules on pairs.</param>
    public static Finding? Find(Survey survey, List<Pair> rules)
    {
        var sittings = survey.Sittings;
        var unorderable = UnorderableSittings(sittings, rules);
        bool MayCloseACircle(Pair rule) =>
            rule.Kind == PairKinds.Before
                ? unorderable.Contains(sittings.Leaders[rule.First])
                : sittings.AreTogether(rule.First, rule.Second) && survey.Openings.AreKeptApartBy(rule);

        var arcs = ArcsOf(rules);
        var paths = rules.Where(MayCloseACircle).Select(rule => CircleThrough(rule, arcs));
        var circle = paths.FirstOrDefault(path => path.Count > 0);
        if (circle is null)
        {
            return null;
        }

        var isAllBefore = circle.TrueForAll(rule => rule.Kind == PairKinds.Before);
        var fault = isAllBefore ? "go round in a circle" : "contradict each other";
        return new Finding(
            isAllBefore ? "circular_rules" : "contradictory_rules",
            $"These rules {fault}: {ContradictoryRules.Describe(survey.Problem, circle)}.",
            "Remove one of these rules, or give it a weight.",
            ContradictoryRules.EventsOf(circle),
            LeftOut: 1
        );
    }

    private static ILookup<int, Arc> ArcsOf(List<Pair> rules)
    {
        var forwards = rules
            .Where(rule => rule.Kind == PairKinds.Before || rule.Kind == PairKinds.SameTime)
            .Select(rule => new Arc(rule.First, rule.Second, rule));
        var backwards = rules
            .Where(rule => rule.Kind == PairKinds.SameTime)
            .Select(rule => new Arc(rule.Second, rule.First, rule));
        return forwards.Concat(backwards).ToLookup(arc => arc.Tail);
    }

    /// <summary>
    /// A rule, then the shortest path of arcs from its second event to its first; empty if there is no such path.
    /// </summary>
    private static List<Pair> CircleThrough(Pair rule, ILookup<int, Arc> arcs)
    {
        const int NoEvent = -1;
        var reachedBy = new Dictionary<int, Arc> { [rule.Second] = new(NoEvent, rule.Second, rule) };
        var queue = new Queue<int>([rule.Second]);
        while (queue.TryDequeue(out var e))
        {
            foreach (var arc in arcs[e])
            {
                if (reachedBy.TryAdd(arc.Head, arc))
                {
                    queue.Enqueue(arc.Head);
                }
            }
        }

        var circle = new List<Pair>();
        for (var e = rule.First; reachedBy.TryGetValue(e, out var arc); e = arc.Tail)
        {
            circle.Insert(0, arc.Rule);
        }

        return circle;
    }

    /// <summary>The sittings that a topological sort cannot reach: those on a circle of "before" rules, or after one.</summary>
    private static HashSet<int> UnorderableSittings(Sittings sittings, List<Pair> rules)
    {
        var later = rules
            .Where(rule => rule.Kind == PairKinds.Before)
            .ToLookup(rule => sittings.Leaders[rule.First], rule => sittings.Leaders[rule.Second]);
        var waitingFor = later.SelectMany(heads => heads).CountBy(head => head).ToDictionary();
        var ready = new Queue<int>(later.Select(heads => heads.Key).Except(waitingFor.Keys));
        while (ready.TryDequeue(out var sitting))
        {
            foreach (var head in later[sitting])
            {
                waitingFor[head]--;
                if (waitingFor[head] == 0)
                {
                    ready.Enqueue(head);
                }
            }
        }

        return [.. waitingFor.Where(entry => entry.Value > 0).Select(entry => entry.Key)];
    }

    /// <summary>A rule says that the head starts no earlier than the tail.</summary>
    private sealed record Arc(int Tail, int Head, Pair Rule);
}
