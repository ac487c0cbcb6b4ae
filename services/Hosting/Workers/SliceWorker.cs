using System.Diagnostics;
using System.Diagnostics.Metrics;
using Google.Protobuf.WellKnownTypes;
using Timetabling.Contracts.Mapping;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Events;
using Timetabling.Hosting.Messages;
using Timetabling.V1;

namespace Timetabling.Hosting.Workers;

/// <summary>A kind of slice that this process works.</summary>
internal sealed record WorkedStage(Stage Stage);

/// <summary>
/// The worker of Improvement and Evolution. It claims slices of runs' searches from Pipeline, one for each core, works them
/// under a lease, and returns their results.
/// </summary>
internal sealed class SliceWorker(
    IEnumerable<WorkedStage> stages,
    Peers peers,
    WorkerSettings settings,
    Notifier notifier,
    ILogger<SliceWorker> logger
) : ConcurrentWorker(settings.Cores, logger)
{
    private const string Woken = nameof(SliceWorker);

    // An event reaches only one replica. So one that has just had work waits at Pipeline for the next round, which is near.
    private static readonly TimeSpan Linger = TimeSpan.FromSeconds(5);

    /// <summary>Handing a slice back is not cancelled by shutdown, so this bounds how long it can hold one up.</summary>
    private static readonly TimeSpan TimeToReturn = TimeSpan.FromSeconds(20);

    /// <summary>The deadline of a claim, which must leave room for its wait and for retries.</summary>
    private static readonly TimeSpan TimeToClaim = 4 * Linger;

    private static readonly Counter<long> Moves = Telemetry.Meter.CreateCounter<long>(
        "timetabling.moves",
        description: "Moves made in slices."
    );

    private readonly ProblemCache<RetryingLazy<PreparedProblem>> problems = new();
    private bool expectsWork;

    /// <summary>Has this process work a stage's slices, if it has been told where Pipeline is.</summary>
    public static void AddTo(ServiceSetup setup, Stage stage)
    {
        if (setup.Reaches(Peer.Pipeline))
        {
            setup.Services.AddSingleton(new WorkedStage(stage));
            setup.Services.AddSingleton(new Subscription(RunEvent.Types.Kind.SlicesReady, news => news.Stage == stage, Woken));
            setup.Run<SliceWorker>();
        }
    }

    protected override async Task<Func<Task>?> Next(CancellationToken stopping)
    {
        using var woken = notifier.Listen(Woken);
        var request = new ClaimSliceRequest
        {
            Stages = { stages.Select(worked => worked.Stage) },
            Wait = expectsWork ? Linger.ToDuration() : null,
        };
        var claim = await peers.Pipeline.ClaimSliceAsync(
            request,
            deadline: DateTime.UtcNow + TimeToClaim,
            cancellationToken: stopping
        );
        if (claim.Lease is null)
        {
            expectsWork = await woken.Wait(settings.Poll(), stopping);
            return null;
        }

        expectsWork = true;
        return () => Work(claim, stopping);
    }

    private async Task Work(ClaimSliceResponse claim, CancellationToken stopping)
    {
        using var span = Telemetry
            .Resume("slice", claim.Traceparent, claim.Run)
            ?.SetTag("timetabling.slice.from", claim.Slice.From);
        var outcome = new ReturnSliceRequest { Lease = claim.Lease };
        try
        {
            var result = await LeaseKeeper.While(
                claim.RenewEvery.ToTimeSpan(),
                async renewing =>
                    !(await peers.Pipeline.RenewLeaseAsync(new() { Lease = claim.Lease }, cancellationToken: renewing)).Stop,
                stop => Search(claim, stop),
                stopping
            );

            // A slice that shutdown cut short is handed back whole, so that the run's result does not depend on it.
            stopping.ThrowIfCancellationRequested();
            outcome.Result = result;
            Moves.Add(result.Moves);
        }
        catch (Exception e) when (LeaseKeeper.IsInterruption(e))
        {
            span?.SetTag("timetabling.slice.handed_back", true);
        }
        catch (Exception e)
        {
            Report(e);
            span?.SetStatus(ActivityStatusCode.Error);
            outcome.Failure = e.GetType().Name;
        }

        await peers.Pipeline.ReturnSliceAsync(
            outcome,
            deadline: DateTime.UtcNow + TimeToReturn,
            cancellationToken: CancellationToken.None
        );
        notifier.Notify(Woken);
    }

    private async Task<SliceResult> Search(ClaimSliceResponse claim, CancellationToken stop)
    {
        var problem = problems.Find(claim.ProblemDigest) ?? await Fetch(claim, stop);
        return await DedicatedThread.Run(() =>
        {
            // The run is charged for the search alone, not for building the tables.
            var ready = problem.Value;
            var slice = claim.Slice.ToModel();
            var clock = Stopwatch.StartNew();
            return ready.Work(slice, stop).ToMessage(clock.Elapsed);
        });
    }

    /// <summary>Slices of one run that start together build its tables only once.</summary>
    private async Task<RetryingLazy<PreparedProblem>> Fetch(ClaimSliceResponse claim, CancellationToken stop)
    {
        var problem = await peers.Pipeline.GetRunProblemAsync(new() { Name = claim.Run }, cancellationToken: stop);
        return problems.Keep(claim.ProblemDigest, new(() => new PreparedProblem(problem.ToModel())), problem.CalculateSize());
    }
}
