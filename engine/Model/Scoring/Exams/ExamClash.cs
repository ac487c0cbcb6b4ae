namespace Timetabling.Model.Scoring.Exams;

/// <summary>Broken once for every two exams that a student has at once, unless they are meant to be one sitting.</summary>
internal static class ExamClash
{
    private static readonly Rule Rule = new("clash", "A student has two exams at once");

    public static Check Apply(Session session) =>
        Check.Hard(
            Rule,
            from pair in session.Pairs(session.Problem.Overlap)
            select Violation.Hard(Rule, pair.First.Event, pair.Second.Event) with
            {
                Student = pair.Student,
            }
        );
}
