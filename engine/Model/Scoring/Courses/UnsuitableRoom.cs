namespace Timetabling.Model.Scoring.Courses;

/// <summary>An event needs exactly one room, with its seats and its features.</summary>
internal static class UnsuitableRoom
{
    private static readonly Rule Rule = new("unsuitable_room", "The room is too small or lacks a feature");

    public static Check Apply(CourseProblem problem, Timetable timetable) => Check.Hard(
        Rule,
        from placed in timetable.Placed
        let room = placed.At.Rooms is [var only] ? only.Room : (int?)null
        where room is null || !problem.CourseEvents[placed.Event].Suits(problem.Rooms[room.Value])
        select Violation.Hard(Rule, placed.Event) with { Room = room });
}
