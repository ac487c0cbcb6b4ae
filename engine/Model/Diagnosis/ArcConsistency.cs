using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>
/// Strikes out each time of an event for which a hard rule leaves its partner no time, until nothing changes (Mackworth's AC-3).
/// An event left with no time proves that the rules cannot all be kept, as with A before B before C in two periods.
/// </summary>
internal sealed class ArcConsistency(Survey survey, CancellationToken stop)
{
    // Under half a second's work. Past it nothing more is proved, since the comparisons grow with the square of the times.
    private const long MostComparisons = 8_000_000;

    private long comparisons;

    // Where the last partner was found. Times are in order, so the next is usually there or just after.
    private int lastFound;

    /// <param name="rules">
    /// Hard rules on pairs. Of one that also depends on rooms, only what it asks of the times is used.
    /// </param>
    public Finding? Find(List<Pair> rules)
    {
        var problem = survey.Problem;
        var events = ContradictoryRules.EventsOf(rules);
        var timesOf = events.ToDictionary(e => e, e => survey.Openings.Periods[e].Select(p => problem.TimeOf(e, p)).ToList());
        var narrowedBy = events.ToDictionary(e => e, _ => new HashSet<Pair>());
        var rulesOn = Pair.ByEvent(rules);
        var changed = new Queue<int>(events);
        var waiting = events.ToHashSet();
        while (changed.TryDequeue(out var partner))
        {
            stop.ThrowIfCancellationRequested();
            waiting.Remove(partner);
            var partnerTimes = timesOf[partner];
            foreach (var rule in rulesOn[partner].TakeWhile(_ => comparisons < MostComparisons))
            {
                var e = rule.PartnerOf(partner);
                if (timesOf[e].RemoveAll(time => !HasPartner(rule, e, time, partnerTimes)) == 0)
                {
                    continue;
                }

                narrowedBy[e].Add(rule);
                if (timesOf[e].Count == 0)
                {
                    return Explain(e, narrowedBy);
                }

                if (waiting.Add(e))
                {
                    changed.Enqueue(e);
                }
            }
        }

        return null;
    }

    private bool HasPartner(Pair rule, int e, EventTime time, List<EventTime> partnerTimes)
    {
        for (var step = 0; step < partnerTimes.Count; step++)
        {
            var position = (lastFound + step) % partnerTimes.Count;
            var other = partnerTimes[position];
            comparisons++;
            if (comparisons > MostComparisons || (e == rule.First ? rule.Holds(time, other) : rule.Holds(other, time)))
            {
                lastFound = position;
                return true;
            }
        }

        return false;
    }

    /// <summary>Names the rules that narrowed an event, those that narrowed its partners in them, and so on.</summary>
    private Finding Explain(int e, Dictionary<int, HashSet<Pair>> narrowedBy)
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
