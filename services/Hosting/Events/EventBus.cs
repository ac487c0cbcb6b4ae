using System.Diagnostics;
using Timetabling.Contracts;
using Timetabling.V1;

namespace Timetabling.Hosting.Events;

/// <summary>An event only rings the <see cref="Notifier"/>, so that it is acknowledged at once and no work hangs on it.</summary>
/// <param name="Subject">What the bell is rung for.</param>
internal sealed record Subscription(RunEvent.Types.Kind Kind, Func<RunEvent, bool> Matters, string Subject);

internal sealed class EventSettings
{
    /// <summary>The name of a Dapr pub/sub component. Without one, events stay within the process.</summary>
    public string PubSub { get; set; } = "";

    /// <summary>The sidecar's gRPC address; by default where Dapr's own environment says.</summary>
    public string Sidecar { get; set; } = "";
}

/// <summary>This process's subscribers, and the publisher that reaches them without a broker.</summary>
internal sealed class EventBus(IEnumerable<Subscription> subscriptions, Notifier notifier)
{
    public IEnumerable<string> Topics => subscriptions.Select(own => EventTopics.Of(own.Kind)).Distinct();

    public static void AddTo(ServiceSetup setup)
    {
        setup.Services.AddSingleton<EventBus>();
        if (setup.Settings<EventSettings>("Events").PubSub == "")
        {
            return;
        }

        if (
            setup.Services.Any(service => service.ServiceType == typeof(Subscription))
            && string.IsNullOrEmpty(setup.Configuration[DaprSubscriber.Token])
        )
        {
            throw new SetupException(
                $"{DaprSubscriber.Token} is not set. Give the token that the Dapr sidecar sends with events."
            );
        }

        setup.Map(app => app.MapGrpcService<DaprSubscriber>());
    }

    public void Deliver(RunEvent news, string? traceparent)
    {
        foreach (var subscription in subscriptions.Where(own => own.Kind == news.Kind && own.Matters(news)))
        {
            using var span = Telemetry.Resume(
                $"receive {EventTopics.Of(news.Kind)}",
                traceparent,
                news.Run,
                ActivityKind.Consumer
            );
            notifier.Notify(subscription.Subject);
        }
    }
}
