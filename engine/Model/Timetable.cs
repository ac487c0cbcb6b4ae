namespace Timetabling.Model;

/// <summary>A room, and how many of an event's students sit in it.</summary>
public readonly record struct Seating(int Room, int Students);

/// <summary>When and where an event is held.</summary>
public sealed record Placement(int Period, ImmutableArray<Seating> Rooms)
{
    public Placement(int period)
        : this(period, [])
    {
    }

    public bool Equals(Placement? other) => other is not null && Period == other.Period && Rooms.SequenceEqual(other.Rooms);

    public override int GetHashCode() => HashCode.Combine(Period, Rooms.Length);
}

/// <summary>A placement for each event of a problem, or null where the event is unplaced.</summary>
public sealed record Timetable(ImmutableArray<Placement?> Placements)
{
    public Placement? this[int e] => Placements[e];

    public IEnumerable<int> Unplaced => Enumerable.Range(0, Placements.Length).Where(e => Placements[e] is null);

    public IEnumerable<(int Event, Placement At)> Placed =>
        Placements.Index().Where(entry => entry.Item is not null).Select(entry => (entry.Index, entry.Item!));

    /// <summary>Each room in each period that it is used, with the events in it and their head counts.</summary>
    public IEnumerable<IGrouping<(int Period, int Room), (int Event, int Students)>> Bookings =>
        from placed in Placed
        from seating in placed.At.Rooms
        group (placed.Event, seating.Students) by (placed.At.Period, seating.Room);

    public static Timetable Empty(Problem problem) => new([.. new Placement?[problem.Events.Length]]);

    public bool Equals(Timetable? other) => other is not null && Placements.SequenceEqual(other.Placements);

    public override int GetHashCode() => Placements.Length;
}
