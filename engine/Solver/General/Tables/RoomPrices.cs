using Timetabling.Model;

namespace Timetabling.Solver.General.Tables;

/// <summary>The costs of a venue that depend on the time or on other events: idle rooms, a course's rooms, and mending.</summary>
internal sealed class RoomPrices
{
    private readonly IdlePrices idling;
    private readonly long stabilityWeight;
    private readonly long changeCost;
    private readonly int[] publishedPeriods;

    public RoomPrices(CourseProblem problem, TimeCatalogue catalogue, VenueLists venues)
    {
        idling = new IdlePrices(problem.Weights.RoomGaps, problem.Weights.RoomGapMinutes, catalogue, isOfTeachers: false);
        stabilityWeight = problem.Weights.RoomStability ?? 0;
        changeCost = problem.Published?.RoomChangeCost ?? 0;
        var published = (problem.Published?.Timetable ?? Timetable.Empty(problem)).Placements;
        publishedPeriods = [.. published.Select(at => at?.Period ?? -1)];
        PublishedVenues = [.. published.Select((at, e) => at is null ? null : venues.Of(e, at))];
        FellowLectures = [.. published.Select(_ => Array.Empty<int>())];
        foreach (var lectures in problem.Lectures().Where(_ => stabilityWeight > 0))
        {
            int[] all = [.. lectures];
            Array.ForEach(all, e => FellowLectures[e] = all);
        }

        AreAllFree = idling.Weight == 0 && stabilityWeight == 0 && problem.Published is null;
    }

    public bool AreAllFree { get; }

    /// <summary>The most that one event on one day can take off a room's cost.</summary>
    public long MostSaved => idling.Weight;

    /// <summary>For each event, its published rooms; null if it had none, or may no longer have them.</summary>
    public Venue?[] PublishedVenues { get; }

    /// <summary>For each lecture, all those of its course, if they should share a room.</summary>
    public int[][] FellowLectures { get; }

    /// <summary>For an unplaced event.</summary>
    public long Of(int e, int period, in Time time, Venue venue, Layout layout)
    {
        var hasOtherRooms = publishedPeriods[e] == period && PublishedVenues[e]?.HasSameRoomsAs(venue) != true;
        var cost = hasOtherRooms ? changeCost : 0;
        foreach (var room in venue.Rooms)
        {
            cost += idling.CostOfAdding(time, layout.OfRoom[room].Events, layout.Times);
        }

        return cost + (stabilityWeight * FurtherRooms(FellowLectures[e], venue, layout));
    }

    /// <summary>How many rooms a venue adds to those of some lectures. Their first is free.</summary>
    private static int FurtherRooms(int[] lectures, Venue venue, Layout layout)
    {
        var added = 0;
        var haveAny = false;
        foreach (var room in venue.Rooms)
        {
            var isInUse = false;
            foreach (var lecture in lectures)
            {
                var rooms = layout.Places[lecture].Venue.Rooms;
                haveAny |= rooms.Length > 0;
                isInUse |= rooms.AsSpan().Contains(room);
            }

            added += isInUse ? 0 : 1;
        }

        return haveAny || lectures.Length == 0 ? added * Math.Sign(lectures.Length) : Math.Max(0, added - 1);
    }
}
