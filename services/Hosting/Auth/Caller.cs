using System.Security.Claims;
using Timetabling.Hosting.Calls;
using Timetabling.V1;

namespace Timetabling.Hosting.Auth;

/// <summary>Who is calling: one of the services, or a user with roles in some faculties.</summary>
/// <param name="Roles">By faculty id, or by <see cref="EveryFaculty"/>.</param>
internal sealed record Caller(bool IsService, ImmutableDictionary<string, Role> Roles)
{
    public const string EveryFaculty = "*";

    public static Caller Service { get; } = new(true, []);

    /// <summary>Whoever calls while auth is off.</summary>
    public static Caller Owner { get; } = new(true, ImmutableDictionary<string, Role>.Empty.Add(EveryFaculty, Role.Admin));

    /// <summary>A claim may be a list, or one text with spaces between its values. Other values in it are passed over.</summary>
    public static Caller Of(ClaimsPrincipal user, string rolesClaim) =>
        new(
            false,
            (
                from claim in user.FindAll(rolesClaim)
                from value in claim.Value.Split(' ')
                let parts = value.Split(':')
                where parts.Length == 2 && RoleNamed(parts[1]) != Role.Unspecified
                group RoleNamed(parts[1]) by parts[0]
            ).ToImmutableDictionary(faculty => faculty.Key, faculty => faculty.Max())
        );

    public bool Has(Role role, Faculty faculty) =>
        role != Role.Unspecified
        && (Roles.GetValueOrDefault(faculty.Id) >= role || Roles.GetValueOrDefault(EveryFaculty) >= role);

    private static Role RoleNamed(string name) =>
        name switch
        {
            "viewer" => Role.Viewer,
            "planner" => Role.Planner,
            "admin" => Role.Admin,
            _ => Role.Unspecified,
        };
}
