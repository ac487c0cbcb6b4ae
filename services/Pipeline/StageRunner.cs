using System.Diagnostics;
using Grpc.Core;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Retrieval;
using Timetabling.V1;
using Effort = Timetabling.V1.ConstructTimetableRequest.Types.Effort;

namespace Timetabling.Pipeline;

/// <summary>
/// Does the stages that are calls to other services. Each is safe to repeat, and gives a change for the <see
/// cref="Conductor"/> to make to the run if the lease still holds.
/// </summary>
internal sealed class StageRunner(
    RunProblems problems,
    VerifyStage verify,
    Peers peers,
    Quotas quotas,
    ComputeLimiter<RunStore> limiter
)
{
    /// <summary>The run lists the head of the ranking, for a person to read. RankEvents gives all of it.</summary>
    private const int HardestShown = 10;

    /// <summary>
    /// What a call's deadline allows, beyond the faculty's quota of time, for waiting its turn and for answering.
    /// </summary>
    private static readonly TimeSpan TimeBeyondQuota = TimeSpan.FromMinutes(5);

    public async Task<Action<RunState>> Do(Stage stage, RunState run, CancellationToken stop)
    {
        if (stage == Stage.Verify)
        {
            return await verify.Do(run, stop);
        }

        var source = new ProblemSource { Problem = await problems.Get(run.Name, stop) };
        var parent = $"{run.Name.Faculty}";
        if (stage == Stage.Order)
        {
            return await Order(run, parent, source, CallFor(run, stop));
        }

        var problem = await limiter.Run(run.Name.Faculty, _ => source.Problem.ToModel(), stop);
        var call = CallFor(run, stop);
        var clock = Stopwatch.StartNew();
        WorkResult result = run.Plan.Next(run.TimeSpent, 1) switch
        {
            [Retrieve work] => await Retrieve(work, parent, source, problem, call),
            [FirstTimetable work] => await Construct(work, parent, source, problem, call),
            _ => throw new OperationCanceledException("The run has moved on."),
        };
        var overran = result is Built && clock.Elapsed > run.Plan.Request.Budget.Time;
        return latest =>
        {
            latest.After(result);
            if (overran)
            {
                latest.Resource.Notes.Add("The first timetable took longer than the run's time, but was finished all the same.");
            }
        };
    }

    /// <summary>The other service stops at the quota itself, and then answers with what it has.</summary>
    private CallOptions CallFor(RunState run, CancellationToken stop) =>
        new(deadline: DateTime.UtcNow + quotas.Of(run.Name.Faculty).RunTime() + TimeBeyondQuota, cancellationToken: stop);

    private async Task<Chosen> Retrieve(
        Retrieve work,
        string parent,
        ProblemSource source,
        Model.Problem problem,
        CallOptions call
    )
    {
        var request = new RetrieveCasesRequest
        {
            Parent = parent,
            Source = source,
            BuiltInOnly = !work.Request.SeeksWarmStart,
            Time = SettingsMessages.ToMessage(work.Time),
        };
        var precedent = (await peers.Retrieval.RetrieveCasesAsync(request, call)).Matches is [var match, ..]
            ? new Precedent(
                match.Case.DisplayName,
                match.Similarity,
                match.Case.Approach.ToModel(problem).Settings,
                match.Placements.Count == 0 ? null : match.Placements.ToModel(problem)
            )
            : null;
        return new Chosen(Choice.For(problem, work.Request, precedent));
    }

    private async Task<Action<RunState>> Order(RunState run, string parent, ProblemSource source, CallOptions call)
    {
        var choice = run.Plan.Choice!;
        var ordering = choice.Ordering.ToMessage();
        if (run.Resource.Tune && choice.Ordering.IsFuzzy)
        {
            var tune = new TuneOrderingRequest
            {
                Parent = parent,
                Source = source,
                Ordering = ordering,
                Seed = run.Plan.Request.Seed,
            };
            ordering = (await peers.Ordering.TuneOrderingAsync(tune, call)).Ordering;
        }

        var ranked = await peers.Ordering.RankEventsAsync(
            new()
            {
                Parent = parent,
                Source = source,
                Ordering = ordering,
            },
            call
        );
        return latest =>
        {
            latest.Plan = latest.Plan with { Choice = choice with { Ordering = ordering.ToModel(null) } };
            latest.Resource.HardestEvents.Add(ranked.Events.Take(HardestShown).Select(hard => hard.Event));
        };
    }

    private async Task<Built> Construct(
        FirstTimetable work,
        string parent,
        ProblemSource source,
        Model.Problem problem,
        CallOptions call
    )
    {
        var asked = work.Request;
        var request = new ConstructTimetableRequest
        {
            Parent = parent,
            Source = source,
            Ordering = asked.Ordering.ToMessage(),
            Placements = { asked.Start?.ToMessages(problem) ?? [] },
            Sectioning = { asked.Start?.Sectioning.ToMessages(problem) ?? [] },
            Seed = asked.Seed,
            Effort = Enums.ToMessage<Effort>(asked.Effort),
            Time = SettingsMessages.ToMessage(asked.Time),
        };
        var built = (await peers.Construction.ConstructTimetableAsync(request, call)).Solution;
        return new Built(Solver.Planning.Candidate.Of(problem, built.ToTimetable(problem), built.Score.Soft, built.Score.Hard));
    }
}
