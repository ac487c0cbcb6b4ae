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

    internal bool IsOf(string department) => Departments.Contains(department, StringComparer.OrdinalIgnoreCase);
}
