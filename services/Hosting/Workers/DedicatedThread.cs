namespace Timetabling.Hosting.Workers;

internal static class DedicatedThread
{
    /// <summary>Computes off the thread pool.</summary>
    public static Task<T> Run<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
