using Timetabling.Model;

namespace Timetabling.Solver.General.Tables;

/// <summary>Sets of rooms for an event that needs several, the likeliest to be wanted first. A set may be given twice.</summary>
internal static class RoomSets
{
    // Any sets at all come last, and there may be billions, so only this many of them are looked at.
    private const int MostOtherSets = 5_000;

    /// <param name="smallestFirst">The rooms that the event may use.</param>
    public static IEnumerable<int[]> Of(ImmutableArray<int> smallestFirst, int needed, ImmutableArray<Room> rooms)
    {
        // The largest rooms come first of all, so that there is a set with enough seats if any has.
        var largest = Runs(smallestFirst, needed).TakeLast(1);
        var buildings = smallestFirst.GroupBy(room => rooms[room].Building);
        var inOneBuilding = buildings.SelectMany(building => Runs([.. building], needed));
        var others = Combinations([.. smallestFirst.Reverse()], needed).Take(MostOtherSets);
        var sets = largest.Concat(inOneBuilding).Concat(Runs(smallestFirst, needed)).Concat(others);
        return sets.Select(set => set.Order().ToArray());
    }

    /// <summary>Rooms that are next to each other in a list, and so alike in size.</summary>
    private static IEnumerable<ImmutableArray<int>> Runs(ImmutableArray<int> list, int length) =>
        Enumerable.Range(0, Math.Max(0, list.Length - length + 1)).Select(first => list.Slice(first, length));

    private static IEnumerable<ImmutableArray<int>> Combinations(ImmutableArray<int> list, int count) =>
        count == 0
            ? [[]]
            : from last in Enumerable.Range(count - 1, Math.Max(0, list.Length - count + 1))
              from others in Combinations(list[..last], count - 1)
              select others.Add(list[last]);
}
