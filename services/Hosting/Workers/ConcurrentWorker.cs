namespace Timetabling.Hosting.Workers;

/// <summary>A loop that takes on a job whenever it has a free hand, and does its jobs side by side.</summary>
internal abstract class ConcurrentWorker(int hands, ILogger logger) : BackgroundLoop(logger)
{
    private readonly SemaphoreSlim free = new(hands);

    /// <summary>Gives the next job; or, having waited a while for one, null.</summary>
    protected abstract Task<Func<Task>?> Next(CancellationToken stopping);

    protected sealed override async Task RunOnce(CancellationToken stopping)
    {
        await free.WaitAsync(stopping);
        Func<Task>? job = null;
        try
        {
            job = await Next(stopping);
        }
        finally
        {
            _ = Do(job);
        }
    }

    protected sealed override async Task Drain()
    {
        for (var hand = 0; hand < hands; hand++)
        {
            await free.WaitAsync();
        }
    }

    private async Task Do(Func<Task>? job)
    {
        try
        {
            await (job is null ? Task.CompletedTask : Task.Run(job));
        }
        catch (Exception e)
        {
            Report(e);
        }
        finally
        {
            free.Release();
        }
    }
}
