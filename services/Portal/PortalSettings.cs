using System.ComponentModel.DataAnnotations;

namespace Timetabling.Portal;

/// <summary>The Portal section of the configuration: how users sign in.</summary>
internal sealed class PortalSettings
{
    /// <summary>The portal's registration with the issuer, whose redirect URI is /signin-oidc.</summary>
    public string ClientId { get; set; } = "";

    public string ClientSecret { get; set; } = "";

    /// <summary>With spaces between. They must lead to an access token that the services accept.</summary>
    public string Scopes { get; set; } = "openid profile";

    /// <summary>Protects cookies. Every replica has the same.</summary>
    [RegularExpression(".{32,}", ErrorMessage = "give at least 32 characters, such as `openssl rand -hex 32` prints.")]
    public string CookieKey { get; set; } = "";

    /// <summary>Where browsers reach the portal, if that is through a proxy.</summary>
    [RegularExpression("https?://[^/ ]+/?", ErrorMessage = "give a scheme and a host, as in https://timetable.example.edu.")]
    public string Url { get; set; } = "";
}
