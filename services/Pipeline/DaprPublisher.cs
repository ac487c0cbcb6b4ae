using System.Text;
using Dapr.Client;
using Google.Protobuf;
using Polly;
using Timetabling.Contracts;
using Timetabling.Hosting.Calls;
using Timetabling.Hosting.Events;
using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>Publishing is safe to repeat, since an event keeps its id and subscribers expect doubles.</summary>
internal sealed class DaprPublisher : IEventPublisher, IDisposable
{
    private readonly ResiliencePipeline resilience = Resilience.Pipeline(TimeSpan.FromMilliseconds(100));
    private readonly DaprClient dapr;
    private readonly string pubSub;

    public DaprPublisher(EventSettings settings)
    {
        var builder = new DaprClientBuilder();
        (dapr, pubSub) = (
            (settings.Sidecar == "" ? builder : builder.UseGrpcEndpoint(settings.Sidecar)).Build(),
            settings.PubSub
        );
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
