namespace Timetabling.Model.Diagnosis;

/// <summary>Something about a problem that its owner should know before relying on a timetable.</summary>
/// <param name="Kind">A stable name for programs.</param>
/// <param name="LeftOut">The fewest of <paramref name="Events"/> that any timetable must leave out.</param>
public sealed record Finding(string Kind, string Message, string Remedy, ImmutableArray<int> Events, int LeftOut)
{
    public ImmutableArray<int> Students { get; init; } = [];

    /// <summary>
    /// Whether it rules out a timetable with every event placed, every student in their sections and every hard rule kept.
    /// </summary>
    public bool IsBlocking => LeftOut > 0 || Unsectioned > 0 || BreaksARule;

    /// <summary>The fewest people that a timetable which places its events must leave without their sections.</summary>
    internal long Unsectioned { get; init; }

    /// <summary>Whether a timetable which places its events must break a hard rule.</summary>
    internal bool BreaksARule { get; init; }

    public override string ToString() => $"{Message} {Remedy}";
}
