using Timetabling.Model.Fuzzy;

namespace Timetabling.Model;

/// <summary>The journeys between a week's rooms.</summary>
internal sealed class TravelTimes
{
    private readonly ImmutableArray<Room> rooms;
    private readonly Dictionary<(string, string), Journey> journeys = [];

    public TravelTimes(CourseProblem problem)
    {
        rooms = problem.Rooms;
        foreach (var journey in problem.Journeys)
        {
            journeys[(journey.From, journey.To)] = journey;
            journeys[(journey.To, journey.From)] = journey;
        }
    }

    /// <summary>Null if no journey is listed. One within a building applies to a single room too.</summary>
    public Journey? Between(int room, int other) => journeys.GetValueOrDefault((rooms[room].Site, rooms[other].Site));

    /// <summary>An event in several rooms is reached at the lowest-numbered of them. One with no room needs no journey.</summary>
    public Journey? Between(Placement first, Placement second) =>
        first.Rooms.IsEmpty || second.Rooms.IsEmpty
            ? null
            : Between(first.Rooms.Min(seating => seating.Room), second.Rooms.Min(seating => seating.Room));

    /// <summary>The journey's usual minutes, which two events need between them for one person to attend both.</summary>
    public int Minutes(Placement first, Placement second) => Between(first, second)?.Usual ?? 0;
}
