using System.Text;
using Grpc.Core;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Storage;
using Timetabling.Solver.Planning;
using Timetabling.V1;
using Candidate = Timetabling.Solver.Planning.Candidate;

namespace Timetabling.Pipeline;

/// <summary>
/// A run's last stage: rescores its best timetable with the reference scorer, settles an exam timetable's seats and duties, and
/// stores the result in Instances if the problem came from there.
/// </summary>
internal sealed class VerifyStage(RunProblems problems, Peers peers, ComputeLimiter<RunStore> limiter)
{
    private const string Rescored =
        "The run began under a release that priced travel only between successive periods. Its timetable is scored as it is "
        + "now, so solving again may find a cheaper one.";

    /// <summary>Gives the change to make to the run.</summary>
    public async Task<Action<RunState>> Do(RunState run, CancellationToken stop)
    {
        var solution = await BestOf(run, stop);
        var stored = run.Resource.Source.HasInstance ? await Store(run, solution, stop) : new Stored("", 0, null);
        return latest =>
        {
            latest.Result = solution;
            if (latest.Plan.Best is { } best && best.Standing.Cost != solution.Score.Soft)
            {
                latest.Plan = latest.Plan with { Best = AtCost(best, solution.Score.Soft) };
                latest.Resource.Notes.Add(Rescored);
            }

            latest.Resource.Timetable = stored.Timetable;
            latest.Resource.LatestRevision = stored.LatestRevision;
            if (stored.Note is not null)
            {
                latest.Resource.Notes.Add(stored.Note);
            }
        };
    }

    /// <summary>A run's best timetable, confirmed by the reference scorer.</summary>
    public async Task<Solution> BestOf(RunState run, CancellationToken cancellation)
    {
        var survey = await problems.SurveyOf(run, cancellation);
        var best = run.Plan.Best!;
        return await limiter.Run(
            run.Name.Faculty,
            _ => TimetableMessages.SettledSolutionOf(survey.Value, best.Timetable, Confirm(run, survey.Value.Problem)),
            cancellation
        );
    }

    /// <summary>
    /// A run that began under the earlier price of travel may hold a cost from then, which is no fault of the solver. All else
    /// that it claims must still be so.
    /// </summary>
    internal static Model.Scoring.Score Confirm(RunState run, Model.Problem problem)
    {
        var best = run.Plan.Best!;
        var mayBeOutdated =
            run.ScoringVersion < RunState.CurrentScoring && problem is Model.CourseProblem { Journeys.IsEmpty: false };
        return Verdict.On(problem, mayBeOutdated ? AtCost(best, Model.Scoring.Scorer.Score(problem, best.Timetable).Soft) : best);
    }

    private static Candidate AtCost(Candidate candidate, long cost) =>
        candidate with { Standing = candidate.Standing with { Cost = cost } };

    private async Task<Stored> Store(RunState run, Solution solution, CancellationToken stop)
    {
        var resource = run.Resource;
        var source = resource.Source;
        var request = new CreateTimetableRequest
        {
            Parent = $"{run.Name.Faculty}",
            DisplayName = resource.DisplayName,
            Instance = source.Instance,
            Revision = source.Revision,
            Placements = { solution.Placements },
            Sectioning = { solution.Sectioning },
            Duties = { solution.Duties },
            Unplaced = { solution.Unplaced },
            Run = resource.Name,
            BasedOn = source.MendTimetable,
            Rules = { source.Rules },
            PinnedEvents = { source.Rules.Select(rule => rule.PinnedEvent()).OfType<string>() },

            // The same for every try, so that the timetable is stored once.
            RequestId = Digest.Of(Encoding.UTF8.GetBytes($"{resource.Name} {resource.CreateTime}")),
        };
        try
        {
            var stored = await peers.Instances.CreateTimetableAsync(request, cancellationToken: stop);
            var latest = (
                await peers.Instances.GetInstanceAsync(new() { Name = source.Instance }, cancellationToken: stop)
            ).Revision;
            var edited =
                $"The instance was edited during the run. This timetable is for revision {source.Revision}, "
                + $"and the latest is {latest}. Mend it to bring it up to date.";
            return new Stored(stored.Name, latest, latest == source.Revision ? null : edited);
        }
        catch (RpcException e) when (e.StatusCode == StatusCode.NotFound)
        {
            return new Stored("", 0, "The instance was deleted during the run, so the timetable is kept only with the run.");
        }
    }

    /// <param name="Timetable">Its name in Instances; empty if it is not there.</param>
    private sealed record Stored(string Timetable, int LatestRevision, string? Note);
}
