using Timetabling.Model;
using Timetabling.Solver.Retrieval;

namespace Timetabling.Solver.Planning;

/// <summary>
/// A piece of work that the plan asks for. With the problem and the cases, it holds all that is needed to do it.
/// </summary>
public abstract record Work(TimeSpan? Time);

/// <summary>Find the most similar case.</summary>
public sealed record Retrieve(TimeSpan? Time) : Work(Time);

/// <summary>Order the events and build the first timetable.</summary>
public sealed record FirstTimetable(Choice Choice, ulong Seed, TimeSpan? Time) : Work(Time);

/// <summary>Take an island from one point of the run to another, the run going from 0 to 1.</summary>
public sealed record Slice(Island Island, Search Search, double From, double To, long Moves, ulong Seed, TimeSpan? Time)
    : Work(Time)
{
    /// <summary>Another island's best timetable, for this one's to be recombined with first.</summary>
    public Timetable? Mate { get; init; }
}

public abstract record WorkResult;

/// <param name="Match">Null if there was no case, or no time.</param>
public sealed record Retrieved(Match? Match) : WorkResult;

public sealed record Searched(Island Island, long Moves) : WorkResult
{
    /// <summary>For the composite method, how often each neighbourhood was chosen.</summary>
    public ImmutableArray<long> Tally { get; init; } = [];
}
