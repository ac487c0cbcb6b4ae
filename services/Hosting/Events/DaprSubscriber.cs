using Dapr.AppCallback.Autogen.Grpc.v1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Timetabling.Hosting.Auth;
using Timetabling.V1;
using Outcome = Dapr.AppCallback.Autogen.Grpc.v1.TopicEventResponse.Types.TopicEventResponseStatus;

namespace Timetabling.Hosting.Events;

/// <summary>
/// Receives events from the Dapr sidecar, and hands them to the <see cref="EventBus"/>. The sidecar sends its token with
/// events, but not when it asks for the topics.
/// </summary>
internal sealed partial class DaprSubscriber(
    EventBus bus,
    EventSettings settings,
    IConfiguration configuration,
    ILogger<DaprSubscriber> logger
) : AppCallback.AppCallbackBase
{
    public const string TokenSetting = "APP_API_TOKEN";

    private const string DeadLetters = "dead-letters";

    // A later release may add fields.
    private static readonly JsonParser Parser = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));

    public override Task<ListTopicSubscriptionsResponse> ListTopicSubscriptions(Empty request, ServerCallContext context) =>
        Task.FromResult(
            new ListTopicSubscriptionsResponse
            {
                Subscriptions =
                {
                    bus.Topics.Select(topic => new TopicSubscription
                    {
                        PubsubName = settings.PubSub,
                        Topic = topic,
                        DeadLetterTopic = DeadLetters,
                    }),
                },
            }
        );

    public override Task<TopicEventResponse> OnTopicEvent(TopicEventRequest request, ServerCallContext context)
    {
        // An empty secret matches nothing, so a token that is not set lets nobody in.
        if (!Secrets.Match(context.RequestHeaders.GetValue("dapr-api-token") ?? "", configuration[TokenSetting] ?? ""))
        {
            throw new RpcException(new Status(StatusCode.Unauthenticated, $"The dapr-api-token header is not {TokenSetting}."));
        }

        try
        {
            // The trace is a header only while the sidecar's own tracing is on.
            var traceparent = request.Extensions?.Fields.GetValueOrDefault("traceparent")?.StringValue;
            bus.Deliver(
                Parser.Parse<RunEvent>(request.Data.ToStringUtf8()),
                traceparent ?? context.RequestHeaders.GetValue("traceparent")
            );
            return Task.FromResult(new TopicEventResponse { Status = Outcome.Success });
        }
        catch (Exception e) when (e is InvalidJsonException or InvalidProtocolBufferException)
        {
            LogUnreadable(logger, Telemetry.Describe(e));
            return Task.FromResult(new TopicEventResponse { Status = Outcome.Drop });
        }
    }

    [LoggerMessage(LogLevel.Warning, "An event could not be read, and is dropped: {Failure}")]
    private static partial void LogUnreadable(ILogger logger, string failure);
}
