using Timetabling.Model;
using Timetabling.Solver;
using Timetabling.Solver.Planning;

namespace Timetabling.Hosting.Workers;

/// <summary>A run's problem with the tables that its slices share, as a worker keeps it.</summary>
internal sealed class PreparedProblem(Problem problem)
{
    private readonly Timetabler timetabler = new(problem);

    /// <summary>
    /// A method that needs a grid is refused for other problems when a run is created. But release 1.0.0 had weeks with long
    /// journeys on a grid, so such a run that it began is finished by annealing.
    /// </summary>
    public Searched Work(Slice slice, CancellationToken stop) =>
        timetabler.Work(slice.Search.CanRunOn(problem) ? slice : slice with { Search = new(Method.Anneal) }, stop);
}
