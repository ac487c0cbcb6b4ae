using System.Globalization;
using System.Text.RegularExpressions;
using Timetabling.Formats.Tables.Values;

namespace Timetabling.Formats.Exams;

/// <summary>
/// The lists that one cell of a timetable holds, with semicolons between their items. An id's own semicolons, line ends and
/// percent signs are written as in a web address.
/// </summary>
internal static partial class PackedCells
{
    public static string Join(IEnumerable<string> items) => string.Join("; ", items);

    public static string Id(string id) => Unsafe().Replace(id, found => $"%{(int)found.Value[0]:X2}");

    /// <summary>"12 s0042".</summary>
    public static string Seat(int number, string student) => $"{number} {Id(student)}";

    /// <summary>"MA101 (40)", or "MA101 (2, separate)".</summary>
    public static string Party(string exam, int students, string name) =>
        $"{Id(exam)} ({students}{(name == "" ? "" : $", {Id(name)}")})";

    public static IEnumerable<string> Ids(string cell) => CellText.Items(cell).Select(Plain);

    /// <summary>Null if the cell is anything else.</summary>
    public static List<(int Number, string Student)>? Seats(string cell) =>
        All(cell, SeatPattern(), found => (NumberIn(found), Plain(found.Groups["id"].Value)));

    /// <inheritdoc cref="Seats"/>
    public static List<(string Exam, int Students, string Name)>? Parties(string cell) =>
        All(cell, PartyPattern(), found => (Plain(found.Groups["id"].Value), NumberIn(found), Plain(found.Groups["name"].Value)));

    private static List<T>? All<T>(string cell, Regex pattern, Func<Match, T> read)
    {
        var matches = Array.ConvertAll(CellText.Items(cell), item => pattern.Match(item));
        return Array.TrueForAll(matches, match => match.Success) ? [.. matches.Select(read)] : null;
    }

    private static int NumberIn(Match found) => int.Parse(found.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);

    private static string Plain(string id) => Escape().Replace(id, found => Uri.UnescapeDataString(found.Value));

    [GeneratedRegex("[;%\n\r]")]
    private static partial Regex Unsafe();

    [GeneratedRegex("%(3B|25|0A|0D)")]
    private static partial Regex Escape();

    [GeneratedRegex("^(?<number>[0-9]{1,7}) +(?<id>.+)$")]
    private static partial Regex SeatPattern();

    [GeneratedRegex(@"^(?<id>.+) \((?<number>[0-9]{1,7})(, (?<name>.+))?\)$", RegexOptions.NonBacktracking)]
    private static partial Regex PartyPattern();
}
