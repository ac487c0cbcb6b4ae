using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;

namespace Timetabling.Hosting.Auth;

/// <summary>
/// Checks the Auth settings at start-up, so that a service never runs unguarded by mistake, and sets up the checking of
/// users' tokens.
/// </summary>
internal static class AuthSetup
{
    /// <summary>Hex digits in a service key that is made up: 256 bits.</summary>
    private const int GeneratedKeyLength = 64;

    /// <summary>How far the issuer's clock may be from ours. A token is accepted for this long after it runs out.</summary>
    private static readonly TimeSpan ClockSkew = TimeSpan.FromSeconds(30);

    public static void AddTo(ServiceSetup setup)
    {
        var auth = setup.Settings<AuthSettings>("Auth");
        if (auth.IsOff() && !(setup.IsAllInOne && setup.Settings<Ports>("Listen").IsLoopback()))
        {
            throw new SetupException(
                "No auth is configured. Set Auth__Issuer and Auth__Audience for users' tokens, "
                    + "and Auth__ServiceKey for the services' own calls."
            );
        }

        if (auth.Issuer == "")
        {
            return;
        }

        CheckIssuer(auth);
        if (setup.IsAllInOne && auth.ServiceKey == "")
        {
            auth.ServiceKey = RandomNumberGenerator.GetHexString(GeneratedKeyLength);
        }

        AddBearerTokens(setup.Services, auth);
    }

    private static void CheckIssuer(AuthSettings auth)
    {
        var isAllowed =
            Uri.TryCreate(auth.Issuer, UriKind.Absolute, out var issuer)
            && (issuer.Scheme == Uri.UriSchemeHttps || (issuer.Scheme == Uri.UriSchemeHttp && !auth.NeedsHttps()));
        if (!isAllowed)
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
    }

    private static void AddBearerTokens(IServiceCollection services, AuthSettings auth)
    {
        // A lone scheme would be tried on every request, so that the services' own calls would wait on the issuer.
        AppContext.SetSwitch("Microsoft.AspNetCore.Authentication.SuppressAutoDefaultScheme", true);

        // Bearer tokens need no keys of ours, and by default some would be written to the home folder.
        services.AddDataProtection().AddKeyManagementOptions(keys => keys.XmlRepository = new KeysInMemory());
        services
            .AddAuthentication()
            .AddJwtBearer(bearer =>
            {
                bearer.Authority = auth.Issuer;
                bearer.Audience = auth.Audience;
                bearer.RequireHttpsMetadata = auth.NeedsHttps();
                bearer.MapInboundClaims = false;
                bearer.TokenValidationParameters.ClockSkew = ClockSkew;
            });
    }
}
