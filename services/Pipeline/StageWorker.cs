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
    RunStore runs,
    StageRunner stages,
    Conductor conductor,
    PipelineSettings settings,
    ILogger<StageWorker> logger
) : ConcurrentWorker(AtOnce, logger)
{
    // They mostly wait for other services. Preparing may take long, so a faculty that is doing enough of it may only verify.
    private const int AtOnce = 16;
    private const int PreparingInAFaculty = 3;

    // A service that stays out of reach may be dying of this very problem. Only verifying has work to lose by giving up.
    private const int MostFreeTries = 100;

    private static readonly Stage[] Own = [Stage.Retrieve, Stage.Order, Stage.Construct, Stage.Verify];
    private static readonly TimeSpan TimeToReturn = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<Claim, Faculty> preparing = [];

    protected override async Task<Func<Task>?> Next(CancellationToken stopping)
    {
        IEnumerable<Faculty> Busy() =>
            preparing.Values.CountBy(faculty => faculty).Where(own => own.Value >= PreparingInAFaculty).Select(own => own.Key);

        var claim = (await slices.Claim(Own, Busy, TimeSpan.MaxValue, stopping))!;
        if (claim.Stage != Stage.Verify)
        {
            preparing[claim] = claim.Run.Faculty;
        }

        return () => Work(claim, stopping);
    }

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
        var (apply, failure) = (default(Action<RunState>), "");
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
        await (
            apply is null
                ? conductor.Release(claim.Lease, failure, limit.Token)
                : conductor.Finish(claim.Lease, new SliceResult(), apply, limit.Token)
        );
    }
}
