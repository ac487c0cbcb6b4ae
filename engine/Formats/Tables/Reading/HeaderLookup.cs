using System.Globalization;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Finds the cells of a header that the user names: by their text, or by position, as in #2.</summary>
internal static class HeaderLookup
{
    public static bool IsPosition(string name) => name.Split('+').All(part => Position(part.Trim()) is not null);

    /// <summary>Every position with a name. A header of just that text comes before one with the same key.</summary>
    public static List<int> All(Header header, string name)
    {
        var all = Enumerable.Range(0, header.Row.Cells.Length);
        var key = Names.Key(name);
        List<int> exact = [.. all.Where(at => header.Row[at] == name)];
        return exact.Count > 0 ? exact
            : Position(name) is { } position ? [.. all.Where(at => at == position)]
            : [.. all.Where(at => key != "" && (header.Keys[at] == key || Names.Key(header.Row[at]) == key))];
    }

    /// <summary>The position of one header, or those of several with + between; null if any is not there.</summary>
    public static ImmutableArray<int>? Joined(Header header, string names)
    {
        if (Array.IndexOf(header.Row.Cells, names) is >= 0 and var whole)
        {
            return [whole];
        }

        var found = names.Split('+', StringSplitOptions.TrimEntries).Select(name => All(header, name)).ToList();
        return found.TrueForAll(positions => positions.Count > 0) ? [.. found.Select(positions => positions[0])] : null;
    }

    public static string NotFound(Header header, Mapping mapping, string name) =>
        $"{header.Sheet.Place}: {mapping.Place} names {Phrases.Quote(name)}, which is not among {Choices(header)}. "
            + "Check the name.";

    public static string Choices(Header header) =>
        header.Row.IsBlank
            ? $"its {Phrases.Count(header.Row.Cells.Length, "column")}"
            : Phrases.List(header.Row.Cells.Where(cell => cell != "").Select(cell => Phrases.Quote(cell)), most: 50);

    private static int? Position(string name) =>
        name is ['#', .. var digits]
        && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        && number > 0
            ? number - 1
            : null;
}
