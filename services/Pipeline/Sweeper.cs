using Timetabling.Hosting;

namespace Timetabling.Pipeline;

/// <summary>Sees to what no call will: runs stranded by dead workers, and events too old to send.</summary>
internal sealed class Sweeper(
    SliceQueue slices,
    Conductor conductor,
    Outbox outbox,
    PipelineSettings settings,
    ILogger<Sweeper> logger
) : BackgroundLoop(logger)
{
    protected override async Task RunOnce(CancellationToken stopping)
    {
        foreach (var run in await slices.Stranded(stopping))
        {
            await conductor.Rescue(run, stopping);
        }

        await outbox.DropExpired(stopping);
        await Task.Delay(settings.Heartbeat(), stopping);
    }
}
