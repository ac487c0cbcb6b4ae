using System.Text.Json;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Timetabling.Model;

namespace Timetabling.Hosting.Calls;

/// <summary>Refuses a JSON body with a field that the contract lacks. Transcoding alone would skip a misspelt one.</summary>
internal sealed class StrictJson(RequestDelegate next)
{
    /// <summary>A longer unknown name is quoted and cut short, since it comes from the caller and goes into the error.</summary>
    private const int LongestNameShown = 40;

    private static readonly JsonFormatter Formatter = new(
        JsonFormatter.Settings.Default.WithTypeRegistry(TypeRegistry.FromFiles(Google.Rpc.ErrorDetailsReflection.Descriptor))
    );

    public async Task InvokeAsync(HttpContext http)
    {
        if (
            http.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>() is
            { HttpRule.Body: not "" and var body } route
        )
        {
            var request = route.MethodDescriptor.InputType;
            if (await FaultIn(http.Request, body == "*" ? request : request.FindFieldByName(body).MessageType) is { } error)
            {
                http.Response.StatusCode = StatusCodes.Status400BadRequest;
                http.Response.ContentType = "application/json";
                await http.Response.WriteAsync(Formatter.Format(error.GetRpcStatus()));
                return;
            }
        }

        await next(http);
    }

    private static async Task<RpcException?> FaultIn(HttpRequest request, MessageDescriptor type)
    {
        request.EnableBuffering();
        try
        {
            using var json = await JsonDocument.ParseAsync(request.Body, cancellationToken: request.HttpContext.RequestAborted);
            if (Unknown(json.RootElement, type) is not var (path, owner))
            {
                return null;
            }

            var known = owner.Fields.InFieldNumberOrder().Select(field => field.JsonName);
            return Refusal.Invalid(path, [$"there is no such field. Choose from {Phrases.List(known)}."]);
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            return Refusal.Invalid("", [$"The body is not JSON. {e.Message}"]);
        }
        finally
        {
            request.Body.Position = 0;
        }
    }

    /// <summary>The path of the first unknown field, at any depth, and the message that lacks it; null if none.</summary>
    private static (string Path, MessageDescriptor Owner)? Unknown(JsonElement json, MessageDescriptor type)
    {
        foreach (var property in json.ValueKind == JsonValueKind.Object ? json.EnumerateObject().AsEnumerable() : [])
        {
            var field = type
                .Fields.InFieldNumberOrder()
                .FirstOrDefault(known => property.NameEquals(known.JsonName) || property.NameEquals(known.Name));
            if (field is null)
            {
                return (property.Name.Length > LongestNameShown ? Phrases.Quote(property.Name) : property.Name, type);
            }

            var isList = property.Value.ValueKind == JsonValueKind.Array;
            var items =
                field is not { FieldType: FieldType.Message, IsMap: false } ? []
                : isList ? property.Value.EnumerateArray().AsEnumerable()
                : [property.Value];
            foreach (var (i, item) in items.Index())
            {
                if (Unknown(item, field.MessageType) is var (path, owner))
                {
                    return ($"{field.Name}{(isList ? $"[{i}]" : "")}.{path}", owner);
                }
            }
        }

        return null;
    }
}
