using System.Diagnostics;

namespace Timetabling.Hosting;

/// <summary>
/// Background work that is repeated until shutdown, even after a failure. It starts once the ports are open and ends
/// before they close, so it can call services in the same process to the last.
/// </summary>
internal abstract partial class BackgroundLoop(ILogger logger) : IHostedLifecycleService, IDisposable
{
    /// <summary>A pause, so that a step which keeps failing neither spins nor floods the log.</summary>
    private static readonly TimeSpan AfterFailure = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource stopping = new();
    private Task running = Task.CompletedTask;

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken)
    {
        running = Task.Run(Repeat, CancellationToken.None);
        return Task.CompletedTask;
    }

    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        await stopping.CancelAsync();
        await running.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose()
    {
        stopping.Cancel();
        GC.SuppressFinalize(this);
    }

    /// <summary>Does one round of the work, including any wait before the next.</summary>
    protected abstract Task RunOnce(CancellationToken stopping);

    /// <summary>After the last round, waits for whatever the rounds began.</summary>
    protected virtual Task Drain() => Task.CompletedTask;

    protected void Report(Exception error) => LogFailure(logger, Telemetry.Describe(error));

    [LoggerMessage(LogLevel.Warning, "A step failed: {Failure}")]
    private static partial void LogFailure(ILogger logger, string failure);

    private async Task Repeat()
    {
        Activity.Current = null;
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await RunOnce(stopping.Token);
            }
            catch (Exception e) when (!stopping.IsCancellationRequested)
            {
                Report(e);
                await Task.Delay(AfterFailure, stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
            catch (Exception)
            {
                break;
            }
        }

        await Drain();
    }
}
