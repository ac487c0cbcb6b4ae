using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Model.Rules;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Grids;

/// <summary>A pair rule as one of its two events sees it.</summary>
/// <param name="Verdicts">
/// Whether it holds, for each period of this event and each of the other; null if those are too many.
/// </param>
internal readonly record struct Link(int Other, Pair Rule, bool ShareAWeek, bool[]? Verdicts);

/// <summary>The pair rules, by event.</summary>
internal sealed class PairRuleTable
{
    // Looking a rule up is several times faster than working it out. Past this many verdicts in all, the rest are worked out.
    private const int MostVerdicts = 1 << 18;

    private readonly int periods;
    private readonly Link[][] links;

    // For each event, its time from each start. Events of one length share a row.
    private readonly EventTime[][] times;

    public PairRuleTable(Problem problem)
    {
        periods = problem.Periods.Length;
        var byLength = Enumerable
            .Range(0, problem.Events.Length)
            .DistinctBy(problem.LengthOf)
            .ToDictionary(problem.LengthOf, e => problem.Periods.Select((_, period) => problem.TimeOf(e, period)).ToArray());
        times = [.. problem.Events.Select((_, e) => byLength[problem.LengthOf(e)])];

        // Rules that ask the same of events of the same lengths share their verdicts.
        var known = new Dictionary<string, bool[]>();
        Link LinkTo(int other, Pair rule)
        {
            var link = new Link(other, rule, problem.ShareAWeek(rule.First, rule.Second), Verdicts: null);
            var lengths = (problem.LengthOf(rule.First), problem.LengthOf(rule.Second));
            var key = $"{rule.Kind} {string.Join(',', rule.Parameters)} {lengths} {link.ShareAWeek} {other == rule.First}";
            if (!known.ContainsKey(key) && (known.Count + 1L) * periods * periods <= MostVerdicts)
            {
                known[key] =
                [
                    .. Enumerable.Range(0, periods * periods).Select(both => WorkOut(link, both / periods, both % periods)),
                ];
            }

            return link with { Verdicts = known.GetValueOrDefault(key) };
        }

        var byEvent = Pair.ByEvent(problem.Pairs());
        links = [.. problem.Events.Select((_, e) => byEvent[e].Select(rule => LinkTo(rule.PartnerOf(e), rule)).ToArray())];
        IsEmpty = byEvent.Count == 0;
    }

    public bool IsEmpty { get; }

    public Link[] this[int e] => links.At(e);

    /// <summary>Whether a rule holds with its event in one period and the other event in another, or nowhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(in Link link, int period, int otherPeriod) =>
        otherPeriod == Board.Nowhere || (link.Verdicts?[(period * periods) + otherPeriod] ?? WorkOut(link, period, otherPeriod));

    /// <summary>What an event's rules cost with it in a period, or <see cref="Board.Blocked"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostAt(int e, int period, int[] periodOf) => links.At(e).Length == 0 ? 0 : CostOfLinks(e, period, periodOf);

    private bool WorkOut(in Link link, int period, int otherPeriod)
    {
        var (first, second) = link.Other == link.Rule.Second ? (period, otherPeriod) : (otherPeriod, period);
        return link.Rule.Holds(times[link.Rule.First][first], times[link.Rule.Second][second], link.ShareAWeek);
    }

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
