using Timetabling.Solver.Construction;

namespace Timetabling.Solver.Planning;

/// <summary>
/// The first part of a run, in which an island looks for room for the events that construction left out, and then mends the hard
/// rules that it left broken.
/// </summary>
internal sealed class RepairPhase(SliceState state)
{
    // A complete timetable matters more than a cheap one, so repair may take most of a run. The rest improves the fullest found.
    private const double ShareOfRun = 0.8;

    // Where diagnosis has proved that some events must stay out, it may be more than it could prove, and repair be in vain.
    private const double ShareOfRunIfImpossible = 0.3;

    // Ejection alone is the quickest way to place most events, but makes breaches as it goes. Where there can be any, the rest
    // are left to the repair of those, which weighs both.
    private const double ShareForEjectionAlone = 0.05;

    public bool IsNeeded =>
        !state.Island.IsImproving
        && state.Slice.Search.StartsFromATimetable
        && (state.Island.Best.Standing.Unplaced > state.Data.LeastUnplaced || state.Island.Best.Standing.Breaches > 0);

    /// <summary>Whether repair is not needed, has succeeded, or its share of the run ends within this slice.</summary>
    public bool LeavesTimeToImprove => !IsNeeded || state.Slice.To > Deadline;

    private double Deadline =>
        state.Data.LeastUnplaced > 0 || state.Data.Survey.Findings.Any(finding => finding.BreaksARule)
            ? ShareOfRunIfImpossible
            : ShareOfRun;

    public void Run() =>
        state.SearchFrom(state.Island.Current.Timetable, (board, segment) =>
        {
            var until = state.Data.CarriesBreaches ? ShareForEjectionAlone : Deadline;
            var weights = Repair.Run(board, segment, until, state.Island.Weights, state.Slice.Seed);
            var breachWeights = board.RepairBreaches(segment, Deadline, state.Island.BreachWeights, state.Slice.Seed);
            state.Island = state.Island with { Weights = weights, BreachWeights = breachWeights };
        });
}
