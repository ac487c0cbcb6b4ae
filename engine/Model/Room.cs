namespace Timetabling.Model;

/// <param name="Seats">In an exam problem, the seats that it has when laid out for exams.</param>
public sealed record Room(string Id, int Seats)
{
    public string Building { get; init; } = "";

    public ImmutableArray<string> Features { get; init; } = [];

    /// <summary>What each event held in it costs.</summary>
    public int Penalty { get; init; }

    /// <summary>Whether it is kept for arrangements, and for exams that need its features or name it.</summary>
    internal bool IsReserved { get; init; }

    public string FullName => Building == "" ? Id : $"{Id}, {Building}";

    /// <summary>What a <see cref="Fuzzy.Journey"/> calls it: its building or, if it has none, itself.</summary>
    internal string Site => Building == "" ? Id : Building;

    internal bool HasFeaturesFor(Event e) => e.Features.All(Features.Contains);
}
