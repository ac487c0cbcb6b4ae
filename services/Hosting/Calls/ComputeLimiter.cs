using System.Threading.RateLimiting;
using Timetabling.Hosting.Workers;

namespace Timetabling.Hosting.Calls;

/// <summary>
/// Bounds how many calls one service computes for at once. A faculty may have one for each core, and there is room for a
/// few faculties, so that one's long calls slow the others' but do not shut them out. The work is kept off the thread
/// pool, so that probes are still answered.
/// </summary>
/// <typeparam name="TService">Only tells limiters apart, so that each service in one process has its own.</typeparam>
internal sealed class ComputeLimiter<TService>(WorkerSettings worker, Quotas quotas) : IDisposable
{
    /// <summary>
    /// How many faculties can have all their calls running. More would share the cores more thinly, and hold more memory.
    /// </summary>
    private const int FacultiesAtOnce = 3;

    /// <summary>Of one faculty's calls. Each holds its problem in memory, so further ones are told to try again.</summary>
    private const int MostWaiting = 200;

    private readonly PartitionedRateLimiter<Faculty> perFaculty = PartitionedRateLimiter.Create<Faculty, Faculty>(faculty =>
        RateLimitPartition.GetConcurrencyLimiter(faculty, _ => new() { PermitLimit = worker.Cores, QueueLimit = MostWaiting })
    );

    private readonly ConcurrencyLimiter overall = new(
        new() { PermitLimit = FacultiesAtOnce * worker.Cores, QueueLimit = int.MaxValue }
    );

    public int Cores => worker.Cores;

    /// <param name="work">Its token is cancelled when the call is cut off, or the faculty's quota of time is spent.</param>
    public async Task<T> Run<T>(Faculty faculty, Func<CancellationToken, T> work, CancellationToken call)
    {
        using var facultyPermit = await perFaculty.AcquireAsync(faculty, 1, call);
        if (!facultyPermit.IsAcquired)
        {
            throw Refusal.Unavailable("Too many of the faculty's calls are waiting. Try again.");
        }

        using var servicePermit = await overall.AcquireAsync(1, call);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(call);
        limit.CancelAfter(quotas.Of(faculty).RunTime());
        var result = await DedicatedThread.Run(() => work(limit.Token));
        call.ThrowIfCancellationRequested();
        return result;
    }

    public void Dispose()
    {
        perFaculty.Dispose();
        overall.Dispose();
    }
}
