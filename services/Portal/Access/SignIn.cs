using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Timetabling.Hosting;
using Timetabling.Hosting.Auth;
using Timetabling.Portal.Pages;

namespace Timetabling.Portal.Access;

/// <summary>
/// Signs users in and out with OpenID Connect's code flow. Their tokens are kept in an encrypted cookie, so the portal needs
/// no store.
/// </summary>
internal static class SignIn
{
    public const string Issuer = OpenIdConnectDefaults.AuthenticationScheme;

    private const string Cookie = "timetabling";
    private const string SignedOut = "/signed-out";

    /// <summary>A working day with some to spare. A sign-in ends sooner if its token cannot be renewed.</summary>
    private static readonly TimeSpan CookieLifetime = TimeSpan.FromHours(12);

    public static void AddTo(IServiceCollection services, AuthSettings auth, PortalSettings settings)
    {
        // With auth off, the key guards only forms, which the check on their origin guards already.
        services
            .AddDataProtection()
            .SetApplicationName(Cookie)
            .DisableAutomaticKeyGeneration()
            .AddKeyManagementOptions(keys => keys.XmlRepository = new SharedKey(auth.IsOff() ? Cookie : settings.CookieKey));
        services.AddAntiforgery(forms =>
        {
            forms.Cookie.Name = $"{Cookie}-form";
            forms.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        });
        if (auth.IsOff())
        {
            return;
        }

        if (auth.Issuer == "" || settings.ClientId == "" || settings.CookieKey == "")
        {
            throw new SetupException("Sign-in needs Auth__Issuer, Portal__ClientId and Portal__CookieKey. Set them all.");
        }

        services
            .AddAuthorization()
            .AddAuthentication(schemes =>
            {
                schemes.DefaultScheme = Cookie;
                schemes.DefaultChallengeScheme = Issuer;
            })
            .AddCookie(Cookie, cookie =>
            {
                cookie.Cookie.Name = Cookie;
                cookie.ExpireTimeSpan = CookieLifetime;
                cookie.Events.OnValidatePrincipal = Tokens.Renew;
            })
            .AddOpenIdConnect(oidc => Configure(oidc, auth, settings));
    }

    public static void Use(WebApplication app, AuthSettings auth, PortalSettings settings)
    {
        if (settings.Url != "")
        {
            // Behind a proxy, the way back from the issuer must be the address that browsers know.
            var url = new Uri(settings.Url);
            app.Use(
                (http, next) =>
                {
                    http.Request.Scheme = url.Scheme;
                    http.Request.Host = new HostString(url.Authority);
                    return next(http);
                }
            );
        }

        if (!auth.IsOff())
        {
            app.UseAuthentication();
            app.UseAuthorization();
            app.MapGet(SignedOut, () => Trouble.Result(StatusCodes.Status200OK, "You have signed out", []));
        }
    }

    /// <summary>Also at the issuer, if it offers that.</summary>
    public static async Task<IResult> SignOut(IOptionsMonitor<OpenIdConnectOptions> options, CancellationToken call)
    {
        var issuer = await options.Get(Issuer).ConfigurationManager!.GetConfigurationAsync(call);
        return Results.SignOut(
            new AuthenticationProperties { RedirectUri = SignedOut },
            string.IsNullOrEmpty(issuer.EndSessionEndpoint) ? [Cookie] : [Cookie, Issuer]
        );
    }

    private static void Configure(OpenIdConnectOptions oidc, AuthSettings auth, PortalSettings settings)
    {
        oidc.Authority = auth.Issuer;
        oidc.RequireHttpsMetadata = auth.NeedsHttps();
        oidc.ClientId = settings.ClientId;
        oidc.ClientSecret = settings.ClientSecret;
        oidc.ResponseType = OpenIdConnectResponseType.Code;
        oidc.ResponseMode = OpenIdConnectResponseMode.Query;
        oidc.MapInboundClaims = false;
        oidc.Scope.Clear();
        Array.ForEach(settings.Scopes.Split(' ', StringSplitOptions.RemoveEmptyEntries), oidc.Scope.Add);

        // The answer comes by a redirect, not a post from the issuer's page, so these need not cross sites.
        foreach (var cookie in new[] { oidc.NonceCookie, oidc.CorrelationCookie })
        {
            cookie.SameSite = SameSiteMode.Lax;
            cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest;
        }

        oidc.Events.OnTokenValidated = signIn =>
        {
            Tokens.Keep(signIn.Properties!, signIn.TokenEndpointResponse!);
            return Task.CompletedTask;
        };
        oidc.Events.OnRedirectToIdentityProvider = challenge =>
        {
            // A form cannot be posted again after sign-in, and a script cannot follow the way there.
            if (HttpMethods.IsGet(challenge.Request.Method) && challenge.Request.Headers["Sec-Fetch-Mode"] is not ["cors"])
            {
                return Task.CompletedTask;
            }

            challenge.HandleResponse();
            return Trouble
                .Result(
                    StatusCodes.Status401Unauthorized,
                    "Your sign-in has run out",
                    ["Reload the page to sign in, and try again."]
                )
                .ExecuteAsync(challenge.HttpContext);
        };
        oidc.Events.OnRedirectToIdentityProviderForSignOut = signOut =>
        {
            signOut.ProtocolMessage.ClientId = settings.ClientId;
            return Task.CompletedTask;
        };
        oidc.Events.OnRemoteFailure = failure =>
        {
            failure.HandleResponse();
            return Trouble
                .Result(StatusCodes.Status401Unauthorized, "You are not signed in", [failure.Failure?.Message ?? ""])
                .ExecuteAsync(failure.HttpContext);
        };
    }
}
