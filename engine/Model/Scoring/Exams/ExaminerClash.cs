using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>Paid for each examiner and each two of their exams that are held at once, unless those are one sitting.</summary>
internal static class ExaminerClash
{
    public static ExamCost Cost { get; } =
        new("examiner_clash", "An examiner has two exams at once", Family.Pair)
        {
            // As much as about thirty students with two exams back to back.
            UsualWeight = 1000,
            Needs = problem => problem.Exams.Any(exam => !exam.Examiners.IsEmpty),
            Get = weights => weights.ExaminerClash,
            Set = (weights, weight) => weights with { ExaminerClash = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Session session, Price price) =>
        from placed in session.Timetable.Placed
        from examiner in session.Problem.Exams[placed.Event].Examiners
        group placed by examiner into own
        from first in own
        from second in own
        where first.Event < second.Event && session.Problem.Overlap(first.At.Period, second.At.Period)
        where !session.Sittings.AreTogether(first.Event, second.Event)
        select price.Times(1, first.Event, second.Event) with { Source = $"examiner {own.Key}" };
}
