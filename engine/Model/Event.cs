namespace Timetabling.Model;

/// <summary>Something to be given a period and, where there are rooms, a room.</summary>
public abstract record Event
{
    private protected Event() { }

    public required string Id { get; init; }

    public string Title { get; init; } = "";

    public ImmutableArray<string> Departments { get; init; } = [];

    /// <summary>Who attends, each once.</summary>
    public required ImmutableArray<int> Students { get; init; }

    /// <summary>What a room must offer.</summary>
    public ImmutableArray<string> Features { get; init; } = [];

    /// <summary>The seats needed.</summary>
    public virtual int Size => Students.Length;

    /// <summary>How many rooms it must have, where there are rooms.</summary>
    internal virtual int LeastRooms => 1;

    /// <summary>How many rooms it may be split over.</summary>
    internal abstract int MostRooms { get; }

    /// <summary>Whether no other event at all may be in its rooms with it.</summary>
    internal abstract bool NeedsRoomToItself { get; }

    /// <summary>Who could teach it. An exam has nobody.</summary>
    internal virtual ImmutableArray<int> PossibleTeachers => [];

    /// <summary>How many of <see cref="PossibleTeachers"/> it must have.</summary>
    internal virtual int TeacherCount => 0;

    /// <summary>Its teachers, if there is no choice among them.</summary>
    internal ImmutableArray<int> FixedTeachers => TeacherCount == PossibleTeachers.Length ? PossibleTeachers : [];

    internal bool IsOf(string department) => Departments.Contains(department, StringComparer.OrdinalIgnoreCase);
}
