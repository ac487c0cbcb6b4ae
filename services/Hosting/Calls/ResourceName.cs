using System.Text.RegularExpressions;
using Timetabling.Contracts;
using static Timetabling.Model.Phrases;

namespace Timetabling.Hosting.Calls;

/// <summary>The name of an instance, a timetable, a run or a case: "faculties/{faculty}/{collection}/{id}" (AIP-122).</summary>
internal sealed partial record ResourceName(Faculty Faculty, string Collection, string Id)
{
    public const string Instances = "instances";
    public const string Timetables = "timetables";
    public const string Runs = "runs";
    public const string Cases = "cases";

    public const string IdRule = "up to 63 lower-case letters, digits and hyphens";

    /// <summary>That of a DNS label, as AIP-122 advises.</summary>
    private const int LongestId = 63;

    /// <summary>Room for any title, while a page of a list stays small.</summary>
    private const int LongestDisplayName = 200;

    public static bool IsId(string text) => text.Length <= LongestId && IdPattern().IsMatch(text);

    /// <summary>An id made from a name for people; empty if nothing of it can be kept.</summary>
    public static string IdFrom(string text) =>
        string.Concat(NotOfAnId().Replace(text.ToLowerInvariant(), "-").Trim('-').Take(LongestId)).Trim('-');

    public static string DisplayName(string text, string field = "display_name") =>
        text.Length <= LongestDisplayName
            ? text
            : throw new FieldException(field, $"it is too long. Keep to {LongestDisplayName} characters.");

    public static ResourceName Parse(string name, string collection, string field = "name") =>
        name.Split('/') is ["faculties", var faculty, var kind, var id] && kind == collection && IsId(faculty) && IsId(id)
            ? new(new Faculty(faculty), collection, id)
            : throw new FieldException(
                field,
                $"{Quote(name)} is not of the form faculties/ID/{collection}/ID. An id has {IdRule}."
            );

    public override string ToString() => $"{Faculty}/{Collection}/{Id}";

    [GeneratedRegex(@"\A[a-z0-9][a-z0-9-]*\z")]
    private static partial Regex IdPattern();

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotOfAnId();
}
