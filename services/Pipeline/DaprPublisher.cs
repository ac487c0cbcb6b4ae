using System.Text;
using Dapr.Client;
using Google.Protobuf;
using Polly;
using Timetabling.Contracts;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Events;
using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>
/// Publishes events through the Dapr sidecar. That is safe to repeat, since an event keeps its id and subscribers expect
/// doubles.
/// </summary>
internal sealed class DaprPublisher : IEventPublisher, IDisposable
{
    /// <summary>
    /// Short, since the sidecar is in the same pod. If the retries fail too, the outbox sends the event again later.
    /// </summary>
    private static readonly TimeSpan FirstRetryDelay = TimeSpan.FromMilliseconds(100);

    private readonly ResiliencePipeline resilience = Resilience.Pipeline(FirstRetryDelay);
    private readonly DaprClient dapr;
    private readonly string pubSub;

    public DaprPublisher(EventSettings settings)
    {
        var builder = new DaprClientBuilder();
        if (settings.Sidecar != "")
        {
            builder.UseGrpcEndpoint(settings.Sidecar);
        }

        dapr = builder.Build();
        pubSub = settings.PubSub;
    }

    public async Task Publish(RunEvent news, string traceparent, CancellationToken cancellation)
    {
        var topic = EventTopics.Of(news.Kind);
        var metadata = new Dictionary<string, string>
        {
            ["cloudevent.id"] = news.Id,
            ["cloudevent.type"] = $"timetabling.v1.{topic}",
        };
        if (traceparent != "")
        {
            metadata["cloudevent.traceparent"] = traceparent;
        }

        // A gRPC subscriber gets nothing of an application/x-protobuf payload.
        var json = Encoding.UTF8.GetBytes(JsonFormatter.Default.Format(news));
        await resilience.ExecuteAsync(
            async attempt => await dapr.PublishByteEventAsync(pubSub, topic, json, "application/json", metadata, attempt),
            cancellation
        );
    }

    public void Dispose() => dapr.Dispose();
}
