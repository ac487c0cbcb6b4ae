using System.Text.RegularExpressions;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>
/// Tells several people in a cell, such as "Ash / Birch", from one whose name has a mark in it, such as "Ash, J".
/// </summary>
internal sealed partial class TeacherNames
{
    // A part with no more letters than this may be initials or a degree, such as PhD.
    private const int LongestInitials = 3;

    private readonly IdIndex listed;
    private readonly HashSet<string> alone = [];
    private readonly HashSet<string> beforeCommas = [];
    private readonly HashSet<string> afterCommas = [];

    /// <param name="listed">The teachers table.</param>
    /// <param name="names">Everything that the events give as a teacher.</param>
    public TeacherNames(IdIndex listed, IEnumerable<string> names)
    {
        this.listed = listed;
        foreach (var name in names.Distinct())
        {
            if (Parts(name, Joiner()) is { Length: > 1 } joined)
            {
                alone.UnionWith(joined.Select(CellText.LooseId));
            }
            else if (name.Split(',') is [var first, var second])
            {
                beforeCommas.Add(CellText.LooseId(first));
                afterCommas.Add(CellText.LooseId(second));
            }
            else
            {
                alone.Add(CellText.LooseId(name));
            }
        }
    }

    /// <summary>The people that a name stands for, with a warning unless it is plainly one.</summary>
    public string[] PeopleIn(string name, Row row, Column column)
    {
        if (listed.Find(name) is not null)
        {
            return [name];
        }

        var people = Parts(name, Joiner()).SelectMany(part => Divided(part, row, column)).ToArray();
        if (people.Length > 1)
        {
            row.Warn(
                column,
                "joined",
                $"{Phrases.Quote(name)} is read as {people.Length} teachers. Put ; between several, "
                    + "or list it in the teachers table as one.",
                name
            );
        }

        return people.Length > 0 ? people : [name];
    }

    private static string[] Parts(string name, Regex divider) =>
        [.. divider.Split(name).Select(part => part.Trim()).Where(part => part != "")];

    private bool IsKnown(string name) => listed.Find(name) is not null || alone.Contains(CellText.LooseId(name));

    /// <summary>A comma or a bare slash is as often part of one name, or of an id such as CS/04.</summary>
    private string[] Divided(string name, Row row, Column column)
    {
        var parts = Parts(name, CommaOrSlash());
        if (parts.Length < 2 || listed.Find(name) is not null)
        {
            return [name];
        }

        // Two surnames with their initials, or a name and a degree, have parts that are no one.
        var areWhole = parts.All(part =>
            IsKnown(part) || part.Any(char.IsAsciiDigit) || part.Count(char.IsLetter) > LongestInitials
        );
        var areFullNames = parts.All(part => part.Contains(' ') && !Initials().IsMatch(part));
        var areIds = name.Contains(',') && parts.All(part => part.Any(char.IsAsciiDigit));
        var areSlashedNames = !name.Contains(',') && !name.Any(char.IsAsciiDigit);
        if (parts.All(IsKnown) || areIds || (areWhole && (areFullNames || areSlashedNames)))
        {
            return parts;
        }

        var isOnBothSides = parts.Select(CellText.LooseId).Any(part => beforeCommas.Contains(part) && afterCommas.Contains(part));
        if (parts.Any(IsKnown) || isOnBothSides || name.Count(c => c == ',') > 1)
        {
            row.Warn(
                column,
                "doubtful",
                $"{Phrases.Quote(name)} is taken for one teacher. Put ; between several, and write each one way.",
                name
            );
        }

        return [name];
    }

    [GeneratedRegex(@" / |[&+|]| and ", RegexOptions.IgnoreCase)]
    private static partial Regex Joiner();

    [GeneratedRegex("[,/]")]
    private static partial Regex CommaOrSlash();

    [GeneratedRegex(@"(^|\s)\p{L}\.?$")]
    private static partial Regex Initials();
}
