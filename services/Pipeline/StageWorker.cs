using System.Collections.Concurrent;
using System.Diagnostics;
using Grpc.Core;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Workers;
using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>Works the stages before and after the search, under leases like any slice.</summary>
internal sealed class StageWorker(
    SliceQueue slices,
    SliceDispatcher dispatcher,
    RunStore runs,
    StageRunner stages,
    Conductor conductor,
    PipelineSettings settings,
    ILogger<StageWorker> logger
) : ConcurrentWorker(AtOnce, logger)
{
    /// <summary>Stages mostly wait for other services, so this need not match the cores.</summary>
    private const int AtOnce = 16;

    /// <summary>
    /// Preparing (the stages before the search) may take long, so a faculty with this many under way may only verify.
    /// </summary>
    private const int PreparingInAFaculty = 3;

    /// <summary>
    /// Claims after which an outage starts to use tries: a service that stays out of reach may be dying of this very problem.
    /// Verifying is exempt, since only it has work to lose by giving up.
    /// </summary>
    private const int MostFreeTries = 100;

    private static readonly Stage[] Worked = [Stage.Retrieve, Stage.Order, Stage.Construct, Stage.Verify];

    /// <summary>Ending a lease is not cancelled by shutdown, so this bounds how long it can hold one up.</summary>
    private static readonly TimeSpan TimeToReturn = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<Claim, Faculty> preparing = [];

    protected override async Task<Func<Task>?> Next(CancellationToken stopping)
    {
        IEnumerable<Faculty> Busy() =>
            preparing
                .Values.CountBy(faculty => faculty)
                .Where(count => count.Value >= PreparingInAFaculty)
                .Select(count => count.Key);

        var claim = (await dispatcher.Claim(Worked, Busy, TimeSpan.MaxValue, stopping))!;
        if (claim.Stage != Stage.Verify)
        {
            preparing[claim] = claim.Run.Faculty;
        }

        return () => Work(claim, stopping);
    }

    /// <summary>Empty if the failure should use no try.</summary>
    private static string FailureOf(Exception error, Claim claim) =>
        LeaseKeeper.IsInterruption(error) && (claim.Stage == Stage.Verify || claim.Lease.Fence <= MostFreeTries) ? ""
        : error is RpcException call ? $"{call.StatusCode}: {call.Status.Detail}"
        : error.GetType().Name;

    private async Task Work(Claim claim, CancellationToken stopping)
    {
        using var span = Telemetry.Resume(
            $"stage {claim.Stage.ToString().ToLowerInvariant()}",
            claim.Traceparent,
            $"{claim.Run}"
        );
        Action<RunState>? apply = null;
        var failure = "";
        try
        {
            apply = await LeaseKeeper.While(
                settings.Heartbeat(),
                renewing => slices.Renew(claim.Lease, renewing),
                async stop =>
                    await stages.Do(
                        claim.Stage,
                        await runs.Load(claim.Run, stop) ?? throw new OperationCanceledException(),
                        stop
                    ),
                stopping
            );
        }
        catch (Exception e) when (e is OperationCanceledException || stopping.IsCancellationRequested)
        {
            span?.SetTag("timetabling.slice.handed_back", true);
        }
        catch (Exception e)
        {
            Report(e);
            span?.SetStatus(ActivityStatusCode.Error);
            failure = FailureOf(e, claim);
        }

        preparing.TryRemove(claim, out _);
        using var limit = new CancellationTokenSource(TimeToReturn);
        if (apply is null)
        {
            await conductor.Release(claim.Lease, failure, limit.Token);
        }
        else
        {
            await conductor.Finish(claim.Lease, new SliceResult(), apply, limit.Token);
        }
    }
}
