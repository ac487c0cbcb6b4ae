using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>Paid for each seat by which a day's exams pass what <see cref="Ceilings"/> allows it.</summary>
internal static class DayBalance
{
    // A day may pass its share by this much, which leaves the search room to keep students' exams apart. At 120, a real
    // session had a third more exams back to back.
    private const int PercentOfItsShare = 130;

    public static ExamCost Cost { get; } =
        new("day_balance", "A day has well over its share of the seats", Family.SomeonesDays)
        {
            UsualWeight = 3,
            Needs = problem => problem.Timing == Timing.Real && problem.Periods.DistinctBy(period => period.Day).Count() > 1,
            Get = weights => weights.DayBalance,
            Set = (weights, weight) => weights with { DayBalance = weight },
            Breaches = Breaches,
        };

    /// <summary>
    /// For each day, the seats that it has for nothing. Its share is an equal one or goes by its periods, whichever is more,
    /// and it may always hold the largest sitting.
    /// </summary>
    public static Dictionary<int, long> Ceilings(ExamProblem problem)
    {
        var periodsOn = Enumerable
            .Range(0, problem.Periods.Length)
            .GroupBy(period => problem.Periods[period].Day)
            .ToDictionary(day => day.Key, day => problem.InSuccession(day).Count);
        var seats = problem.Exams.Sum(exam => (long)exam.Size);
        var sittings = new Sittings(problem).Leaders.Zip(problem.Exams).GroupBy(one => one.First, one => (long)one.Second.Size);
        var largest = sittings.Select(sitting => sitting.Sum()).DefaultIfEmpty().Max();
        var periods = periodsOn.Values.Sum();
        long ShareOf(int part, int whole) => ((seats * part * PercentOfItsShare) + (100L * whole) - 1) / (100L * whole);

        return periodsOn.ToDictionary(
            day => day.Key,
            day => Math.Max(largest, Math.Max(ShareOf(1, periodsOn.Count), ShareOf(day.Value, periods)))
        );
    }

    private static IEnumerable<Violation> Breaches(Session session, Price price)
    {
        var problem = session.Problem;
        var ceilings = Ceilings(problem);
        return from placed in session.Timetable.Placed
               group placed.Event by problem.Periods[placed.At.Period].Day into day
               let excess = day.Sum(e => (long)problem.Exams[e].Size) - ceilings[day.Key]
               where excess > 0
               select price.Times(excess, [.. day]);
    }
}
