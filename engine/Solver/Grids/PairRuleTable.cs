using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Model.Rules;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Grids;

/// <summary>A pair rule as one of its two events sees it.</summary>
internal readonly record struct Link(int Other, Pair Rule, bool ShareAWeek);

/// <summary>The pair rules, by event.</summary>
internal sealed class PairRuleTable
{
    private readonly Link[][] links;

    // For each event, its time from each start. Events of one length share a row.
    private readonly EventTime[][] times;

    public PairRuleTable(Problem problem)
    {
        var byEvent = problem
            .Pairs()
            .SelectMany(rule =>
                new[]
                {
                    (Event: rule.First, Link: new Link(rule.Second, rule, problem.ShareAWeek(rule.First, rule.Second))),
                    (Event: rule.Second, Link: new Link(rule.First, rule, problem.ShareAWeek(rule.First, rule.Second))),
                }
            )
            .ToLookup(entry => entry.Event, entry => entry.Link);
        links = [.. Enumerable.Range(0, problem.Events.Length).Select(e => byEvent[e].ToArray())];
        var byLength = Enumerable
            .Range(0, links.Length)
            .DistinctBy(problem.LengthOf)
            .ToDictionary(problem.LengthOf, e => problem.Periods.Select((_, period) => problem.TimeOf(e, period)).ToArray());
        times = [.. links.Select((_, e) => byLength[problem.LengthOf(e)])];
        IsEmpty = byEvent.Count == 0;
    }

    public bool IsEmpty { get; }

    public Link[] this[int e] => links.At(e);

    /// <summary>Whether a rule holds with its event in one period and the other event in another, or nowhere.</summary>
    public bool Holds(Link link, int period, int otherPeriod)
    {
        var (first, second) = link.Other == link.Rule.Second ? (period, otherPeriod) : (otherPeriod, period);
        return otherPeriod == Board.Nowhere
            || link.Rule.Holds(times[link.Rule.First][first], times[link.Rule.Second][second], link.ShareAWeek);
    }

    /// <summary>What an event's rules cost with it in a period, or <see cref="Board.Blocked"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostAt(int e, int period, int[] periodOf) => links.At(e).Length == 0 ? 0 : CostOfLinks(e, period, periodOf);

    /// <summary>Kept apart so that the usual case, an event with no rules, is small enough to inline.</summary>
    private long CostOfLinks(int e, int period, int[] periodOf)
    {
        long cost = 0;
        foreach (var link in links.At(e))
        {
            if (!Holds(link, period, periodOf[link.Other]))
            {
                if (link.Rule.Weight is not { } weight)
                {
                    return Board.Blocked;
                }

                cost += weight;
            }
        }

        return cost;
    }
}
