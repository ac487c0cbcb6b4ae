using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Planning;

/// <summary>Works one slice: repair while it is called for, and then the run's method with what is left of the budget.</summary>
internal sealed class SliceSearch(
    ProblemData data,
    Slice slice,
    Action<double, Standing>? observer,
    CancellationToken cancellation
)
{
    private readonly SliceState state = new(data, slice, observer, cancellation);

    public Searched Run()
    {
        var repair = new RepairPhase(state);
        if (repair.IsNeeded)
        {
            repair.Run();
        }

        if (repair.IsOver)
        {
            new ImprovementPhase(state).Run();
        }

        return state.Result;
    }
}
