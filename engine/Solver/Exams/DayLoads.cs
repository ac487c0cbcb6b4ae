using Timetabling.Model;
using Timetabling.Model.Scoring.Exams;

namespace Timetabling.Solver.Exams;

/// <summary>How many seats each day's exams take, and what the days that have too many cost.</summary>
internal sealed class DayLoads(DayLoads.Table table)
{
    // For each day, its seats less its ceiling.
    private readonly long[] excess = Array.ConvertAll(table.Ceilings, ceiling => -ceiling);

    /// <param name="seats">Negative for seats that are taken away.</param>
    public long CostOfAdding(long seats, int period)
    {
        var before = excess[table.DayOf[period]];
        return table.Weight * (Math.Max(0, before + seats) - Math.Max(0, before));
    }

    public long CostOfMoving(long seats, int from, int to) =>
        table.DayOf[from] == table.DayOf[to] ? 0 : CostOfAdding(-seats, from) + CostOfAdding(seats, to);

    public void Add(long seats, int period) => excess[table.DayOf[period]] += seats;

    public void Move(long seats, int from, int to)
    {
        Add(-seats, from);
        Add(seats, to);
    }

    /// <param name="DayOf">For each period, its day's place in <paramref name="Ceilings"/>.</param>
    internal sealed record Table(int[] DayOf, long[] Ceilings, long Weight)
    {
        /// <summary>Null if uneven days cost nothing.</summary>
        public static Table? For(ExamProblem problem)
        {
            if (problem.Weights.DayBalance is not (> 0 and var weight))
            {
                return null;
            }

            var ceilings = DayBalance.Ceilings(problem);
            var days = ceilings.Keys.ToList();
            return new Table([.. problem.Periods.Select(period => days.IndexOf(period.Day))], [.. ceilings.Values], weight);
        }
    }
}
