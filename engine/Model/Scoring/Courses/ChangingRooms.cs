namespace Timetabling.Model.Scoring.Courses;

internal static class ChangingRooms
{
    private static readonly Rule Rule = new("room_stability", "A course's lectures are in several rooms");

    public static Check Apply(Week week) =>
        Check.Soft(Rule, week.Weights.RoomStability, weight =>
            from course in week.Lectures.Index()
            let rooms = course.Item.SelectMany(e => week.Timetable[e]!.Rooms).DistinctBy(seating => seating.Room).Count()
            where rooms > 1
            select Violation.Soft(Rule, weight * (rooms - 1), course.Item) with
            {
                Course = course.Index,
            }
        );
}
