namespace Timetabling.Hosting.Events;

/// <summary>The Events section of the configuration: which broker carries events between processes.</summary>
internal sealed class EventSettings
{
    /// <summary>The name of a Dapr pub/sub component. Without one, events stay within the process.</summary>
    public string PubSub { get; set; } = "";

    /// <summary>The sidecar's gRPC address; by default where Dapr's own environment says.</summary>
    public string Sidecar { get; set; } = "";
}
