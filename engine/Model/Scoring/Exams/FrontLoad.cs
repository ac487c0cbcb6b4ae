using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>Paid for each of the largest exams that is in one of the last periods, which leaves little time to mark it.</summary>
internal static class FrontLoad
{
    public static ExamCost Cost { get; } =
        new("front_load", "A large exam is held late", Family.OneEvent)
        {
            UsualWeight = 20,
            Get = weights => weights.FrontLoad,
            Set = (weights, weight) => weights with { FrontLoad = weight },
            Settings =
            [
                new(
                    "large_exams",
                    Most: Limits.Events,
                    weights => weights.LargeExams,
                    (weights, value) => weights with { LargeExams = value }
                ),
                new(
                    "late_periods",
                    Most: Limits.Periods,
                    weights => weights.LatePeriods,
                    (weights, value) => weights with { LatePeriods = value }
                ),
            ],
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Session session, Price price) =>
        from e in session.Problem.LargeExams()
        where session.Timetable[e] is { } at && session.Problem.IsLate(at.Period)
        select price.Times(1, e);
}
