using Timetabling.Model;
using Timetabling.Model.Scoring;

namespace Timetabling.Solver.Planning;

internal static class Verdict
{
    /// <summary>
    /// Rescores a stage's result with the reference scorer. A disagreement is a fault in the solver, never a result.
    /// </summary>
    public static Score On(Problem problem, Candidate candidate)
    {
        var score = Scorer.Score(problem, candidate.Timetable);
        return score.Hard == 0 && (score.Unplaced, score.Soft) == (candidate.Standing.Unplaced, candidate.Standing.Cost)
            ? score
            : throw new InvalidOperationException(
                $"The solver reports {candidate.Standing}, but the reference scorer finds {score.Unplaced} unplaced, "
                    + $"{score.Hard} hard and {score.Soft} soft."
            );
    }
}
