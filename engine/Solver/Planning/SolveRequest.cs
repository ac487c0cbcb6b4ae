using Timetabling.Model;
using Timetabling.Solver.Evolution;
using Timetabling.Solver.Ordering;

namespace Timetabling.Solver.Planning;

/// <summary>How the first timetable is improved. docs/methods.md describes each.</summary>
internal enum Method
{
    /// <summary>Whatever does best on the benchmarks, started from a retained case if one is close.</summary>
    Auto,

    /// <summary>Simulated annealing.</summary>
    Anneal,

    /// <summary>The Great Deluge, from a first timetable by the heuristic of the most similar case.</summary>
    Deluge,

    /// <summary>Randomised iterative improvement over eleven neighbourhoods. A move is one iteration.</summary>
    Composite,

    /// <summary>The fuzzy genetic heuristic. A move is one genome built.</summary>
    Genetic,

    /// <summary>Annealing, after which the islands' timetables are recombined and annealed again.</summary>
    Memetic,
}

/// <summary>How long to search: whichever of the two limits comes first. Only a limit in moves alone is repeatable.</summary>
/// <param name="Moves">In all, over the islands.</param>
internal sealed record Budget(TimeSpan? Time = null, long? Moves = null)
{
    /// <summary>For a search that is given neither.</summary>
    public static TimeSpan UsualTime => TimeSpan.FromSeconds(30);
}

/// <summary>A method, and the settings of those that have any.</summary>
internal sealed record Search(Method Method)
{
    // A composite iteration or a genome places many events afresh. The figure is rough: it only sizes slices and budgets.
    private const long WorkOfASlowMove = 1000;

    // Fewer islands would have little to exchange, and more would each have less of the budget.
    private const int LeastMemeticIslands = 4;

    /// <summary>For the composite method, which of N1 to N11 to use.</summary>
    public ImmutableArray<int> Neighbourhoods { get; init; } = [.. Enumerable.Range(1, Improvement.Neighbourhoods.Count)];

    public GeneticOperators Operators { get; init; } = GeneticOperators.Adopted | GeneticOperators.Seeding;

    /// <summary>About how many of the annealer's moves one of this method's takes as long as.</summary>
    internal long WorkPerMove => Method is Method.Composite or Method.Genetic ? WorkOfASlowMove : 1;

    /// <summary>
    /// Whether the method moves whole periods, or builds day by day, and so cannot run on the general course board.
    /// </summary>
    internal bool NeedsAGrid => Method is Method.Composite or Method.Genetic;

    /// <summary>Whether the method needs a constructed timetable. The paper's genetic algorithm starts from nothing.</summary>
    internal bool StartsFromATimetable => Method != Method.Genetic || Operators.HasFlag(GeneticOperators.Seeding);

    /// <summary>Whether the method can work on the board that a problem needs.</summary>
    public bool CanRunOn(Problem problem) => !NeedsAGrid || Boards.BoardKinds.For(problem).IsGrid;

    /// <summary>One for each core, but enough to recombine if the method does.</summary>
    public int IslandsFor(int cores) => Math.Max(cores, Method == Method.Memetic ? LeastMemeticIslands : 1);
}

/// <summary>All that a user can ask of a run, apart from the problem.</summary>
internal sealed record SolveRequest(Budget Budget)
{
    public ulong Seed { get; init; } = 1;

    /// <summary>How many searches run side by side.</summary>
    public int Islands { get; init; } = 1;

    public Search Search { get; init; } = new(Method.Auto);

    /// <summary>For the first timetable; by default a retrieved case's, or the best for the kind of problem.</summary>
    public OrderingRecipe? Ordering { get; init; }

    /// <summary>A timetable to complete and improve, in place of one built from nothing.</summary>
    public Timetable? Start { get; init; }

    /// <summary>Whether there are retained cases to look through for a timetable to start from.</summary>
    public bool SeeksWarmStart { get; init; }
}
