using Timetabling.Model;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Workloads;

/// <summary>
/// What the rules on someone's days need to know of an event where it is: see <see cref="Model.Rules.Workloads.Stint"/>.
/// </summary>
/// <param name="Building">Negative if it has none, as is <paramref name="Room"/>.</param>
/// <param name="Slots">For each day.</param>
internal readonly record struct Stay(Time Time, int Reach, int Minutes, int Building, int Room, ulong[] Slots);

/// <summary>Each event's <see cref="Stay"/>. An unplaced event has the one at which it was last priced.</summary>
internal sealed class Stays(GeneralData data)
{
    private readonly Stay[] ofEvent = new Stay[data.Events];
    private readonly int[] buildingOf = Numbered(data.Problem.Rooms);

    public ref readonly Stay this[int e] => ref ofEvent.At(e);

    public int BuildingOf(Venue venue) => venue.Rooms.Length == 0 ? -1 : buildingOf.At(venue.Rooms[0]);

    public void Set(int e, in Time time, Venue venue) =>
        ofEvent.At(e) = new Stay(
            time,
            Reach: time.End + data.Catalogue.ChangeoverAfter(time),
            Minutes: data.Catalogue.TeachingMinutes(time) / int.PopCount(time.Days),
            Building: BuildingOf(venue),
            Room: venue.Rooms.Length == 0 ? -1 : venue.Rooms[0],
            data.Catalogue.SlotsOf(time)
        );

    private static int[] Numbered(ImmutableArray<Room> rooms)
    {
        var numbers = new Dictionary<string, int> { [""] = -1 };
        foreach (var room in rooms)
        {
            numbers.TryAdd(room.Building, numbers.Count);
        }

        return [.. rooms.Select(room => numbers[room.Building])];
    }
}
