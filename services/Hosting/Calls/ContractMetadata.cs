using Google.Protobuf;
using Google.Protobuf.Reflection;
using Timetabling.V1;

namespace Timetabling.Hosting.Calls;

/// <summary>What the options in the protos say of each method: who may call it, and whether it is safe to repeat.</summary>
internal static class ContractMetadata
{
    /// <summary>By the path that gRPC calls them at.</summary>
    private static readonly Dictionary<string, MethodOptions?> Options = new[]
    {
        InstancesService.Descriptor,
        OrderingService.Descriptor,
        ConstructionService.Descriptor,
        ImprovementService.Descriptor,
        EvolutionService.Descriptor,
        RetrievalService.Descriptor,
        PipelineService.Descriptor,
    }
        .SelectMany(service => service.Methods)
        .ToDictionary(method => $"/{method.Service.FullName}/{method.Name}", method => (MethodOptions?)method.GetOptions());

    /// <summary>Nobody, for a method that does not say.</summary>
    public static Access AccessTo(string path) =>
        Options.GetValueOrDefault(path)?.GetExtension(AccessExtensions.Access) ?? new Access();

    public static bool IsSafeToRepeat(string path, IMessage request) =>
        Options.GetValueOrDefault(path) is { IdempotencyLevel: not MethodOptions.Types.IdempotencyLevel.IdempotencyUnknown }
        || TextOf(request, "request_id") is not (null or "");

    /// <summary>Null if the message has no such field.</summary>
    public static string? TextOf(IMessage message, string field) =>
        message.Descriptor.FindFieldByName(field)?.Accessor.GetValue(message) as string;
}
