using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Timetabling.Contracts;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Events;
using Timetabling.Hosting.Messages;
using Timetabling.Hosting.Storage;
using Timetabling.Hosting.Workers;
using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>
/// The Pipeline service, which takes a run through its stages. Callers start, watch and cancel runs here, and workers claim
/// and return their slices.
/// </summary>
internal sealed class PipelineEndpoint(
    RunCreator creator,
    RunStore runs,
    RunProblems problems,
    SliceQueue slices,
    SliceDispatcher dispatcher,
    Conductor conductor,
    VerifyStage verify,
    PipelineSettings settings,
    Notifier notifier,
    IHostApplicationLifetime lifetime
) : PipelineService.PipelineServiceBase
{
    /// <summary>
    /// For a cluster, whose number of cores is not known here. More would keep more workers busy, and cost a run more cores.
    /// </summary>
    private const int UsualIslands = 4;

    /// <summary>The most that a claim may wait for a slice, so that a worker which has gone is not waited for long.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    /// <summary>How often a watched run is read again, since a change that another replica makes notifies nobody here.</summary>
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);

    public static void AddTo(ServiceSetup setup)
    {
        setup.Needs(Peer.Instances, Peer.Ordering, Peer.Construction, Peer.Retrieval);
        var pipeline = setup.Settings<PipelineSettings>("Pipeline");
        if (pipeline.Islands == 0)
        {
            pipeline.Islands = setup.IsAllInOne ? setup.Settings<WorkerSettings>("Worker").Cores : UsualIslands;
        }

        Database.AddTo(setup, RunStore.Schema, typeof(RunStore).Assembly);
        setup
            .Services.AddSingleton<RunStore>()
            .AddSingleton<RunProblems>()
            .AddSingleton<SliceQueue>()
            .AddSingleton<SliceDispatcher>()
            .AddSingleton<Conductor>()
            .AddSingleton<RunCreator>()
            .AddSingleton<VerifyStage>()
            .AddSingleton<StageRunner>();
        if (setup.Settings<EventSettings>("Events").PubSub == "")
        {
            setup.Services.AddSingleton<IEventPublisher, InProcessPublisher>();
        }
        else
        {
            setup.Services.AddSingleton<IEventPublisher, DaprPublisher>();
        }

        setup.Run<Outbox>();
        setup.Run<Sweeper>();
        setup.Run<StageWorker>();
        setup.Run<Backlog>();
        setup.Serve<PipelineEndpoint>();
        setup.Map(app => app.MapGet("/backlog", (Backlog backlog, CancellationToken call) => backlog.Count(call)));
    }

    public override Task<Run> CreateRun(CreateRunRequest request, ServerCallContext context) =>
        creator.Create(request, context.CancellationToken);

    public override Task<Run> GetRun(GetRunRequest request, ServerCallContext context) =>
        runs.Get(Named(request.Name), context.CancellationToken);

    public override Task<ListRunsResponse> ListRuns(ListRunsRequest request, ServerCallContext context) =>
        runs.List(request, context.CancellationToken);

    public override Task WatchRun(WatchRunRequest request, IServerStreamWriter<Run> responseStream, ServerCallContext context) =>
        UntilShutdown(context, async call =>
        {
            var sentEtag = "";
            while (true)
            {
                using var changed = notifier.Listen(request.Name);
                var run = await runs.Get(Named(request.Name), call);
                if (run.Etag != sentEtag)
                {
                    await responseStream.WriteAsync(run, call);
                    sentEtag = run.Etag;
                }

                if (run.EndTime is not null)
                {
                    return run;
                }

                await changed.Wait(LookEvery, call);
            }
        });

    public override Task<Run> CancelRun(CancelRunRequest request, ServerCallContext context) =>
        conductor.Cancel(Named(request.Name), context.CancellationToken);

    public override async Task<Solution> GetBestTimetable(GetBestTimetableRequest request, ServerCallContext context)
    {
        var name = Named(request.Name);
        var call = context.CancellationToken;
        try
        {
            if (await runs.Load(name, call) is { Plan.Best: not null } underWay)
            {
                return await verify.BestOf(underWay, call);
            }
        }
        catch (RpcException e) when (e.StatusCode == StatusCode.NotFound)
        {
            // It has just ended, and let its problem go.
        }

        var run = await runs.Get(name, call);
        return await runs.ResultOf(name, call)
            ?? throw Refusal.FailedPrecondition(
                "NO_TIMETABLE",
                run.EndTime is null
                    ? $"{name} has no timetable yet. Wait for its first."
                    : $"{name} ended before it had a timetable."
            );
    }

    public override async Task<Empty> DeleteRun(DeleteRunRequest request, ServerCallContext context)
    {
        await runs.Delete(Named(request.Name), context.CancellationToken);
        return new Empty();
    }

    public override async Task<ClaimSliceResponse> ClaimSlice(ClaimSliceRequest request, ServerCallContext context)
    {
        if (request.Stages.Count == 0 || !request.Stages.All(RunState.IsSearch))
        {
            throw new FieldException("stages", "give STAGE_IMPROVE, STAGE_EVOLVE or both.");
        }

        var wait = SettingsMessages.TimeOf(request.Wait, "wait") ?? TimeSpan.Zero;
        var claim = await UntilShutdown(context, call =>
            dispatcher.Claim([.. request.Stages.Distinct()], () => [], wait < LongestWait ? wait : LongestWait, call)
        );
        if (claim is null)
        {
            return new();
        }

        return new()
        {
            Lease = claim.Lease,
            Run = $"{claim.Run}",
            ProblemDigest = claim.Digest,
            Slice = Slice.Parser.ParseFrom(claim.Work),
            RenewEvery = settings.Heartbeat().ToDuration(),
            Traceparent = claim.Traceparent,
        };
    }

    public override async Task<RenewLeaseResponse> RenewLease(RenewLeaseRequest request, ServerCallContext context) =>
        new() { Stop = !await slices.Renew(Given(request.Lease), context.CancellationToken) };

    public override async Task<ReturnSliceResponse> ReturnSlice(ReturnSliceRequest request, ServerCallContext context)
    {
        var call = context.CancellationToken;
        if (request.Result is not { } result)
        {
            return new() { Accepted = await conductor.Release(Given(request.Lease), request.Failure, call) };
        }

        if (!IsWhole(result.Island?.Current) || !IsWhole(result.Island?.Best) || result.TimeSpent is null)
        {
            throw new FieldException("result", "it lacks its island's timetables, or the time spent.");
        }

        return new() { Accepted = await conductor.Finish(Given(request.Lease), result, apply: null, call) };
    }

    public override Task<Problem> GetRunProblem(GetRunProblemRequest request, ServerCallContext context) =>
        problems.Get(Named(request.Name), context.CancellationToken);

    public override async Task<ListRunsToRetainResponse> ListRunsToRetain(
        ListRunsToRetainRequest request,
        ServerCallContext context
    ) => new() { Runs = { await runs.ToRetain(context.CancellationToken) } };

    public override async Task<Empty> MarkRunRetained(MarkRunRetainedRequest request, ServerCallContext context)
    {
        var name = Named(request.Name);
        await conductor.MarkRetained(
            name,
            request.Case == "" ? "" : $"{name.Faculty.ParseName(request.Case, ResourceName.Cases, "case")}",
            context.CancellationToken
        );
        return new Empty();
    }

    private static ResourceName Named(string name) => ResourceName.Parse(name, ResourceName.Runs);

    private static bool IsWhole(Candidate? candidate) => candidate is { Timetable: not null, Standing: not null };

    private static Lease Given(Lease? lease) =>
        lease is not null && ResourceName.IsId(lease.Slice)
            ? lease
            : throw new FieldException("lease", "give the lease that ClaimSlice gave.");

    /// <summary>A call that waits must not hold up a replica that is stopping. Its caller goes on at another.</summary>
    private async Task<T> UntilShutdown<T>(ServerCallContext context, Func<CancellationToken, Task<T>> wait)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(
            context.CancellationToken,
            lifetime.ApplicationStopping
        );
        try
        {
            return await wait(either.Token);
        }
        catch (OperationCanceledException) when (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            throw Refusal.Unavailable("This replica is stopping. Call again.");
        }
    }
}
