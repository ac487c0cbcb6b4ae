namespace Timetabling.Model.Scoring;

/// <summary>One rule's share of the soft cost.</summary>
public sealed record Part(Rule Rule, long Cost, long Breaches);

/// <summary>The reference scorer's verdict on a timetable.</summary>
/// <param name="Hard">How many times a hard rule is broken.</param>
/// <param name="Parts">An entry for each soft rule that the problem uses.</param>
public sealed record Score(int Unplaced, long Hard, ImmutableArray<Part> Parts)
{
    public long Soft => Parts.Sum(part => part.Cost);

    /// <summary>How many times a person is left with no place in the sections of a course that they take.</summary>
    public long Unsectioned { get; init; }

    public bool Feasible => Unplaced == 0 && Hard == 0 && Unsectioned == 0;
}
