using Timetabling.Model;
using Timetabling.Solver.Evolution;
using Timetabling.Solver.Improvement;

namespace Timetabling.Solver.Planning;

/// <summary>A timetable with the standing that its board gave it.</summary>
internal sealed record Candidate(Timetable Timetable, Standing Standing)
{
    public static Candidate Of(Problem problem, Timetable timetable, long cost, long breaches)
    {
        var unplacedPins = timetable.Unplaced.Count(problem.PinnedEvents().Contains);
        return new Candidate(timetable, new Standing(timetable.Unplaced.Count(), cost, unplacedPins, (int)breaches));
    }
}

/// <summary>All that one of the parallel searches carries from a slice to the next.</summary>
internal sealed record Island(Candidate Current, Candidate Best)
{
    /// <summary>Whether repair is over and the method has begun.</summary>
    public bool IsImproving { get; init; }

    /// <summary>The annealer's temperatures or the deluge's water level, once they are set.</summary>
    public Schedule? Schedule { get; init; }

    /// <summary>What repair, or later annealing, has learned of how hard each event is to place.</summary>
    public ImmutableArray<int> Weights { get; init; } = [];

    /// <summary>What repair has learned of whose days are hard to get right.</summary>
    public ImmutableArray<int> BreachWeights { get; init; } = [];

    /// <summary>Empty unless the method is the genetic algorithm.</summary>
    public ImmutableArray<Genome> Population { get; init; } = [];
}
