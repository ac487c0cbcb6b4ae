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

internal sealed class PipelineEndpoint(
    RunCreator creator,
    RunStore runs,
    SliceQueue slices,
    Conductor conductor,
    StageRunner stages,
    PipelineSettings settings,
    Notifier notifier,
    IHostApplicationLifetime lifetime
) : PipelineService.PipelineServiceBase
{
    private const int UsualIslands = 4;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    // A change that another replica makes rings no bell here.
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(500);

    public static void AddTo(ServiceSetup setup)
    {
        setup.Needs(Peer.Instances, Peer.Ordering, Peer.Construction, Peer.Retrieval);
        var own = setup.Settings<PipelineSettings>("Pipeline");
        if (own.Islands == 0)
        {
            own.Islands = setup.IsAllInOne ? setup.Settings<WorkerSettings>("Worker").Cores : UsualIslands;
        }

        Database.AddTo(setup, RunStore.Schema, typeof(RunStore).Assembly);
        setup
            .Services.AddSingleton<RunStore>()
            .AddSingleton<SliceQueue>()
            .AddSingleton<Conductor>()
            .AddSingleton<RunCreator>()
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
            for (var seen = ""; ;)
            {
                using var changed = notifier.Listen(request.Name);
                var run = await runs.Get(Named(request.Name), call);
                await (run.Etag == seen ? Task.CompletedTask : responseStream.WriteAsync(run, call));
                if (run.EndTime is not null)
                {
                    return run;
                }

                seen = run.Etag;
                await changed.Wait(LookEvery, call);
            }
        });

    public override Task<Run> CancelRun(CancelRunRequest request, ServerCallContext context) =>
        conductor.Cancel(Named(request.Name), context.CancellationToken);

    public override async Task<Solution> GetBestTimetable(GetBestTimetableRequest request, ServerCallContext context)
    {
        var (name, call) = (Named(request.Name), context.CancellationToken);
        try
        {
            if (await runs.Load(name, call) is { Plan.Best: not null } underWay)
            {
                return await stages.BestOf(underWay, call);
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
        return
            await UntilShutdown(context, call =>
                slices.Claim([.. request.Stages.Distinct()], () => [], wait < LongestWait ? wait : LongestWait, call)
            )
                is not { } claim
            ? new()
            : new()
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

    public override async Task<ReturnSliceResponse> ReturnSlice(ReturnSliceRequest request, ServerCallContext context) =>
        new()
        {
            Accepted = await (
                request.Result switch
                {
                    null => conductor.Release(Given(request.Lease), request.Failure, context.CancellationToken),
                    {
                        Island:
                        {
                            Current: { Timetable: not null, Standing: not null },
                            Best: { Timetable: not null, Standing: not null }
                        },
                        TimeSpent: not null
                    } => conductor.Finish(Given(request.Lease), request.Result, null, context.CancellationToken),
                    _ => throw new FieldException("result", "it lacks its island's timetables, or the time spent."),
                }
            ),
        };

    public override Task<Problem> GetRunProblem(GetRunProblemRequest request, ServerCallContext context) =>
        runs.ProblemOf(Named(request.Name), context.CancellationToken);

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
