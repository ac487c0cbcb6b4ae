using System.Data.Common;
using System.Diagnostics;
using Grpc.Core;

namespace Timetabling.Hosting.Workers;

/// <summary>
/// Keeps a lease alive while its work is done. A lease that is not renewed runs out, and the work is given to another.
/// </summary>
internal static class LeaseKeeper
{
    /// <summary>
    /// Whether work failed only because it was stopped or something was out of reach. That is not counted against its tries.
    /// </summary>
    public static bool IsInterruption(Exception error) =>
        error
            is OperationCanceledException
                or DbException { IsTransient: true }
                or RpcException { StatusCode: StatusCode.Unavailable or StatusCode.Cancelled };

    /// <summary>Does some work while renewing its lease. The work's token is cancelled when a renewal says to stop.</summary>
    /// <param name="renew">
    /// Gives whether to go on, and must have a timeout of its own.
    /// A renewal that fails is no reason to stop: the result may yet be wanted.
    /// </param>
    public static async Task<T> While<T>(
        TimeSpan every,
        Func<CancellationToken, Task<bool>> renew,
        Func<CancellationToken, Task<T>> work,
        CancellationToken stopping
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        async Task KeepRenewing()
        {
            // Renewals would crowd the run's trace.
            Activity.Current = null;
            while (!stop.IsCancellationRequested)
            {
                await Task.Delay(every, stop.Token);
                var renewal = renew(stop.Token);

                // Waits for it without throwing if it fails.
                await Task.WhenAny(renewal);
                if (renewal is { IsCompletedSuccessfully: true, Result: false })
                {
                    await stop.CancelAsync();
                }
            }
        }

        var renewing = KeepRenewing();
        try
        {
            return await work(stop.Token);
        }
        finally
        {
            await stop.CancelAsync();
            await renewing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
