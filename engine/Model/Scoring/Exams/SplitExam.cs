using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>The costs of dividing an exam's main party between rooms. Rooms for arrangements are no such division.</summary>
internal static class SplitExam
{
    /// <summary>So many or fewer are too few to be sent away from the rest.</summary>
    public const int Handful = 5;

    public static ExamCost Cost { get; } =
        new("split", "An exam is split over rooms", Family.OneEvent)
        {
            UsualWeight = 50,
            Needs = problem => !problem.Rooms.IsEmpty,
            Get = weights => weights.Split,
            Set = (weights, weight) => weights with { Split = weight },
            Breaches = (session, price) => Breaches(session, price, rooms => rooms.Length - 1),
        };

    public static ExamCost OverBuildings { get; } =
        new("split_buildings", "An exam is split over buildings", Family.OneEvent)
        {
            // More than two further rooms in one building, since its examiner cannot be in both.
            UsualWeight = 300,
            Needs = problem => problem.Rooms.DistinctBy(room => room.Building).Count() > 1,
            Get = weights => weights.SplitBuildings,
            Set = (weights, weight) => weights with { SplitBuildings = weight },
            Breaches = (session, price) =>
                Breaches(session, price, rooms => rooms.DistinctBy(one => session.Problem.Rooms[one.Room].Building).Count() - 1),
        };

    public static ExamCost SmallPart { get; } =
        new("small_part", "A handful of an exam's students are sent to another room", Family.OneEvent)
        {
            UsualWeight = 100,
            Needs = problem => !problem.Rooms.IsEmpty,
            Get = weights => weights.SmallPart,
            Set = (weights, weight) => weights with { SmallPart = weight },
            Breaches = (session, price) => Breaches(session, price, rooms => rooms.Count(one => one.Students <= Handful)),
        };

    /// <param name="times">How many times an exam that is split pays the weight.</param>
    private static IEnumerable<Violation> Breaches(Session session, Price price, Func<ImmutableArray<Seating>, int> times) =>
        from placed in session.Timetable.Placed
        let rooms = placed.At.RoomsOf(Party.Main)
        where rooms.Length > 1
        select price.Times(times(rooms), placed.Event);
}
