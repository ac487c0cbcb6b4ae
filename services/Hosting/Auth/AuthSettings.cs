using System.ComponentModel.DataAnnotations;

namespace Timetabling.Hosting.Auth;

/// <summary>The Auth section of the configuration: how users and services prove who they are.</summary>
internal sealed class AuthSettings
{
    private const string Key = "^[!-~]{32,}$";
    private const string KeyRemedy = "give at least 32 letters, digits or signs, such as `openssl rand -hex 32` prints.";

    /// <summary>The URL of the OpenID Connect issuer of users' tokens.</summary>
    public string Issuer { get; set; } = "";

    /// <summary>What a token's audience must include.</summary>
    public string Audience { get; set; } = "";

    /// <summary>The claim that holds values such as "science:planner".</summary>
    [Required]
    public string RolesClaim { get; set; } = "roles";

    /// <summary>For development: whether the issuer may be reached without TLS. One on loopback always may.</summary>
    public bool AllowHttpIssuer { get; set; }

    /// <summary>The bearer token by which the services know each other.</summary>
    [RegularExpression(Key, ErrorMessage = KeyRemedy)]
    public string ServiceKey { get; set; } = "";

    /// <summary>Also accepted, so that the key can be changed without a stop.</summary>
    [RegularExpression(Key, ErrorMessage = KeyRemedy)]
    public string OtherServiceKey { get; set; } = "";

    /// <summary>Whether everyone may do everything, as under `timetable serve` on loopback.</summary>
    public bool IsOff() => Issuer == "" && ServiceKey == "";

    public bool NeedsHttps() => !AllowHttpIssuer && !new Uri(Issuer).IsLoopback;
}
