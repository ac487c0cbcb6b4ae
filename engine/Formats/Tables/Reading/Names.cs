using System.Text;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Headers and the names of files and sheets, in forms that can be compared.</summary>
internal static class Names
{
    // No header is longer, and a first row may be one vast cell.
    private const int LongestName = 200;

    /// <summary>A name without its case, spacing and punctuation.</summary>
    public static string Key(string name)
    {
        Span<char> key = stackalloc char[LongestName];
        var length = 0;
        foreach (var c in name.Length > LongestName ? "" : name)
        {
            if (char.IsLetterOrDigit(c))
            {
                key[length] = char.ToLowerInvariant(c);
                length++;
            }
        }

        return new string(key[..length]);
    }

    /// <summary>The keys of some names that have spaces between them.</summary>
    public static string[] Keys(string names) => Array.ConvertAll(names.Split(' ', StringSplitOptions.RemoveEmptyEntries), Key);

    /// <summary>"SectionStartDate_2" is section, start, date and 2.</summary>
    public static List<string> Words(string name)
    {
        var spaced = new StringBuilder();
        var before = ' ';
        foreach (var c in name.Length > LongestName ? "" : name)
        {
            var startsWord = (char.IsUpper(c) && char.IsLower(before)) || char.IsDigit(c) != char.IsDigit(before);
            spaced.Append(startsWord ? " " : "").Append(char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' ');
            before = c;
        }

        return [.. spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    /// <summary>Whether a word counts something, as the 2 of "Course 2" does and a year does not.</summary>
    public static bool IsCounter(string word) => word.Length <= 2 && word.All(char.IsAsciiDigit);
}
