using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>Paid for each room after the first that a course's lectures use.</summary>
internal static class ChangingRooms
{
    public static CourseCost Cost { get; } =
        new("room_stability", "A course's lectures are in several rooms", Family.SomeonesDays)
        {
            UsualWeight = 5,
            Needs = problem => !problem.Courses.IsEmpty,
            Get = weights => weights.RoomStability,
            Set = (weights, weight) => weights with { RoomStability = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Week week, Price price) =>
        from course in week.Lectures.Index()
        let rooms = course.Item.SelectMany(e => week.Timetable[e]!.Rooms).DistinctBy(seating => seating.Room).Count()
        where rooms > 1
        select price.Times(rooms - 1, course.Item) with { Course = course.Index };
}
