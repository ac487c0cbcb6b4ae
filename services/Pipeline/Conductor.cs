using System.Diagnostics.Metrics;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Messages;
using Timetabling.Hosting.Storage;
using Timetabling.V1;
using Kind = Timetabling.V1.RunEvent.Types.Kind;

namespace Timetabling.Pipeline;

/// <summary>
/// Every change to a run. Each is one transaction under the run's lock, which saves the run, its next work and its events
/// together, so any replica can go on from wherever another died.
/// </summary>
internal sealed partial class Conductor(
    [FromKeyedServices(RunStore.Schema)] Database database,
    RunStore runs,
    SliceQueue slices,
    Outbox outbox,
    Quotas quotas,
    PipelineSettings settings,
    TimeProvider time,
    ILogger<Conductor> logger
)
{
    private static readonly Counter<long> Ended = Telemetry.Meter.CreateCounter<long>(
        "timetabling.runs.ended",
        description: "Runs, by how they ended."
    );
    private static readonly Counter<long> Returned = Telemetry.Meter.CreateCounter<long>(
        "timetabling.slices.returned",
        description: "Leases, by how they ended."
    );

    /// <summary>Stores a new run and queues its first stage. A repeated request gets the run that it made before.</summary>
    public Task<Run> Start(RunState run, byte[] problem, IdempotentRequest request, CancellationToken call) =>
        database.Write(
            async session =>
            {
                var faculty = run.Name.Faculty;
                var now = time.Now();
                await session.Lock(faculty.Id);
                if (await request.EarlierResult(session) is { } made)
                {
                    return await RunStore.Get(session, run.Name with { Id = made });
                }

                var most = quotas.Of(faculty).Runs;
                if (await RunStore.CountUnfinished(session, faculty) >= most)
                {
                    throw Refusal.OverQuota(
                        "runs",
                        $"The faculty has its quota of {most:N0} runs under way. Wait for one, or cancel one."
                    );
                }

                run.Resource.CreateTime = Instants.ToTimestamp(now);
                await RunStore.Insert(session, run, problem, now);
                await request.Record(session, run.Name.Id, now);
                await Announce(session, run, Kind.RunCreated);
                await MoveOn(session, run);
                return run.Resource;
            },
            call
        );

    public Task<Run> Cancel(ResourceName name, CancellationToken call) =>
        database.Write(
            async session =>
            {
                await session.Lock($"{name}");
                var run = await RunStore.Load(session, name);
                if (run is { Resource: { State: Run.Types.State.Running, Stage: not Stage.Verify } })
                {
                    await Stop(session, run, "");
                }

                return await RunStore.Get(session, name);
            },
            call
        );

    /// <summary>Ends a lease with a result. Gives whether it was still the holder's.</summary>
    /// <param name="apply">For a stage that is not the search, takes in what it found.</param>
    public Task<bool> Finish(Lease lease, SliceResult result, Action<RunState>? apply, CancellationToken call) =>
        EndLease(
            lease,
            "worked",
            async (session, name) =>
            {
                if (!await slices.Finish(session, lease, result))
                {
                    return false;
                }

                if (await SliceQueue.Results(session, name) is { } round)
                {
                    var run = (await RunStore.Load(session, name))!;
                    if (apply is null)
                    {
                        run.After(round);
                    }
                    else
                    {
                        apply(run);
                    }

                    await MoveOn(session, run);
                }

                return true;
            },
            call
        );

    /// <summary>Ends a lease without a result. Gives whether it was still the holder's.</summary>
    /// <param name="failure">Empty if the slice is only handed back.</param>
    public Task<bool> Release(Lease lease, string failure, CancellationToken call) =>
        EndLease(
            lease,
            failure == "" ? "handed back" : "failed",
            async (session, name) =>
            {
                var tries = await slices.Release(session, lease, usesTry: failure != "");
                if (tries >= settings.Tries)
                {
                    await GiveUp(session, (await RunStore.Load(session, name))!, $"The last said: {failure}");
                }

                return tries is not null;
            },
            call
        );

    /// <summary>Moves on a run that waits for a slice which will never come.</summary>
    public Task Rescue(ResourceName name, CancellationToken cancellation) =>
        database.Write(
            async session =>
            {
                await session.Lock($"{name}");
                if (await RunStore.Load(session, name) is not { Resource.EndTime: null } run)
                {
                    return false;
                }

                if (await slices.IsOutOfTries(session, name))
                {
                    await GiveUp(session, run, "The last lost its worker, which may have run out of memory.");
                }
                else if (run.IsStopping && run.Resource.Stage != Stage.Verify)
                {
                    await Stop(session, run, run.Resource.Error);
                }

                return true;
            },
            cancellation
        );

    public Task MarkRetained(ResourceName name, string caseName, CancellationToken call) =>
        database.Write(
            async session =>
            {
                if (await runs.MarkRetained(session, name, caseName) is { } kept)
                {
                    await outbox.Add(session, Kind.StageFinished, kept.Run, Stage.Retain, kept.Traceparent);
                }

                return true;
            },
            call
        );

    private async Task<bool> EndLease(
        Lease lease,
        string outcome,
        Func<DbSession, ResourceName, Task<bool>> end,
        CancellationToken call
    )
    {
        var accepted = await database.Write(
            async session =>
            {
                if (await SliceQueue.RunOf(session, lease) is not { } name)
                {
                    return false;
                }

                await session.Lock($"{name}");
                return await end(session, name);
            },
            call
        );
        Returned.Add(1, KeyValuePair.Create<string, object?>("outcome", accepted ? outcome : "too late"));
        return accepted;
    }

    private Task GiveUp(DbSession session, RunState run, string why) =>
        Stop(
            session,
            run,
            $"The {run.Resource.Stage.ToString().ToLowerInvariant()} stage failed in {settings.Tries} tries. {why}"
        );

    /// <summary>Slices that are being worked are waited for, as they may have found better. Another stage is abandoned.</summary>
    private async Task Stop(DbSession session, RunState run, string error)
    {
        run.Stop(error);
        if (RunState.IsSearch(run.Resource.Stage))
        {
            await slices.DropIdle(session, run.Name);
        }
        else
        {
            await SliceQueue.Clear(session, run.Name);
        }

        if (await SliceQueue.Results(session, run.Name) is not { } round)
        {
            await runs.Save(session, run);
            return;
        }

        if (round.Count > 0)
        {
            run.After(round);
        }

        await MoveOn(session, run);
    }

    /// <summary>Once all of a run's work in hand is done, sets out the next, or ends the run.</summary>
    private async Task MoveOn(DbSession session, RunState run)
    {
        await SliceQueue.Clear(session, run.Name);
        var (stage, work) = run.Next(quotas.Of(run.Name.Faculty).RunTime());
        var leavesAStage = run.Resource.Stage != stage && run.Resource.Stage != Stage.Unspecified;
        var wasCutShort = run.IsStopping && run.Result is null;
        if (leavesAStage && !wasCutShort)
        {
            await Announce(session, run, Kind.StageFinished);
        }

        run.Resource.Stage = stage;
        if (stage == Stage.Unspecified)
        {
            run.End(Instants.ToTimestamp(time.Now()));
            await Announce(session, run, Kind.RunFinished);
            session.AfterCommit(() => Ended.Add(1, KeyValuePair.Create<string, object?>("state", run.Resource.State.ToString())));
            session.AfterCommit(() => LogEnded(run.Resource.Name, run.Resource.State));
        }
        else if (RunState.IsSearch(stage))
        {
            await slices.Add(session, run.Name, stage, [.. work.Cast<Solver.Planning.Slice>().Select(WorkMessages.ToMessage)]);
            await Announce(session, run, Kind.SlicesReady);
        }
        else
        {
            await slices.Add(session, run.Name, stage, [new Slice()]);
        }

        await runs.Save(session, run);
    }

    private Task Announce(DbSession session, RunState run, Kind kind) =>
        outbox.Add(session, kind, run.Resource, run.Resource.Stage, run.Traceparent);

    [LoggerMessage(LogLevel.Information, "{Run} has ended: {State}.")]
    private partial void LogEnded(string run, Run.Types.State state);
}
