using Timetabling.Hosting.Messages;
using Timetabling.Solver.Planning;

namespace Timetabling.Pipeline;

/// <summary>
/// A plan as it is stored between steps. It must come back exactly: a run cannot be allowed to tell that it was stored.
/// </summary>
internal static class CheckpointMessages
{
    /// <param name="scoringVersion">See <see cref="RunState.ScoringVersion"/>.</param>
    public static V1.Checkpoint ToMessage(this Plan plan, int scoringVersion) =>
        new()
        {
            ScoringVersion = scoringVersion,
            MovesInAll = plan.MovesInAll,
            Rounds = plan.Rounds,
            RoundsDone = plan.RoundsDone,
            MovesMade = plan.MovesMade,
            Choice = plan.Choice is { } choice ? SearchMessages.ApproachOf(choice, choice.Temperatures, []) : null,
            Start = plan.Choice?.Start?.Packed(),
            Tally = { plan.Tally },
            Islands = { plan.Islands.Select(WorkMessages.ToMessage) },
            Best = plan.Best?.ToMessage(),
        };

    public static Plan ToModel(this V1.Checkpoint message, SolveRequest request) =>
        new(request, message.MovesInAll, message.Rounds)
        {
            RoundsDone = message.RoundsDone,
            MovesMade = message.MovesMade,
            Choice = message.Choice is null ? null : message.Choice.ToModel(null) with { Start = message.Start?.Unpacked() },
            Tally = [.. message.Tally],
            Islands = [.. message.Islands.Select(WorkMessages.ToModel)],
            Best = message.Best?.ToModel(),
        };
}
