namespace Timetabling.Hosting;

/// <summary>
/// Wakes those in this process who wait for something. They all poll too, since it may happen in another. Start listening
/// before looking, or a ring in between is missed.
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
            foreach (var listener in listeners.Where(own => own.Awaits(subject)).Take(most))
            {
                listener.Wake();
            }
        }
    }

    /// <summary>Hears one ring.</summary>
    public sealed class Listener : IDisposable
    {
        private readonly TaskCompletionSource rung = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly Notifier notifier;
        private readonly string[] subjects;
        private readonly LinkedListNode<Listener> place;

        internal Listener(Notifier notifier, string[] subjects)
        {
            (this.notifier, this.subjects) = (notifier, subjects);
            lock (notifier.listeners)
            {
                place = notifier.listeners.AddLast(this);
            }
        }

        /// <summary>Whether the bell rang before the time was up.</summary>
        public async Task<bool> Wait(TimeSpan most, CancellationToken cancellation)
        {
            await rung.Task.WaitAsync(most, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellation.ThrowIfCancellationRequested();
            return rung.Task.IsCompleted;
        }

        public void Dispose()
        {
            lock (notifier.listeners)
            {
                notifier.listeners.Remove(place);
            }
        }

        internal bool Awaits(string subject) => !rung.Task.IsCompleted && subjects.Contains(subject);

        internal void Wake() => rung.TrySetResult();
    }
}
