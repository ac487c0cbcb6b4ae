using System.Data.Common;
using System.Diagnostics.Metrics;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Timetabling.Contracts;
using Timetabling.Hosting.Auth;
using Timetabling.Model;
using Timetabling.V1;

namespace Timetabling.Hosting.Calls;

/// <summary>
/// Intercepts every call of the contract. It checks that the caller has the role which the method's access option asks for,
/// turns each exception into a gRPC status, and counts the call.
/// </summary>
internal sealed partial class CallGuard(ILogger<CallGuard> logger) : Interceptor
{
    private static readonly Counter<long> Calls = Telemetry.Meter.CreateCounter<long>(
        "timetabling.calls",
        description: "Calls answered, by method and status."
    );

    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request,
        ServerCallContext context,
        UnaryServerMethod<TRequest, TResponse> continuation
    ) => Guard((IMessage)request, context, () => continuation(request, context));

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation
    ) => Guard((IMessage)request, context, async () =>
        {
            await continuation(request, responseStream, context);
            return true;
        });

    private static void Authorize(Caller? caller, Access access, IMessage request)
    {
        if (caller is { IsService: true } && access.Services)
        {
            return;
        }

        if (caller is null || access.Role == Role.Unspecified)
        {
            throw Refusal.Of(StatusCode.PermissionDenied, "SERVICES_ONLY", "This method is only for the services themselves.");
        }

        var faculty = ContractMetadata.TextOf(request, "parent") is { } parent
            ? Faculty.Parse(parent)
            : Faculty.Parse(string.Join('/', ContractMetadata.TextOf(request, "name")!.Split('/').Take(2)), "name");
        if (!caller.Has(access.Role, faculty))
        {
            var role = $"{faculty.Id}:{access.Role.ToString().ToLowerInvariant()}";
            throw Refusal.Of(
                StatusCode.PermissionDenied,
                "ROLE_TOO_LOW",
                $"This needs the role {role}. Ask for it to be added to your token."
            );
        }
    }

    [LoggerMessage(LogLevel.Error, "{Method} failed: {Failure}")]
    private partial void LogFailure(string method, string failure);

    private async Task<T> Guard<T>(IMessage request, ServerCallContext context, Func<Task<T>> answer)
    {
        var http = context.GetHttpContext();
        if (http.GetEndpoint()?.Metadata.GetMetadata<ContractEndpoint>() is null)
        {
            return await answer();
        }

        var code = StatusCode.OK;
        try
        {
            Authorize(http.Features.Get<Caller>(), ContractMetadata.AccessTo(context.Method), request);
            return await answer();
        }
        catch (Exception e)
        {
            var error = StatusOf(e, context);
            code = error.StatusCode;
            throw error;
        }
        finally
        {
            Calls.Add(1, new("method", context.Method), new("code", code.ToString()));
        }
    }

    private RpcException StatusOf(Exception error, ServerCallContext context)
    {
        switch (error)
        {
            case FieldException field:
                return Refusal.Invalid(field.Path, [field.Fault]);
            case InputException input:
                return Refusal.Invalid("", input.Faults);
            case var _ when context.CancellationToken.IsCancellationRequested:
                var code = DateTime.UtcNow >= context.Deadline ? StatusCode.DeadlineExceeded : StatusCode.Cancelled;
                return new RpcException(new Status(code, "The call was cut off."));
            case RpcException call:
                // It may be another service's answer, whose headers are not ours to pass on.
                return call.GetRpcStatus()?.ToRpcException() ?? new RpcException(call.Status);
            default:
                LogFailure(context.Method, Telemetry.Describe(error));
                return error is DbException { IsTransient: true }
                    ? Refusal.Unavailable("The database cannot be used just now. Try again.")
                    : Refusal.Of(StatusCode.Internal, "INTERNAL", "The service met a fault of its own, which is in its log.");
        }
    }
}
