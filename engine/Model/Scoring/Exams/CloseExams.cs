namespace Timetabling.Model.Scoring.Exams;

/// <summary>The four ways of pricing two exams of one student that are close together. A pair may pay under several.</summary>
internal static class CloseExams
{
    private static readonly Rule Proximity = new("proximity", "A student's exams are close together");
    private static readonly Rule TwoInARow = new("two_in_a_row", "A student has two exams back to back");
    private static readonly Rule TwoInADay = new("two_in_a_day", "A student has two exams in a day, with a break");
    private static readonly Rule Spread = new("period_spread", "A student's exams are within the spread");

    public static IEnumerable<Check> Apply(ExamProblem problem, Diaries diaries)
    {
        var (gaps, weights) = (new PeriodGaps(problem), problem.Weights);
        bool SameDay(int p, int q) => problem.Periods[p].Day == problem.Periods[q].Day;

        Check Pairs(Rule rule, int? weight, Func<int, int, int> times) =>
            Check.Soft(rule, weight, each =>
                from pair in diaries.Pairs((p, q) => gaps[p, q] > 0 && times(p, q) > 0)
                select new Violation(
                    rule,
                    each * times(pair.First.Period, pair.Second.Period),
                    [pair.First.Event, pair.Second.Event]
                )
                {
                    Student = pair.Student,
                }
            );

        return
        [
            // Carter, Laporte and Lee's 16, 8, 4, 2 and 1.
            Pairs(Proximity, weights.Proximity, (p, q) => gaps[p, q] <= 5 ? 32 >> gaps[p, q] : 0),
            Pairs(TwoInARow, weights.TwoInARow, (p, q) => SameDay(p, q) && gaps[p, q] == 1 ? 1 : 0),
            Pairs(TwoInADay, weights.TwoInADay, (p, q) => SameDay(p, q) && gaps[p, q] > 1 ? 1 : 0),
            Pairs(Spread, weights.Spread, (p, q) => gaps[p, q] <= weights.SpreadPeriods ? 1 : 0),
        ];
    }
}
