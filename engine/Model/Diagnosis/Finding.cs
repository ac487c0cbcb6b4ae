namespace Timetabling.Model.Diagnosis;

/// <summary>Something about a problem that its owner should know before relying on a timetable.</summary>
/// <param name="Kind">A stable name for programs.</param>
/// <param name="LeftOut">The fewest of <paramref name="Events"/> that any timetable must leave out; 0 for mere advice.</param>
public sealed record Finding(string Kind, string Message, string Remedy, ImmutableArray<int> Events, int LeftOut)
{
    public ImmutableArray<int> Students { get; init; } = [];

    public bool IsBlocking => LeftOut > 0;

    public override string ToString() => $"{Message} {Remedy}";
}
