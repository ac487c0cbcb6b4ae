using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;

namespace Timetabling.Solver.Planning;

/// <summary>The check that every result passes before anyone sees it.</summary>
internal static class Verdict
{
    /// <summary>
    /// Rescores a stage's result with the reference scorer. A disagreement is a fault in the solver, never a result.
    /// </summary>
    public static Score On(Problem problem, Candidate candidate)
    {
        var score = Scorer.Score(problem, candidate.Timetable);
        var claimed = candidate.Standing;
        var keepsTheRest =
            score.Hard == 0 || Scorer.Violations(problem, candidate.Timetable).All(one => !one.IsHard || RuleKinds.MayStay(one));
        if (!keepsTheRest || score.Hard != claimed.Breaches || score.Unplaced != claimed.Unplaced || score.Soft != claimed.Cost)
        {
            throw new InvalidOperationException(
                $"The solver reports {claimed}, but the reference scorer finds {score.Unplaced} unplaced, "
                    + $"{score.Hard} hard and {score.Soft} soft."
            );
        }

        return score;
    }
}
