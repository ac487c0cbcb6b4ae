using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.DataProtection;

namespace Timetabling.Hosting.Auth;

/// <summary>Finds out who is calling, and turns strangers away before their message is read.</summary>
internal sealed class CallerAuthentication(RequestDelegate next, AuthSettings auth)
{
    private const string Bearer = "Bearer ";

    public static void AddTo(ServiceSetup setup)
    {
        var auth = setup.Settings<AuthSettings>("Auth");
        if (auth.IsOff() && !(setup.IsAllInOne && setup.Settings<Ports>("Listen").IsLoopback()))
        {
            throw new SetupException(
                "No auth is configured. Set Auth__Issuer and Auth__Audience for users' tokens, and Auth__ServiceKey for the services' own calls."
            );
        }

        if (auth.Issuer == "")
        {
            return;
        }

        if (
            !Uri.TryCreate(auth.Issuer, UriKind.Absolute, out var issuer)
            || (issuer.Scheme != Uri.UriSchemeHttps && (issuer.Scheme != Uri.UriSchemeHttp || auth.NeedsHttps()))
        )
        {
            throw new SetupException(
                "Auth__Issuer must be an https URL. For development, Auth__AllowHttpIssuer=true allows http."
            );
        }

        if (auth.Audience == "")
        {
            throw new SetupException(
                "Auth__Audience is not set. Give the audience that the issuer puts in tokens for these services."
            );
        }

        if (setup.IsAllInOne && auth.ServiceKey == "")
        {
            auth.ServiceKey = RandomNumberGenerator.GetHexString(64);
        }

        // A lone scheme would be tried on every request, so that the services' own calls would wait on the issuer.
        AppContext.SetSwitch("Microsoft.AspNetCore.Authentication.SuppressAutoDefaultScheme", true);

        // Bearer tokens need no keys of ours, and by default some would be written to the home folder.
        setup.Services.AddDataProtection().AddKeyManagementOptions(keys => keys.XmlRepository = new KeysInMemory());
        setup
            .Services.AddAuthentication()
            .AddJwtBearer(bearer =>
            {
                (bearer.Authority, bearer.Audience, bearer.RequireHttpsMetadata) = (
                    auth.Issuer,
                    auth.Audience,
                    auth.NeedsHttps()
                );
                bearer.MapInboundClaims = false;
                bearer.TokenValidationParameters.ClockSkew = TimeSpan.FromSeconds(30);
            });
    }

    public static bool Matches(string given, string secret) =>
        secret != "" && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(secret));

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
        else if (http.GetEndpoint()?.Metadata.GetMetadata<Guarded>() is null)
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
        Uri.TryCreate($"{request.Scheme}://{request.Host}", UriKind.Absolute, out var own)
        && own.IsLoopback
        && request.Headers.Origin.All(origin => Uri.TryCreate(origin, UriKind.Absolute, out var from) && from == own);

    private static async Task Refuse(HttpContext http, StatusCode code, string message)
    {
        if (http.Request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) == true)
        {
            http.Response.ContentType = "application/grpc";
            (http.Response.Headers.GrpcStatus, http.Response.Headers.GrpcMessage) = ($"{(int)code}", message);
            return;
        }

        http.Response.StatusCode =
            code == StatusCode.Unauthenticated ? StatusCodes.Status401Unauthorized : StatusCodes.Status403Forbidden;
        await http.Response.WriteAsJsonAsync(new { code, message });
    }

    private async Task<Caller?> Identify(HttpContext http)
    {
        var header = http.Request.Headers.Authorization.ToString();
        var token = header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) ? header[Bearer.Length..].Trim() : "";
        return auth.IsOff() ? Caller.Owner
            : Matches(token, auth.ServiceKey) || Matches(token, auth.OtherServiceKey) ? Caller.Service
            : auth.Issuer != ""
            && await http.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme) is { Succeeded: true } known
                ? Caller.Of(known.Principal, auth.RolesClaim)
            : null;
    }

    /// <summary>Marks the endpoints of the contract, as against health and reflection.</summary>
    public sealed class Guarded;
}
