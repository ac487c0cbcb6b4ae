namespace Timetabling.Formats;

/// <summary>What the user tells a reader because the files do not.</summary>
public sealed record ReadOptions
{
    /// <summary>How many periods a Toronto problem has.</summary>
    public int? Periods { get; init; }

    /// <summary>A timetable that is about to be checked. Without <see cref="Periods"/>, a Toronto problem has those it spans.</summary>
    public string? TimetablePath { get; init; }
}
