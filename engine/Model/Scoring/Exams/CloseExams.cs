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
            Breaches = (session, price) => Pairs(session, price, (gap, _) => ProximityOf(gap)),
        };

    public static ExamCost TwoInARow { get; } =
        new("two_in_a_row", "A student has two exams back to back", Family.Pair)
        {
            UsualWeight = 20,
            IsPerStudent = true,
            Get = weights => weights.TwoInARow,
            Set = (weights, weight) => weights with { TwoInARow = weight },
            Breaches = (session, price) => Pairs(session, price, (gap, isOneDay) => isOneDay && gap == 1 ? 1 : 0),
        };

    public static ExamCost TwoInADay { get; } =
        new("two_in_a_day", "A student has two exams in a day, with a break", Family.Pair)
        {
            UsualWeight = 10,
            IsPerStudent = true,
            Get = weights => weights.TwoInADay,
            Set = (weights, weight) => weights with { TwoInADay = weight },
            Breaches = (session, price) => Pairs(session, price, (gap, isOneDay) => isOneDay && gap > 1 ? 1 : 0),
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
                Pairs(session, price, (gap, _) => gap <= session.Problem.Weights.SpreadPeriods ? 1 : 0),
        };

    private static int ProximityOf(int gap) => gap <= ProximityByGap.Length ? ProximityByGap[gap - 1] : 0;

    /// <param name="times">How many times two exams pay the weight, given their gap and whether they are on one day.</param>
    private static IEnumerable<Violation> Pairs(Session session, Price price, Func<int, bool, int> times)
    {
        var periods = session.Problem.Periods;
        var gaps = session.Gaps;

        // A gap of 0 is a clash, which is a hard rule's business.
        int TimesFor(int p, int q) => gaps[p, q] == 0 ? 0 : times(gaps[p, q], periods[p].Day == periods[q].Day);

        return from pair in session.Pairs((p, q) => TimesFor(p, q) > 0)
               let breach = price.Times(TimesFor(pair.First.Period, pair.Second.Period), pair.First.Event, pair.Second.Event)
               select breach with { Student = pair.Student };
    }
}
