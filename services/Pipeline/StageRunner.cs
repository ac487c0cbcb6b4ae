using System.Diagnostics;
using System.Text;
using Grpc.Core;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Hosting.Storage;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Retrieval;
using Timetabling.V1;
using Effort = Timetabling.V1.ConstructTimetableRequest.Types.Effort;

namespace Timetabling.Pipeline;

/// <summary>The stages that are calls to other services. Each gives a change to make to the run, and is safe to repeat.</summary>
internal sealed class StageRunner(RunStore runs, Peers peers, Quotas quotas, ComputeLimiter<RunStore> limiter)
{
    private const int HardestShown = 10;

    public async Task<Action<RunState>> Do(Stage stage, RunState run, CancellationToken stop)
    {
        if (stage == Stage.Verify)
        {
            return await Verify(run, stop);
        }

        var source = new ProblemSource { Problem = await runs.ProblemOf(run.Name, stop) };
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
        return own =>
        {
            own.After(result);
            if (overran)
            {
                own.Resource.Notes.Add("The first timetable took longer than the run's time, but was finished all the same.");
            }
        };
    }

    /// <summary>A run's best timetable, confirmed by the reference scorer.</summary>
    public async Task<Solution> BestOf(RunState run, CancellationToken cancellation)
    {
        var (survey, best) = (await runs.SurveyOf(run, cancellation), run.Plan.Best!);
        return await limiter.Run(
            run.Name.Faculty,
            _ => TimetableMessages.SolutionOf(survey.Value, best.Timetable, Verdict.On(survey.Value.Problem, best)),
            cancellation
        );
    }

    /// <summary>The other service stops at the quota itself, and then answers with what it has.</summary>
    private CallOptions CallFor(RunState run, CancellationToken stop) =>
        new(deadline: DateTime.UtcNow + quotas.Of(run.Name.Faculty).RunTime() + TimeSpan.FromMinutes(5), cancellationToken: stop);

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
        return own =>
        {
            own.Plan = own.Plan with { Choice = choice with { Ordering = ordering.ToModel(null) } };
            own.Resource.HardestEvents.Add(ranked.Events.Take(HardestShown).Select(hard => hard.Event));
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
            Seed = asked.Seed,
            Effort = Enums.ToMessage<Effort>(asked.Effort),
            Time = SettingsMessages.ToMessage(asked.Time),
        };
        var built = (await peers.Construction.ConstructTimetableAsync(request, call)).Solution;
        return new Built(Solver.Planning.Candidate.Of(problem, built.Placements.ToModel(problem), built.Score.Soft));
    }

    private async Task<Action<RunState>> Verify(RunState run, CancellationToken stop)
    {
        var solution = await BestOf(run, stop);
        var (timetable, latest, note) = run.Resource.Source.HasInstance ? await Store(run, solution, stop) : ("", 0, null);
        return own =>
        {
            (own.Result, own.Resource.Timetable, own.Resource.LatestRevision) = (solution, timetable, latest);
            own.Resource.Notes.Add(note is null ? [] : [note]);
        };
    }

    private async Task<(string Timetable, int LatestRevision, string? Note)> Store(
        RunState run,
        Solution solution,
        CancellationToken stop
    )
    {
        var (resource, source) = (run.Resource, run.Resource.Source);
        var request = new CreateTimetableRequest
        {
            Parent = $"{run.Name.Faculty}",
            DisplayName = resource.DisplayName,
            Instance = source.Instance,
            Revision = source.Revision,
            Placements = { solution.Placements },
            Unplaced = { solution.Unplaced },
            Run = resource.Name,
            BasedOn = source.MendTimetable,
            Rules = { source.Rules },
            PinnedEvents =
            {
                source
                    .Rules.Select(rule => rule.PinnedEvent()).OfType<string>(),
            },
            RequestId = Digest.Of(Encoding.UTF8.GetBytes($"{resource.Name} {resource.CreateTime}")),
        };
        try
        {
            var stored = await peers.Instances.CreateTimetableAsync(request, cancellationToken: stop);
            var latest = (
                await peers.Instances.GetInstanceAsync(new() { Name = source.Instance }, cancellationToken: stop)
            ).Revision;
            var edited =
                $"The instance was edited during the run. This timetable is for revision {source.Revision}, and the latest is {latest}. Mend it to bring it up to date.";
            return (stored.Name, latest, latest == source.Revision ? null : edited);
        }
        catch (RpcException e) when (e.StatusCode == StatusCode.NotFound)
        {
            return ("", 0, "The instance was deleted during the run, so the timetable is kept only with the run.");
        }
    }
}
