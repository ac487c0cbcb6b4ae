using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;

namespace Timetabling.Solver.Grids;

/// <summary>What each event pays for starting in each period, wherever the others are.</summary>
internal static class PeriodCosts
{
    /// <summary>A row for each event. Events of one length that no rule singles out share one.</summary>
    public static long[][] Of(Problem problem)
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

        if (problem is ExamProblem { Weights.FrontLoad: { } lateWeight } exams)
        {
            exams.LargeExams().ToList().ForEach(e => Charge(e, all.Where(exams.IsLate), lateWeight));
        }

        if (problem is CourseProblem { Weights.PreferredTimes: { } timeWeight } courses)
        {
            foreach (var wishes in courses.Preferences.Where(wish => wish.Event is not null).GroupBy(wish => wish.Event!.Value))
            {
                Array.ForEach(all, start =>
                    Charge(
                        wishes.Key,
                        [start],
                        PreferredTime.Violation([.. wishes], problem.ExtentOf(wishes.Key, start)).Times(timeWeight)
                    )
                );
            }
        }

        foreach (var (e, at) in problem.Published?.Timetable.Placed ?? [])
        {
            Charge(e, all.Where(period => period != at.Period), problem.Published!.ChangeCost);
        }

        return rows;
    }
}
