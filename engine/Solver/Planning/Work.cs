using Timetabling.Model;
using Timetabling.Solver.Construction;

namespace Timetabling.Solver.Planning;

/// <summary>
/// A piece of work that the plan asks for. With the problem and the cases, it holds all that is needed to do it.
/// </summary>
internal abstract record Work(TimeSpan? Time);

/// <summary>Find the most similar case, and choose how to go about the run.</summary>
internal sealed record Retrieve(SolveRequest Request, TimeSpan? Time) : Work(Time);

/// <summary>Order the events and build the first timetable.</summary>
internal sealed record FirstTimetable(ConstructRequest Request) : Work(Request.Time);

/// <summary>Take an island from one point of the run to another, the run going from 0 to 1.</summary>
internal sealed record Slice(Island Island, Search Search, double From, double To, long Moves, ulong Seed, TimeSpan? Time)
    : Work(Time)
{
    /// <summary>Another island's best timetable, for this one's to be recombined with first.</summary>
    public Timetable? Mate { get; init; }
}

internal abstract record WorkResult;

/// <summary>The result of <see cref="Retrieve"/>.</summary>
internal sealed record Chosen(Choice Choice) : WorkResult;

/// <summary>The result of <see cref="FirstTimetable"/>.</summary>
internal sealed record Built(Candidate Candidate) : WorkResult;

/// <summary>The result of a <see cref="Slice"/>: the island as it now is, and how many moves were made.</summary>
internal sealed record Searched(Island Island, long Moves) : WorkResult
{
    /// <summary>For the composite method, how often each neighbourhood was chosen.</summary>
    public ImmutableArray<long> Tally { get; init; } = [];
}
