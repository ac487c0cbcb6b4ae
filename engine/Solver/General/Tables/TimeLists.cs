using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Tables;

/// <summary>
/// The times that an event may have. An "option" is a place in these lists, which are in the order of its domain.
/// </summary>
/// <param name="Costs">What it pays for each, wherever the others are.</param>
/// <param name="RoughCosts">The same for vectors. The padding is infinite.</param>
/// <param name="Hull">The least time that holds all of them.</param>
internal sealed record TimeList(int[] Periods, Time[] Times, TimeLanes[] Lanes, Time Hull, long[] Costs, float[] RoughCosts)
{
    public long LeastCost { get; } = Costs.DefaultIfEmpty().Min();

    /// <summary>The most days on which any of them meets.</summary>
    public int MostDays { get; } = Times.Select(time => int.PopCount(time.Days)).DefaultIfEmpty().Max();
}

/// <summary>Works out each event's times, and what they cost it. Events that are alike share their lists.</summary>
internal sealed class TimeLists(CourseProblem problem, TimeCatalogue catalogue)
{
    private readonly Dictionary<(int[] Domain, int Length, Weeks Weeks), TimeList> shared = [];

    private readonly ILookup<int, ProblemRule> startRules = (
        from rule in problem.Rules
        where rule is { Kind: StartKind, IsHard: false }
        from e in rule.Terms.Events
        select (e, rule)
    ).ToLookup(named => named.e, named => named.rule);

    private readonly ILookup<int?, PreferredTime> preferences = problem.Preferences.ToLookup(preference => preference.Event);

    /// <summary>The cost of a time against some preferences: that of the worst of its days.</summary>
    public static long CostOfPreferences(ReadOnlySpan<PreferredTime> wishes, EventTime time, int weight)
    {
        long worst = 0;
        for (var days = time.DayPattern; days != 0; days &= days - 1)
        {
            var meeting = Extent.Of(time.Day + int.TrailingZeroCount(days), time.Start, time.Minutes);
            worst = Math.Max(worst, PreferredTime.Violation(wishes, meeting).Times(weight));
        }

        return worst;
    }

    public TimeList ListFor(int e, int[] domain)
    {
        var key = (domain, problem.LengthOf(e), problem.WeeksOf(e));
        if (!shared.TryGetValue(key, out var plain))
        {
            var times = Array.ConvertAll(domain, period => catalogue.Add(e, period));
            var hull = times.Aggregate(default(Time), (soFar, time) => soFar.Enclosing(time));
            var penalties = Array.ConvertAll(domain, start => PenaltyOf(e, start));
            plain = new TimeList(domain, times, TimeLanes.Of(times), hull, penalties, Rough(penalties));
            shared[key] = plain;
        }

        PreferredTime[] wishes = [.. preferences[e]];
        long[] costs = [.. domain.Select((period, i) => plain.Costs[i] + Charge(e, period, plain.Times[i], wishes))];
        return costs.AsSpan().SequenceEqual(plain.Costs)
            ? plain
            : new TimeList(domain, plain.Times, plain.Lanes, plain.Hull, costs, Rough(costs));
    }

    private static float[] Rough(long[] costs) =>
        [.. costs, .. Enumerable.Repeat(float.PositiveInfinity, Grid<float>.Padded(costs.Length) - costs.Length)];

    private long PenaltyOf(int e, int start) => problem.Covered(e, start).Sum(period => (long)problem.Periods[period].Penalty);

    /// <summary>What this event pays in a period, beyond what any would.</summary>
    private long Charge(int e, int period, Time time, PreferredTime[] wishes)
    {
        long cost = problem.CourseEvents[e].Times.PenaltyOf(period) ?? 0;
        foreach (var rule in startRules[e])
        {
            cost += ((StartKind)rule.Kind).Allows(rule, period, problem.LengthOf(e)) ? 0 : rule.Weight!.Value;
        }

        if (wishes.Length > 0)
        {
            cost += CostOfPreferences(wishes, catalogue.InFull(time), problem.Weights.PreferredTimes ?? 0);
        }

        var hasMoved = problem.Published?.Timetable[e] is { } published && published.Period != period;
        return cost + (hasMoved ? problem.Published!.ChangeCost : 0);
    }
}
