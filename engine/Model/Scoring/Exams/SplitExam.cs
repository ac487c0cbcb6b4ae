using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>Paid for each room of an exam after the first.</summary>
internal static class SplitExam
{
    public static ExamCost Cost { get; } =
        new("split", "An exam is split over rooms", Family.OneEvent)
        {
            UsualWeight = 50,
            Needs = problem => !problem.Rooms.IsEmpty,
            Get = weights => weights.Split,
            Set = (weights, weight) => weights with { Split = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Session session, Price price) =>
        from placed in session.Timetable.Placed
        where placed.At.Rooms.Length > 1
        select price.Times(placed.At.Rooms.Length - 1, placed.Event);
}
