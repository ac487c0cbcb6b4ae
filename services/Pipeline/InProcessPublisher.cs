using Timetabling.Hosting.Events;
using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>Delivers events within the process, where no broker is configured, as under `timetable serve`.</summary>
internal sealed class InProcessPublisher(EventBus bus) : IEventPublisher
{
    public Task Publish(RunEvent news, string traceparent, CancellationToken cancellation)
    {
        bus.Deliver(news, traceparent);
        return Task.CompletedTask;
    }
}
