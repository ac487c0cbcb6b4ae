using System.Security.Claims;
using Microsoft.IdentityModel.JsonWebTokens;
using Timetabling.Hosting.Auth;
using Timetabling.Hosting.Calls;
using Timetabling.V1;

namespace Timetabling.Portal.Access;

/// <summary>
/// The person behind a request. Every call is made with their own token, so the services decide what they may do.
/// </summary>
internal sealed class Officer(IHttpContextAccessor accessor, AuthSettings auth, Peers peers)
{
    private readonly HttpContext http = accessor.HttpContext!;

    /// <summary>Null unless they have signed in.</summary>
    public string? Name =>
        http.User.Identity?.IsAuthenticated == true
            ? http.User.FindFirstValue("name")
                ?? http.User.FindFirstValue("preferred_username")
                ?? http.User.FindFirstValue("sub")
            : null;

    /// <summary>Only for choosing what to show, so the token's signature is not checked here.</summary>
    public Caller Caller =>
        field ??= auth.IsOff()
            ? Caller.Owner
            : Caller.Of(
                new(new ClaimsIdentity(new JsonWebTokenHandler().CanReadToken(Token) ? new JsonWebToken(Token).Claims : [])),
                auth.RolesClaim
            );

    public InstancesService.InstancesServiceClient Instances => new(peers[Peer.Instances].As(Token));

    public PipelineService.PipelineServiceClient Pipeline => new(peers[Peer.Pipeline].As(Token));

    private string Token => Tokens.AccessTokenOf(http);
}
