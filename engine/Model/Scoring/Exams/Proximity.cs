namespace Timetabling.Model.Scoring.Exams;

/// <summary>Carter, Laporte and Lee's cost: 16, 8, 4, 2 and 1 for a student's exams one to five periods apart.</summary>
internal static class Proximity
{
    private static readonly Rule Rule = new("proximity", "A student's exams are close together");

    public static Check Apply(ExamProblem problem, Diaries diaries)
    {
        int Gap(int p, int q) => problem.Periods[q].Day - problem.Periods[p].Day;

        return Check.Soft(Rule, 1, weight =>
            from pair in diaries.Pairs((p, q) => Gap(p, q) is >= 1 and <= 5)
            let cost = weight * (32 >> Gap(pair.First.Period, pair.Second.Period))
            select Violation.Soft(Rule, cost, pair.First.Event, pair.Second.Event) with { Student = pair.Student });
    }
}
