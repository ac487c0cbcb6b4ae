namespace Timetabling.Hosting.Workers;

/// <summary>Like <see cref="Lazy{T}"/>, but a failure, such as for want of memory, is not remembered.</summary>
internal sealed class RetryingLazy<T>(Func<T> make)
    where T : class
{
    private readonly Lock gate = new();
    private Func<T>? make = make;
    private T? made;

    public T Value
    {
        get
        {
            lock (gate)
            {
                made ??= make!();

                // Lets go of what the value was made from, which may be large.
                make = null;
                return made;
            }
        }
    }
}
