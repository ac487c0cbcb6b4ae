using Timetabling.Model;
using Timetabling.Model.Rules;

namespace Timetabling.Solver.Grids;

/// <summary>What an event pays for starting in any of some periods.</summary>
internal readonly record struct PeriodCharge(int Event, IEnumerable<int> Periods, long Cost);

/// <summary>What each event pays for starting in each period, wherever the others are.</summary>
internal static class PeriodCosts
{
    /// <summary>A row for each event. Events of one length that no rule singles out share one.</summary>
    /// <param name="charges">The costs that only exams, or only courses, have.</param>
    public static long[][] Of(Problem problem, IEnumerable<PeriodCharge> charges)
    {
        int[] all = [.. Enumerable.Range(0, problem.Periods.Length)];
        long PenaltyOf(int e, int start) => problem.Covered(e, start).Sum(period => (long)problem.Periods[period].Penalty);

        var byLength = new Dictionary<int, long[]>();
        var rows = new long[problem.Events.Length][];
        for (var e = 0; e < rows.Length; e++)
        {
            if (!byLength.TryGetValue(problem.LengthOf(e), out var penalties))
            {
                penalties = [.. all.Select(start => PenaltyOf(e, start))];
                byLength[problem.LengthOf(e)] = penalties;
            }

            rows[e] = penalties;
        }

        void Charge(int e, IEnumerable<int> periods, long weight)
        {
            var isShared = rows[e] == byLength[problem.LengthOf(e)];
            rows[e] = isShared ? [.. rows[e]] : rows[e];
            foreach (var period in periods)
            {
                rows[e][period] += weight;
            }
        }

        foreach (var rule in problem.Rules)
        {
            if (rule is { Kind: StartKind kind, Weight: { } weight })
            {
                foreach (var e in rule.Terms.Events)
                {
                    Charge(e, all.Where(start => !kind.Allows(rule, start, problem.LengthOf(e))), weight);
                }
            }
        }

        foreach (var charge in charges)
        {
            Charge(charge.Event, charge.Periods, charge.Cost);
        }

        foreach (var (e, at) in problem.Published?.Timetable.Placed ?? [])
        {
            Charge(e, all.Where(period => period != at.Period), problem.Published!.ChangeCost);
        }

        return rows;
    }
}
