namespace Timetabling.Model.Scoring.Exams;

/// <summary>Broken once for every two exams that a student has at once.</summary>
internal static class ExamClash
{
    private static readonly Rule Rule = new("clash", "A student has two exams at once");

    public static Check Apply(ExamProblem problem, Diaries diaries) => Check.Hard(
        Rule,
        from pair in diaries.Pairs((p, q) => problem.Periods[p].Overlaps(problem.Periods[q]))
        select Violation.Hard(Rule, pair.First.Event, pair.Second.Event) with { Student = pair.Student });
}
