namespace Timetabling.Model;

/// <summary>A room, and how many of an event's students sit in it.</summary>
public readonly record struct Seating(int Room, int Students)
{
    /// <summary>
    /// Which <see cref="Model.Party"/> of an exam they are of. Two parties may each have a seating in one room.
    /// </summary>
    internal int Party { get; init; }
}

/// <summary>Where one candidate sits an exam.</summary>
/// <param name="Number">From 1; or 0 if only the room is known.</param>
internal readonly record struct Seat(int Student, int Room, int Number);

/// <summary>An invigilator's watch over a room in a period.</summary>
/// <param name="Room">Null in a session that has no rooms.</param>
internal readonly record struct Duty(int Invigilator, int Period, int? Room);

/// <summary>When and where an event is held. One that lasts several periods is given by its first.</summary>
public sealed record Placement(int Period, ImmutableArray<Seating> Rooms)
{
    public Placement(int period)
        : this(period, []) { }

    /// <summary>Who teaches a course event.</summary>
    public ImmutableArray<int> Teachers { get; init; } = [];

    /// <summary>Who sits where in an exam's rooms, in order of room and number; empty until that is settled.</summary>
    internal ImmutableArray<Seat> Seats { get; init; } = [];

    internal ImmutableArray<Seating> RoomsOf(int party) => Rooms.RemoveAll(seating => seating.Party != party);

    public bool Equals(Placement? other) =>
        other is not null
        && Period == other.Period
        && Rooms.SequenceEqual(other.Rooms)
        && Teachers.SequenceEqual(other.Teachers)
        && Seats.SequenceEqual(other.Seats);

    public override int GetHashCode() => HashCode.Combine(Period, Rooms.Length);
}

/// <summary>The sections that one student attends, or some of the people of a group. A divided group has several.</summary>
/// <param name="People">1 for a student. Those of a group's parts add up to its size.</param>
/// <param name="Sections">Of all their courses, in ascending order. Those that they enrolled in by name are included.</param>
public sealed record Sectioning(int Student, int People, ImmutableArray<int> Sections)
{
    public bool Equals(Sectioning? other) =>
        other is not null && Student == other.Student && People == other.People && Sections.SequenceEqual(other.Sections);

    public override int GetHashCode() => HashCode.Combine(Student, People, Sections.Length);
}

/// <summary>A placement for each event of a problem, or null where the event is unplaced.</summary>
public sealed record Timetable(ImmutableArray<Placement?> Placements)
{
    /// <summary>Who attends which section, in order of student. Someone who has no section may be left out.</summary>
    public ImmutableArray<Sectioning> Sectioning { get; init; } = [];

    /// <summary>Who invigilates where, in order of period, room and invigilator; empty until that is settled.</summary>
    internal ImmutableArray<Duty> Duties { get; init; } = [];

    internal bool HasSeats => Placements.Any(at => at is { Seats.IsEmpty: false });

    public Placement? this[int e] => Placements[e];

    public IEnumerable<int> Unplaced => Enumerable.Range(0, Placements.Length).Where(e => Placements[e] is null);

    public IEnumerable<(int Event, Placement At)> Placed =>
        Placements.Index().Where(entry => entry.Item is not null).Select(entry => (entry.Index, entry.Item!));

    public static Timetable Empty(Problem problem) => new([.. new Placement?[problem.Events.Length]]);

    /// <summary>For each teacher, the events that they have been given.</summary>
    internal ILookup<int, int> EventsByTeacher() =>
        Placed
            .SelectMany(placed => placed.At.Teachers, (placed, teacher) => (placed.Event, teacher))
            .ToLookup(teaching => teaching.teacher, teaching => teaching.Event);

    public bool Equals(Timetable? other) =>
        other is not null
        && Placements.SequenceEqual(other.Placements)
        && Sectioning.SequenceEqual(other.Sectioning)
        && Duties.SequenceEqual(other.Duties);

    public override int GetHashCode() => Placements.Length;
}
