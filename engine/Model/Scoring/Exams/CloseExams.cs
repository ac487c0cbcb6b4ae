using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>The four ways of pricing two exams of one student that are close together. A pair may pay under several.</summary>
internal static class CloseExams
{
    /// <summary>What Carter, Laporte and Lee charge for exams that are 1, 2, 3, 4 and 5 periods apart.</summary>
    private static readonly int[] ProximityByGap = [16, 8, 4, 2, 1];

    public static ExamCost Proximity { get; } =
        new("proximity", "A student's exams are close together", Family.Pair)
        {
            UsualWeight = 1,
            IsPerStudent = true,
            Get = weights => weights.Proximity,
            Set = (weights, weight) => weights with { Proximity = weight },
            Breaches = (session, price) => Pairs(session, price, interval => ProximityOf(interval.Periods)),
        };

    public static ExamCost TwoInARow { get; } =
        new("two_in_a_row", "A student has two exams back to back", Family.Pair)
        {
            UsualWeight = 20,
            IsPerStudent = true,
            Get = weights => weights.TwoInARow,
            Set = (weights, weight) => weights with { TwoInARow = weight },
            Breaches = (session, price) => Pairs(session, price, interval => interval.FeelsBackToBack ? 1 : 0),
        };

    public static ExamCost TwoInADay { get; } =
        new("two_in_a_day", "A student has two exams in a day, with a break", Family.Pair)
        {
            UsualWeight = 10,
            IsPerStudent = true,
            Get = weights => weights.TwoInADay,
            Set = (weights, weight) => weights with { TwoInADay = weight },
            Breaches = (session, price) =>
                Pairs(session, price, interval => interval is { IsOneDay: true, IsBackToBack: false } ? 1 : 0),
        };

    public static ExamCost Spread { get; } =
        new("period_spread", "A student's exams are within the spread", Family.Pair)
        {
            UsualWeight = null,
            IsPerStudent = true,
            Get = weights => weights.Spread,
            Set = (weights, weight) => weights with { Spread = weight },
            Settings =
            [
                new(
                    "spread_periods",
                    Most: Limits.Periods,
                    weights => weights.SpreadPeriods,
                    (weights, value) => weights with { SpreadPeriods = value }
                ),
            ],
            WeightImpliedBySettings = 1,
            Breaches = (session, price) =>
                Pairs(session, price, interval => interval.Periods <= session.Problem.Weights.SpreadPeriods ? 1 : 0),
        };

    private static int ProximityOf(int gap) => gap <= ProximityByGap.Length ? ProximityByGap[gap - 1] : 0;

    /// <summary>Periods that overlap make a clash, which is another rule's business.</summary>
    /// <param name="times">How many times two exams pay the weight.</param>
    private static IEnumerable<Violation> Pairs(Session session, Price price, Func<Interval, int> times) =>
        from pair in session.Pairs(interval => interval.Periods > 0 && times(interval) > 0)
        select price.Times(times(pair.Interval), pair.First.Event, pair.Second.Event) with { Student = pair.Student };
}
