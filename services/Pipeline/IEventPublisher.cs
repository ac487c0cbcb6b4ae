using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>Where the <see cref="Outbox"/> sends its events: to a broker, or straight to this process's subscribers.</summary>
internal interface IEventPublisher
{
    /// <param name="traceparent">The trace that the subscriber's work should join; empty for none.</param>
    Task Publish(RunEvent news, string traceparent, CancellationToken cancellation);
}
