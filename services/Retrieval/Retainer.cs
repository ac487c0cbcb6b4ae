using Timetabling.Contracts.Mapping;
using Timetabling.Hosting;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Events;
using Timetabling.Hosting.Messages;
using Timetabling.Hosting.Workers;
using Timetabling.V1;

namespace Timetabling.Retrieval;

/// <summary>
/// Keeps finished runs as cases, if they asked for that. It works from Pipeline's list of such runs, so a lost event loses
/// nothing: the event only wakes it sooner.
/// </summary>
internal sealed class Retainer(CaseStore cases, Peers peers, Notifier notifier, WorkerSettings settings, ILogger<Retainer> logger)
    : BackgroundLoop(logger)
{
    private const string Woken = nameof(Retainer);

    public static void AddTo(ServiceSetup setup)
    {
        if (setup.Reaches(Peer.Pipeline))
        {
            setup.Services.AddSingleton(
                new Subscription(RunEvent.Types.Kind.RunFinished, news => news.State == Run.Types.State.Succeeded, Woken)
            );
            setup.Run<Retainer>();
        }
    }

    protected override async Task RunOnce(CancellationToken stopping)
    {
        using var woken = notifier.Listen(Woken);
        foreach (var waiting in (await peers.Pipeline.ListRunsToRetainAsync(new(), cancellationToken: stopping)).Runs)
        {
            using var span = Telemetry.Resume("retain", waiting.Traceparent, waiting.Run.Name);
            var mark = new MarkRunRetainedRequest { Name = waiting.Run.Name };
            try
            {
                mark.Case = await Retain(waiting.Run, stopping);
            }
            catch (Exception e) when (!LeaseKeeper.IsInterruption(e))
            {
                // Trying again would fail again, and hold up the runs behind it.
                Report(e);
            }

            await peers.Pipeline.MarkRunRetainedAsync(mark, cancellationToken: stopping);
        }

        await woken.Wait(settings.Poll(), stopping);
    }

    private async Task<string> Retain(Run run, CancellationToken stopping)
    {
        var name = ResourceName.Parse(run.Name, ResourceName.Runs) with { Collection = ResourceName.Cases, Id = run.CaseId };
        var problem = (await peers.Pipeline.GetRunProblemAsync(new() { Name = run.Name }, cancellationToken: stopping)).ToModel();
        var best = await peers.Pipeline.GetBestTimetableAsync(new() { Name = run.Name }, cancellationToken: stopping);
        await cases.Retain(name, problem, best.ToTimetable(problem), run.Approach.ToModel(null).Settings, null, stopping);
        return $"{name}";
    }
}
