using System.Globalization;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Timetabling.Portal.Access;

/// <summary>The access token in a user's cookie, kept fresh.</summary>
internal static class Tokens
{
    private const string Access = "access";
    private const string Refresh = "refresh";
    private const string Expires = "expires";

    /// <summary>
    /// How long a token is taken to last if its issuer does not say. It is short, since renewing early does no harm.
    /// </summary>
    private const long UsualSeconds = 300;

    /// <summary>A token is renewed this long before it runs out, so that it outlasts the calls of the page in hand.</summary>
    private const long RenewWithinSeconds = 60;

    private static long Now => DateTimeOffset.UtcNow.ToUnixTimeSeconds();

    public static string AccessTokenOf(HttpContext http) =>
        http.Features.Get<IAuthenticateResultFeature>()?.AuthenticateResult?.Properties?.GetString(Access) ?? "";

    public static void Keep(AuthenticationProperties cookie, OpenIdConnectMessage answer)
    {
        cookie.SetString(Access, answer.AccessToken);
        cookie.SetString(Refresh, answer.RefreshToken ?? cookie.GetString(Refresh));
        cookie.SetString(Expires, $"{Now + (long.TryParse(answer.ExpiresIn, out var seconds) ? seconds : UsualSeconds)}");
    }

    /// <summary>
    /// A renewal that fails matters only once the token has run out: another request may have made it meanwhile.
    /// </summary>
    public static async Task Renew(CookieValidatePrincipalContext cookie)
    {
        var left = long.Parse(cookie.Properties.GetString(Expires)!, CultureInfo.InvariantCulture) - Now;
        if (left > RenewWithinSeconds || cookie.Request.Path.StartsWithSegments("/assets"))
        {
            return;
        }

        if (cookie.Properties.GetString(Refresh) is { } refresh && await Exchange(refresh, cookie.HttpContext) is { } answer)
        {
            Keep(cookie.Properties, answer);
            cookie.ShouldRenew = true;
        }
        else if (left <= 0)
        {
            cookie.RejectPrincipal();
        }
    }

    private static async Task<OpenIdConnectMessage?> Exchange(string refresh, HttpContext http)
    {
        var oidc = http.RequestServices.GetRequiredService<IOptionsMonitor<OpenIdConnectOptions>>().Get(SignIn.Issuer);
        var request = new OpenIdConnectMessage
        {
            GrantType = OpenIdConnectGrantTypes.RefreshToken,
            RefreshToken = refresh,
            ClientId = oidc.ClientId,
            ClientSecret = oidc.ClientSecret,
        };
        try
        {
            var issuer = await oidc.ConfigurationManager!.GetConfigurationAsync(http.RequestAborted);
            using var answer = await oidc.Backchannel.PostAsync(
                issuer.TokenEndpoint,
                new FormUrlEncodedContent(request.Parameters)
            );
            return answer.IsSuccessStatusCode ? new OpenIdConnectMessage(await answer.Content.ReadAsStringAsync()) : null;
        }
        catch (Exception e) when (e is HttpRequestException or InvalidOperationException or TaskCanceledException)
        {
            return null;
        }
    }
}
