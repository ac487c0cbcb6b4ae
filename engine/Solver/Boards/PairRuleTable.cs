using Timetabling.Model;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>A pair rule as one of its two events sees it.</summary>
internal readonly record struct Link(int Other, Relation Relation, bool IsFirst);

/// <summary>The pair rules, by event.</summary>
internal sealed class PairRuleTable
{
    private readonly Link[][] links;
    private readonly long[] from;
    private readonly long[] to;

    public PairRuleTable(Problem problem)
    {
        var byEvent = problem.PairRules
            .SelectMany(rule => new[]
            {
                (Event: rule.First, Link: new Link(rule.Second, rule.Relation, IsFirst: true)),
                (Event: rule.Second, Link: new Link(rule.First, rule.Relation, IsFirst: false)),
            })
            .ToLookup(entry => entry.Event, entry => entry.Link);
        links = [.. Enumerable.Range(0, problem.Events.Length).Select(e => byEvent[e].ToArray())];
        from = [.. problem.Periods.Select(period => period.From)];
        to = [.. problem.Periods.Select(period => period.From + period.Minutes)];
    }

    public Link[] this[int e] => links.At(e);

    /// <summary>Whether a rule holds with its event in one period and the other event in another, or nowhere.</summary>
    public bool Holds(Link link, int period, int otherPeriod)
    {
        if (otherPeriod == Board.Nowhere)
        {
            return true;
        }

        var (first, second) = link.IsFirst ? (period, otherPeriod) : (otherPeriod, period);
        return link.Relation switch
        {
            Relation.Before => to[first] <= from[second],
            Relation.SameTime => from[first] == from[second],
            _ => to[first] <= from[second] || to[second] <= from[first],
        };
    }

    public bool Allow(int e, int period, int[] periodOf)
    {
        foreach (var link in links.At(e))
        {
            if (!Holds(link, period, periodOf[link.Other]))
            {
                return false;
            }
        }

        return true;
    }
}
