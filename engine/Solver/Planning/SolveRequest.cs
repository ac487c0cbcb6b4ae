using Timetabling.Solver.Ordering;

namespace Timetabling.Solver.Planning;

public enum Method
{
    /// <summary>The method that does best on the benchmarks.</summary>
    Auto,

    /// <summary>Simulated annealing.</summary>
    Anneal,
}

/// <summary>How long to search: whichever of the two limits comes first. Only a limit in moves alone is repeatable.</summary>
/// <param name="Moves">In all, over the islands.</param>
public sealed record Budget(TimeSpan? Time = null, long? Moves = null);

public sealed record SolveRequest(Budget Budget)
{
    public ulong Seed { get; init; } = 1;

    /// <summary>How many searches run side by side.</summary>
    public int Islands { get; init; } = 1;

    public Method Method { get; init; }

    /// <summary>For the first timetable; by default the best for the kind of problem.</summary>
    public OrderingRecipe? Ordering { get; init; }
}
