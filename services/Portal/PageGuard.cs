using Grpc.Core;
using Microsoft.AspNetCore.Antiforgery;
using Timetabling.Contracts;
using Timetabling.Portal.Pages;

namespace Timetabling.Portal;

/// <summary>
/// Middleware for every page and form. It sets security headers, refuses forged forms, and turns a refused call into a page
/// that says what went wrong.
/// </summary>
internal sealed class PageGuard(RequestDelegate next, IAntiforgery antiforgery)
{
    public async Task InvokeAsync(HttpContext http)
    {
        if (http.GetEndpoint()?.Metadata.GetMetadata<Guarded>() is null)
        {
            await next(http);
            return;
        }

        var headers = http.Response.Headers;
        headers.ContentSecurityPolicy = "default-src 'self'; base-uri 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-cache, no-store";
        headers.Pragma = "no-cache";
        try
        {
            if (HttpMethods.IsPost(http.Request.Method))
            {
                await antiforgery.ValidateRequestAsync(http);
            }

            await next(http);
        }
        catch (Exception e) when (!http.Response.HasStarted && PageFor(e) is { } page)
        {
            // The request's own renderer may have failed partway, and cannot be used again. A new one adds its header anew.
            await using var scope = http.RequestServices.CreateAsyncScope();
            http.RequestServices = scope.ServiceProvider;
            http.Response.Headers.Remove("blazor-enhanced-nav");
            await page.ExecuteAsync(http);
        }
        catch (OperationCanceledException) when (http.RequestAborted.IsCancellationRequested)
        {
            // The browser has moved on.
        }
    }

    private static IResult? PageFor(Exception error) =>
        error switch
        {
            RpcException { StatusCode: StatusCode.NotFound } call => Trouble.Result(404, "Not found", call.Faults()),
            RpcException { StatusCode: StatusCode.PermissionDenied } call => Trouble.Result(
                403,
                "You may not do that",
                call.Faults()
            ),
            RpcException { StatusCode: StatusCode.Unauthenticated } => Trouble.Result(
                403,
                "Your sign-in is not accepted",
                ["Sign out, and in again. If that does not help, ask the operator to check the token's audience."]
            ),
            RpcException
            {
                StatusCode: StatusCode.Unavailable or StatusCode.DeadlineExceeded or StatusCode.Internal or StatusCode.Unknown
            } call => Trouble.Result(
                503,
                "The server cannot do that just now",
                [.. call.Faults(), "Nothing has been lost, and any runs go on."]
            ),
            RpcException call => Trouble.Result(400, "That could not be done", call.Faults()),
            FieldException field => Trouble.Result(400, "That could not be done", [field.Fault]),
            AntiforgeryValidationException { InnerException: BadHttpRequestException or InvalidDataException or IOException } =>
                Trouble.Result(
                    413,
                    "That could not be sent",
                    ["The files are too large, or did not arrive whole. Try again, or split the problem up."]
                ),
            AntiforgeryValidationException => Trouble.Result(
                400,
                "That page is out of date",
                ["Go back, reload it, and try again."]
            ),
            _ => null,
        };

    /// <summary>Marks the portal's endpoints, as against those of services in the same process.</summary>
    public sealed class Guarded;
}
