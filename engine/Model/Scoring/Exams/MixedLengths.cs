using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>Paid for each length of exam after the first in one room, since those who finish disturb the rest.</summary>
internal static class MixedLengths
{
    public static ExamCost Cost { get; } =
        new("mixed_durations", "Exams of different lengths share a room", Family.SharedRoom)
        {
            UsualWeight = 10,
            Needs = problem => !problem.Rooms.IsEmpty,
            Get = weights => weights.MixedLengths,
            Set = (weights, weight) => weights with { MixedLengths = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Session session, Price price) =>
        from booking in session.Problem.Bookings(session.Timetable)
        let lengths = booking.DistinctBy(exam => session.Problem.Exams[exam.Event].Minutes).Count()
        where lengths > 1
        select price.Times(lengths - 1, [.. booking.Select(exam => exam.Event)]) with { Room = booking.Key.Room };
}
