using Google.Protobuf.WellKnownTypes;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Solver.Planning;
using Timetabling.V1;
using State = Timetabling.V1.Run.Types.State;

namespace Timetabling.Pipeline;

/// <summary>A run and its plan, as they stand between two steps. It knows nothing of the database.</summary>
internal sealed class RunState(Run resource, Plan plan, string digest, string traceparent)
{
    /// <summary>
    /// Raise it when a release changes what some timetable costs. In version 0, travel cost only between successive periods.
    /// </summary>
    public const int CurrentScoring = 1;

    /// <summary>
    /// Enough for a chart. The history is stored and sent with the run at every change, so beyond this it is halved.
    /// </summary>
    private const int MostMilestones = 200;

    public ResourceName Name { get; } = ResourceName.Parse(resource.Name, ResourceName.Runs);

    public Run Resource => resource;

    public string Digest => digest;

    public string Traceparent => traceparent;

    public Plan Plan { get; set; } = plan;

    /// <summary>Which definition of the costs it began under.</summary>
    public int ScoringVersion { get; init; } = CurrentScoring;

    /// <summary>Set by the verify stage.</summary>
    public Solution? Result { get; set; }

    public bool IsStopping => resource.State == State.Stopping;

    public TimeSpan TimeSpent => resource.TimeSpent?.ToTimeSpan() ?? TimeSpan.Zero;

    /// <summary>How many of its slices the last round had worked at once. Nothing is assumed of the first.</summary>
    public int Workers { get; private set; } = 1;

    public static bool IsSearch(Stage stage) => stage is Stage.Improve or Stage.Evolve;

    /// <summary>The stage that comes next, with its slices if it is the search; unspecified when the run is over.</summary>
    public (Stage Stage, ImmutableArray<Work> Slices) Next(TimeSpan quota)
    {
        if (resource.Stage == Stage.Verify || (IsStopping && Plan.Best is null))
        {
            return (Stage.Unspecified, []);
        }

        if (Plan.Best is null)
        {
            return (NextPreparation(), []);
        }

        var search = resource.Stages.FirstOrDefault(IsSearch);
        var slices = IsStopping || search == Stage.Unspecified ? [] : Plan.Next(TimeSpent, Workers);
        if (!slices.IsEmpty && TimeSpent >= quota)
        {
            resource.Notes.Add($"The search was cut short at the faculty's quota of {quota.TotalSeconds:N0} seconds.");
            slices = [];
        }

        return (slices.IsEmpty ? Stage.Verify : search, slices);
    }

    /// <summary>Takes in the result of a stage before the search, whose time is not charged.</summary>
    public void After(WorkResult result) => After([result], TimeSpan.Zero);

    /// <summary>Takes in a round of the search, and charges the run for it.</summary>
    public void After(IReadOnlyList<FinishedSlice> round)
    {
        var timing = RoundTiming.Of(round);
        Workers = timing.Workers;
        After([.. round.Select(slice => slice.Result.ToModel())], timing.Busy);
    }

    /// <param name="error">Empty if it was cancelled.</param>
    public void Stop(string error)
    {
        resource.State = State.Stopping;
        resource.Error = error;
    }

    public void End(Timestamp now)
    {
        resource.State =
            resource.Error != "" ? State.Failed
            : IsStopping ? State.Cancelled
            : State.Succeeded;
        resource.Stage = Stage.Unspecified;
        resource.EndTime = now;
        resource.Progress = resource.State == State.Succeeded ? 1 : resource.Progress;
    }

    /// <summary>Brings what callers see into line with the plan.</summary>
    public void UpdateResource()
    {
        resource.Moves = Plan.MovesMade;
        resource.Best = Plan.Best?.Standing.ToMessage();
        resource.Approach = Plan.Choice is null
            ? null
            : SearchMessages.ApproachOf(Plan.Choice, Plan.Settings!.Temperatures, Plan.Tally);
    }

    /// <summary>Which stage a run without a timetable needs next.</summary>
    private Stage NextPreparation()
    {
        if (Plan.Choice is null)
        {
            return Stage.Retrieve;
        }

        var hasYetToOrder = resource.Stages.Contains(Stage.Order) && resource.Stage != Stage.Order;
        return hasYetToOrder ? Stage.Order : Stage.Construct;
    }

    private void After(IReadOnlyList<WorkResult> results, TimeSpan spent)
    {
        Plan = Plan.After(results);
        resource.TimeSpent = (TimeSpent + spent).ToDuration();
        resource.Progress = (double)Plan.RoundsDone / Math.Max(1, Plan.Rounds);
        if (Plan.Best is null)
        {
            return;
        }

        // Thinning keeps the first and the last.
        var history = resource.History;
        history.Add(new Milestone { TimeSpent = resource.TimeSpent, Best = Plan.Best.Standing.ToMessage() });
        if (history.Count > MostMilestones)
        {
            List<Milestone> kept = [.. history.Where((_, i) => i % 2 == 0)];
            history.Clear();
            history.Add(kept);
        }
    }
}
