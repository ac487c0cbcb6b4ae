using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Lists of ids that have commas or bars between them, where semicolons are asked for.</summary>
internal static class CodeLists
{
    /// <summary>The ids in a cell. One is divided if it is not known, and all its parts look like codes.</summary>
    public static List<string> Ids(Row row, Column column, Func<string, bool> isKnown)
    {
        var ids = row.Ids(column);
        return ids.Exists(id => id.AsSpan().ContainsAny(',', '|', ' '))
            ? [.. ids.SelectMany(id => isKnown(id) ? [id] : Divided(row, column, id, isKnown))]
            : ids;
    }

    private static string[] Divided(Row row, Column column, string id, Func<string, bool> isKnown)
    {
        // "MATH 101" is a code, and "Paper 2" part of a title.
        bool IsCode(string part) =>
            isKnown(part) || (part.Any(char.IsAsciiDigit) && !(part.Contains(' ') && part.Any(char.IsLower)));

        // "Lee, Ann" is a name, and "1,234" a number.
        var parts = id.Split([',', '|'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var isNumber =
            !id.Contains(' ') && parts is [{ Length: <= 3 }, { Length: 3 }, ..] && Values.Numbers.Whole(id) is not null;
        if (parts.Length > 1 && !isNumber && parts.All(IsCode))
        {
            row.Note(column, "commas", $"{Phrases.Quote(id)} is read as a list of {parts.Length:N0}.", id);
            return parts;
        }

        var words = id.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var isHeadedAsList = row.Header.NameOf(column).EndsWith("s", StringComparison.OrdinalIgnoreCase);
        var mayBeList =
            parts.Length > 1
                ? isNumber || parts.Length > 2 || isHeadedAsList || column.Name != "student"
                : words.Length > 1
                    && words.All(word => IsCode(word) && (word.Length == words[0].Length || word.Any(char.IsLetter)));
        if (mayBeList)
        {
            row.Warn(column, "lists", $"{Phrases.Quote(id)} is taken for one id. Put ; between several.", id);
        }

        return [id];
    }
}
