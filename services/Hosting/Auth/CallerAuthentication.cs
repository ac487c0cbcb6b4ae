using Grpc.Core;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;

namespace Timetabling.Hosting.Auth;

/// <summary>
/// Middleware that finds out who is calling, and turns strangers away before their message is read. What a known caller may
/// do is then for <see cref="Calls.CallGuard"/> to say.
/// </summary>
internal sealed class CallerAuthentication(RequestDelegate next, AuthSettings auth)
{
    private const string Bearer = "Bearer ";

    public async Task InvokeAsync(HttpContext http)
    {
        if (auth.IsOff() && !IsFromThisMachine(http.Request))
        {
            await Refuse(
                http,
                StatusCode.PermissionDenied,
                "Without auth, this server answers only to localhost and its own pages."
            );
        }
        else if (http.GetEndpoint()?.Metadata.GetMetadata<ContractEndpoint>() is null)
        {
            await next(http);
        }
        else if (await Identify(http) is { } caller)
        {
            http.Features.Set(caller);
            await next(http);
        }
        else
        {
            http.Response.Headers.WWWAuthenticate = Bearer.Trim();
            await Refuse(
                http,
                StatusCode.Unauthenticated,
                http.Request.Headers.Authorization.Count == 0
                    ? "There is no token. Send one in the authorization header, after the word Bearer."
                    : "The token is not accepted. Check its issuer, audience and expiry."
            );
        }
    }

    /// <summary>A page on another site can reach loopback too, by a name of its own or by posting across origins.</summary>
    private static bool IsFromThisMachine(HttpRequest request) =>
        Uri.TryCreate($"{request.Scheme}://{request.Host}", UriKind.Absolute, out var self)
        && self.IsLoopback
        && request.Headers.Origin.All(origin => Uri.TryCreate(origin, UriKind.Absolute, out var from) && from == self);

    private static async Task Refuse(HttpContext http, StatusCode code, string message)
    {
        if (http.Request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) == true)
        {
            http.Response.ContentType = "application/grpc";
            http.Response.Headers.GrpcStatus = $"{(int)code}";
            http.Response.Headers.GrpcMessage = message;
            return;
        }

        http.Response.StatusCode =
            code == StatusCode.Unauthenticated ? StatusCodes.Status401Unauthorized : StatusCodes.Status403Forbidden;
        await http.Response.WriteAsJsonAsync(new { code, message });
    }

    /// <summary>Null for a stranger.</summary>
    private async Task<Caller?> Identify(HttpContext http)
    {
        if (auth.IsOff())
        {
            return Caller.Owner;
        }

        var header = http.Request.Headers.Authorization.ToString();
        var token = header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) ? header[Bearer.Length..].Trim() : "";
        if (Secrets.Match(token, auth.ServiceKey) || Secrets.Match(token, auth.OtherServiceKey))
        {
            return Caller.Service;
        }

        if (auth.Issuer == "")
        {
            return null;
        }

        var user = await http.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme);
        return user.Succeeded ? Caller.Of(user.Principal, auth.RolesClaim) : null;
    }
}
