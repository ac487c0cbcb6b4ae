using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;

namespace Timetabling.Solver.General.Tables;

/// <summary>The venues that an event may have, the cheapest first and among equals the smallest.</summary>
/// <param name="Costs">What it pays for each, whenever it is held and wherever the others are.</param>
internal sealed record VenueList(Venue[] Venues, long[] Costs)
{
    /// <summary>How many share the least cost.</summary>
    public int Cheapest { get; } = Costs.Count(cost => cost == Costs[0]);

    /// <summary>How many are within a budget.</summary>
    public int CountWithin(long budget)
    {
        if (Costs[^1] <= budget)
        {
            return Costs.Length;
        }

        var count = 0;
        while (Costs[count] <= budget)
        {
            count++;
        }

        return count;
    }

    /// <summary>A venue's place in the list, or -1.</summary>
    public int IndexOf(Venue venue)
    {
        for (var index = 0; index < Venues.Length; index++)
        {
            if (Venues[index] == venue)
            {
                return index;
            }
        }

        return -1;
    }
}

/// <summary>Works out which venues each event may have, and what they cost it. Events that are alike share a list.</summary>
internal sealed class VenueLists
{
    // An event in several rooms chooses among this many sets of them at most. More would slow every one of its moves.
    private const int MostSets = 300;

    private readonly CourseProblem problem;
    private readonly Openings openings;
    private readonly Venue[] singleRooms;
    private readonly ILookup<int, PinnedRoom> wishes;
    private readonly Dictionary<int[], Venue> sets = new(new SameNumbers());
    private readonly Dictionary<(ImmutableArray<int> Rooms, int Needed, int Length, int Seats), VenueList> shared = [];

    public VenueLists(CourseProblem problem, Openings openings, Walks walks)
    {
        this.problem = problem;
        this.openings = openings;
        singleRooms = [.. problem.Rooms.Select((room, index) => new Venue([index], room.Seats, walks.SiteOf(room)))];
        wishes = problem.Rules.OfType<PinnedRoom>().Where(pin => !pin.IsHard).ToLookup(pin => pin.Event);
    }

    /// <summary>This adds to the known sets of rooms, so it is for use only while the tables are made.</summary>
    public VenueList ListFor(int e)
    {
        var held = problem.CourseEvents[e];
        var mayHaveAPublishedSet = held.RoomsNeeded > 1 && problem.Published is not null;
        if (!held.ListedRooms.IsEmpty || wishes.Contains(e) || mayHaveAPublishedSet)
        {
            return NewList(e);
        }

        var seatsMatter = !problem.MustSeatEveryone || held.RoomsNeeded > 1;
        var key = (openings.Rooms[e], held.RoomsNeeded, held.Length, seatsMatter ? problem.SeatsNeeded(e) : 0);
        if (!shared.TryGetValue(key, out var list))
        {
            list = NewList(e);
            shared[key] = list;
        }

        return list;
    }

    /// <summary>The venue of a placement, if its rooms are ones that the event may have, seats apart; otherwise null.</summary>
    public Venue? Of(int e, Placement at)
    {
        int[] rooms = [.. at.Rooms.Select(seating => seating.Room).Distinct().Order()];
        var areAllowed = Array.TrueForAll(rooms, room => openings.Rooms[e].AsSpan().Contains(room));
        return areAllowed && rooms.Length == at.Rooms.Length && rooms.Length == problem.CourseEvents[e].RoomsNeeded
            ? VenueOf(rooms)
            : null;
    }

    /// <summary>What an event pays for a venue, whenever it is held and wherever the others are.</summary>
    public long CostOf(int e, Venue venue)
    {
        long cost = 0;
        foreach (var room in venue.Rooms)
        {
            cost += ((long)problem.Rooms[room].Penalty * problem.LengthOf(e)) + (problem.ListedRoomPenalty(e, room) ?? 0);
        }

        foreach (var wish in wishes[e])
        {
            cost += venue.Rooms.AsSpan().ContainsAnyExcept(wish.Rooms.AsSpan()) ? wish.Weight!.Value : 0;
        }

        return cost + ((problem.Weights.RoomCapacity ?? 0) * Math.Max(0, problem.SeatsNeeded(e) - venue.Seats));
    }

    private Venue VenueOf(int[] rooms) =>
        rooms switch
        {
            [] => Venue.None,
            [var room] => singleRooms[room],
            _ => sets.GetValueOrDefault(rooms)
                ?? new Venue(rooms, rooms.Sum(room => singleRooms[room].Seats), singleRooms[rooms[0]].Site),
        };

    private VenueList NewList(int e)
    {
        var least = problem.MustSeatEveryone ? problem.SeatsNeeded(e) : 0;
        var priced = VenuesFor(e)
            .Where(venue => venue.Seats >= least)
            .Select(venue => (Venue: venue, Cost: CostOf(e, venue)))
            .OrderBy(choice => (choice.Cost, Buildings(choice.Venue), choice.Venue.Seats))
            .ToList();
        return new VenueList([.. priced.Select(choice => choice.Venue)], [.. priced.Select(choice => choice.Cost)]);
    }

    private int Buildings(Venue venue) =>
        venue.Rooms.Length < 2 ? 1 : venue.Rooms.DistinctBy(room => problem.Rooms[room].Building).Count();

    private List<Venue> VenuesFor(int e)
    {
        var needed = problem.CourseEvents[e].RoomsNeeded;
        if (needed < 2)
        {
            return needed == 0 ? [Venue.None] : [.. openings.Rooms[e].Select(room => singleRooms[room])];
        }

        var least = problem.MustSeatEveryone ? problem.SeatsNeeded(e) : 0;
        var published = problem.Published?.Timetable[e] is { } at ? Of(e, at)?.Rooms : null;
        var found = RoomSets
            .Of(openings.Rooms[e], needed, problem.Rooms)
            .Prepend(published)
            .OfType<int[]>()
            .Distinct(new SameNumbers())
            .Select(VenueOf)
            .Where(venue => venue.Seats >= least)
            .Take(MostSets)
            .ToList();
        found.ForEach(venue => sets.TryAdd(venue.Rooms, venue));
        return found;
    }
}
