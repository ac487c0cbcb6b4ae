namespace Timetabling.Hosting.Workers;

/// <summary>A background loop that takes on a job whenever one of its slots is free, and does its jobs side by side.</summary>
internal abstract class ConcurrentWorker(int slots, ILogger logger) : BackgroundLoop(logger)
{
    private readonly SemaphoreSlim free = new(slots);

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
            // With or without a job, this frees the slot.
            _ = Do(job);
        }
    }

    protected sealed override async Task Drain()
    {
        for (var slot = 0; slot < slots; slot++)
        {
            await free.WaitAsync();
        }
    }

    private async Task Do(Func<Task>? job)
    {
        try
        {
            if (job is not null)
            {
                await Task.Run(job);
            }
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
