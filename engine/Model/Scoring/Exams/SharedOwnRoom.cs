using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>Broken once for each exam and room in which one of the exam's own-room rules leaves out another exam there.</summary>
internal static class SharedOwnRoom
{
    private static readonly Rule Rule = new("own_room", "An exam that needs a room to itself shares it");

    public static Check Apply(ExamProblem problem, Timetable timetable)
    {
        var sharing = new RoomSharing(problem);
        return Check.Hard(
            Rule,
            from booking in problem.Bookings(timetable)
            from exam in booking
            from broken in sharing
                .RulesOn(exam.Event)
                .Where(rule => booking.Any(other => !rule.Exams.Contains(other.Event)))
                .Take(1)
            select Violation.Hard(Rule, exam.Event) with
            {
                Room = booking.Key.Room,
                Source = broken.Source,
            }
        );
    }
}
