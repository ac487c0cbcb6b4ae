using System.Diagnostics;
using Timetabling.Contracts;
using Timetabling.V1;

namespace Timetabling.Hosting.Events;

/// <summary>
/// Passes each event that reaches this process, from the broker or from Pipeline in the same process, to its subscribers.
/// </summary>
internal sealed class EventBus(IEnumerable<Subscription> subscriptions, Notifier notifier)
{
    public IEnumerable<string> Topics => subscriptions.Select(subscription => EventTopics.Of(subscription.Kind)).Distinct();

    public static void AddTo(ServiceSetup setup)
    {
        setup.Services.AddSingleton<EventBus>();
        if (setup.Settings<EventSettings>("Events").PubSub == "")
        {
            return;
        }

        if (
            setup.Services.Any(service => service.ServiceType == typeof(Subscription))
            && string.IsNullOrEmpty(setup.Configuration[DaprSubscriber.TokenSetting])
        )
        {
            throw new SetupException(
                $"{DaprSubscriber.TokenSetting} is not set. Give the token that the Dapr sidecar sends with events."
            );
        }

        setup.Map(app => app.MapGrpcService<DaprSubscriber>());
    }

    public void Deliver(RunEvent news, string? traceparent)
    {
        foreach (var subscription in subscriptions.Where(wanted => wanted.Kind == news.Kind && wanted.Matters(news)))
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
