using System.Text.RegularExpressions;
using Timetabling.Formats.Tables.Reading.Spreadsheets;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Tells a row that adds up the others from one that is about something whose name starts with "Total".</summary>
internal static partial class Totals
{
    /// <summary>Null if it could be either.</summary>
    public static bool? IsTotal(RawRow row, Header header)
    {
        var at = Array.FindIndex(row.Cells, cell => cell != "");
        var label = row[at];
        if (
            !label.Contains("total", StringComparison.OrdinalIgnoreCase) || TotalWord().Match(label) is not { Success: true } word
        )
        {
            return false;
        }

        if (!label[word.Length..].Any(char.IsLetterOrDigit))
        {
            return true;
        }

        if (!row.Cells.Skip(at + 1).All(FigureOrBlank().IsMatch))
        {
            return false;
        }

        var lacksACell = header.Sources.Any(column => column.Key.IsRequired && column.Value.TextOf(row) == "");
        return lacksACell || TotalPhrase().IsMatch(label) ? true : null;
    }

    [GeneratedRegex(@"^\W*(grand[ _-]?|sub[ _-]?)?totals?\b", RegexOptions.IgnoreCase)]
    private static partial Regex TotalWord();

    [GeneratedRegex(
        """
            ^\W*( grand | sub | totals?\ *[:=(] | totals?\ +(for|of|in|all|number)\b
                | totals?\ +(students|candidates|enroll?ments|entries|exams|events|courses|groups|teachers|periods
                            |rooms|seats|places|capacity|hours|minutes|rows|records|count)\b[^a-z]*$ )
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TotalPhrase();

    [GeneratedRegex(@"^[0-9 ,.:]*$")]
    private static partial Regex FigureOrBlank();
}
