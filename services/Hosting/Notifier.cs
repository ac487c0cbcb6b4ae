namespace Timetabling.Hosting;

/// <summary>
/// Wakes the tasks in this process that wait for news of a subject, such as a run's name. It only saves time: they all poll
/// too, since the change may be made by another process. Start listening before looking, or news in between is missed.
/// </summary>
internal sealed class Notifier
{
    private readonly LinkedList<Listener> listeners = [];

    public Listener Listen(params string[] subjects) => new(this, subjects);

    /// <param name="most">How many to wake, those who have waited longest first.</param>
    public void Notify(string subject, int most = int.MaxValue)
    {
        lock (listeners)
        {
            foreach (var listener in listeners.Where(waiting => waiting.Awaits(subject)).Take(most))
            {
                listener.Wake();
            }
        }
    }

    /// <summary>Hears one notification.</summary>
    public sealed class Listener : IDisposable
    {
        private readonly TaskCompletionSource notified = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly Notifier notifier;
        private readonly string[] subjects;
        private readonly LinkedListNode<Listener> place;

        internal Listener(Notifier notifier, string[] subjects)
        {
            this.notifier = notifier;
            this.subjects = subjects;
            lock (notifier.listeners)
            {
                place = notifier.listeners.AddLast(this);
            }
        }

        /// <summary>Whether it was notified before the time was up.</summary>
        public async Task<bool> Wait(TimeSpan most, CancellationToken cancellation)
        {
            await notified.Task.WaitAsync(most, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellation.ThrowIfCancellationRequested();
            return notified.Task.IsCompleted;
        }

        public void Dispose()
        {
            lock (notifier.listeners)
            {
                notifier.listeners.Remove(place);
            }
        }

        internal bool Awaits(string subject) => !notified.Task.IsCompleted && subjects.Contains(subject);

        internal void Wake() => notified.TrySetResult();
    }
}
