namespace Timetabling.Hosting.Workers;

/// <summary>Runs a long computation off the thread pool, which must stay free to answer calls and probes.</summary>
internal static class DedicatedThread
{
    public static Task<T> Run<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
