using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>
/// Strikes out each time of an event for which a hard rule leaves its partner no time, until nothing changes (Mackworth's AC-3).
/// An event left with no time proves that the rules cannot all be kept, as with A before B before C in two periods.
/// </summary>
internal static class ArcConsistency
{
    /// <param name="rules">Hard rules on pairs.</param>
    public static Finding? Find(Survey survey, List<Pair> rules)
    {
        var problem = survey.Problem;
        var events = ContradictoryRules.EventsOf(rules);
        var timesOf = events.ToDictionary(e => e, e => survey.Openings.Periods[e].Select(p => problem.TimeOf(e, p)).ToList());
        var narrowedBy = events.ToDictionary(e => e, _ => new HashSet<Pair>());
        var rulesOn = rules
            .SelectMany(rule => new[] { rule.First, rule.Second }, (rule, e) => (rule, e))
            .ToLookup(named => named.e, named => named.rule);

        bool HasPartner(Pair rule, int e, EventTime time) =>
            timesOf[rule.PartnerOf(e)].Exists(other => e == rule.First ? rule.Holds(time, other) : rule.Holds(other, time));

        var changed = new Queue<int>(events);
        while (changed.TryDequeue(out var partner))
        {
            foreach (var rule in rulesOn[partner])
            {
                var e = rule.PartnerOf(partner);
                var struck = timesOf[e].RemoveAll(time => !HasPartner(rule, e, time));
                if (struck > 0)
                {
                    narrowedBy[e].Add(rule);
                    changed.Enqueue(e);
                }

                if (timesOf[e].Count == 0)
                {
                    return Explain(survey, e, narrowedBy);
                }
            }
        }

        return null;
    }

    /// <summary>Names the rules that narrowed an event, those that narrowed its partners in them, and so on.</summary>
    private static Finding Explain(Survey survey, int e, Dictionary<int, HashSet<Pair>> narrowedBy)
    {
        var culprits = new HashSet<Pair>();
        var queue = new Queue<int>([e]);
        while (queue.TryDequeue(out var next))
        {
            foreach (var rule in narrowedBy[next])
            {
                if (culprits.Add(rule))
                {
                    queue.Enqueue(rule.PartnerOf(next));
                }
            }
        }

        var events = ContradictoryRules.EventsOf(culprits);
        return new Finding(
            "contradictory_rules",
            $"These rules cannot all be kept in the periods open to {survey.Problem.NameEvents(events)}"
                + $"{Cite(events.SelectMany(survey.Openings.RulesOn))}: {ContradictoryRules.Describe(survey.Problem, culprits)}.",
            "Add periods, or remove one of these rules or give it a weight.",
            events,
            LeftOut: 1
        );
    }
}
