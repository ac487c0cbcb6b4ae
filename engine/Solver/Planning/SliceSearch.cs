using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Planning;

/// <summary>
/// Works one slice. While construction has left events out, it first looks for room for them, which is called repair. The
/// run's method then has what is left of the budget.
/// </summary>
/// <param name="observer">Is told now and then how far through the run it is, from 0 to 1, and the best standing so far.</param>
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

        if (repair.LeavesTimeToImprove)
        {
            new ImprovementPhase(state).Run();
        }

        return state.Result;
    }
}
