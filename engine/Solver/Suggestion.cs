using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Boards;

namespace Timetabling.Solver;

/// <summary>One period for an event, while all the others keep theirs.</summary>
/// <param name="At">Without rooms or teachers if there is an obstacle.</param>
/// <param name="Obstacle">What stands in its way; null if it can go there.</param>
/// <param name="Reseated">Other events that would have to change rooms, in their new places.</param>
internal sealed record Suggestion(
    Placement At,
    string? Obstacle,
    long CostChange,
    ImmutableArray<(int Event, Placement At)> Reseated
)
{
    /// <summary>
    /// One for each period at which the event could start, found by placing the event there and taking it out again.
    /// </summary>
    internal static ImmutableArray<Suggestion> For(ProblemData data, Timetable timetable, int e)
    {
        var board = data.Load(timetable);

        // Loading leaves out whatever breaks a hard rule.
        var legal = board.ToTimetable();
        var before = board.Standing;
        if (legal[e] is not null)
        {
            board.Remove(e);
        }

        var reasons = new UnplacedReasons(data.Survey, board.ToTimetable());
        var byPeriod = legal.Placed.Where(placed => placed.Event != e).ToLookup(placed => placed.At.Period);

        Suggestion In(int period)
        {
            if (legal[e] is { } now && now.Period == period)
            {
                return new Suggestion(now, null, 0, []);
            }

            if (!data.Allows(e, period) || !board.TryPlace(e, period))
            {
                return new Suggestion(new Placement(period), reasons.In(e, period) ?? "No rooms are free for it.", 0, []);
            }

            if (board.BreachCount > before.Breaches)
            {
                var broken = board.BreachAround(e) ?? "a rule on the days of its present teachers";
                board.Remove(e);
                return new Suggestion(new Placement(period), $"It would break {broken}.", 0, []);
            }

            var reseated = byPeriod[period].Select(other => (other.Event, At: board.PlacementOf(other.Event)));
            var found = new Suggestion(
                board.PlacementOf(e),
                null,
                board.Standing.Cost - before.Cost,
                [.. reseated.Where(other => other.At != legal[other.Event])]
            );
            board.Remove(e);
            return found;
        }

        return [.. data.Problem.PossibleStarts(e).Select(In)];
    }
}
