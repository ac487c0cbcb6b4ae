using System.Text;
using System.Text.RegularExpressions;

namespace Timetabling.Formats.Tables.Values;

/// <summary>Undoes what spreadsheets and typing do to text.</summary>
internal static partial class CellText
{
    /// <summary>No number, date or list of weeks is longer, and patterns are slow to refuse a vast text.</summary>
    public const int LongestValue = 1000;

    private static readonly char[] Invisible = ['\uFEFF', '\u200B', '\u200E', '\u200F'];

    /// <summary>Whether a spreadsheet would run text that starts with this character as a formula.</summary>
    public static bool StartsFormula(char first) => first is '=' or '+' or '-' or '@' or '\t' or '\r';

    /// <summary>Trims a cell, and removes the marks that keep a spreadsheet from taking it for a number or a formula.</summary>
    public static string Clean(string cell)
    {
        if (cell.Length == 0)
        {
            return cell;
        }

        var text = cell.Trim().Trim(Invisible).Trim();
        text = Ascii.IsValid(text) ? text : string.Concat(Accents.Join(text).Select(Ordinary));
        return text switch
        {
            ['=', '"', .. var inner, '"'] when !inner.Contains('"') => inner.Trim(),
            ['\'', var next, ..] when StartsFormula(next) || next == '\'' || char.IsAsciiDigit(next) => text[1..],
            _ => text.Contains('\r') ? text.ReplaceLineEndings("\n") : text,
        };
    }

    /// <summary>An id without the ".0" of a number; null if it is an error value, or a number that has lost digits.</summary>
    public static string? Id(string text) =>
        text.AsSpan().IndexOfAny('.', '+', '#') < 0 ? text
        : Spoilt().IsMatch(text) ? null
        : WholeWithPoint().Replace(text, "$1");

    /// <summary>The items of a list: with semicolons or line ends between them, or as a program prints one: ['A', 'B'].</summary>
    public static string[] Items(string text)
    {
        const StringSplitOptions Filled = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        return text is ['[', '\'' or '"', .., ']'] or "[]"
            ? [.. text[1..^1].Split(',', Filled).Select(item => item.Trim('\'', '"'))]
            : text.Split([';', '\n'], Filled);
    }

    /// <summary>An id without its case, its spaces and the zeros that a spreadsheet drops from a number.</summary>
    public static string LooseId(string id)
    {
        var key = (id.Any(char.IsWhiteSpace) ? string.Concat(id.Where(c => !char.IsWhiteSpace(c))) : id).ToUpperInvariant();
        var isNumber = key is [>= '0' and <= '9', ..] && Number().IsMatch(key);
        return !isNumber ? key : (key.Contains('.') ? key.TrimEnd('0') : key).TrimStart('0');
    }

    /// <summary>
    /// An id without its case, or what may stand between the parts of a code. Two numbers keep a hyphen between them.
    /// </summary>
    public static string BareId(string id)
    {
        var parts = id.ToUpperInvariant().Split([' ', '-', '_'], StringSplitOptions.RemoveEmptyEntries);
        return parts.Aggregate("", (bare, part) =>
            bare is [.., >= '0' and <= '9'] && char.IsAsciiDigit(part[0]) ? $"{bare}-{part.TrimStart('0')}" : bare + part
        );
    }

    /// <summary>Whether a cell of a tick matrix is ticked; null if it is neither a tick nor its absence.</summary>
    public static bool? Tick(string text) =>
        text switch
        {
            "" or "-" or "0.0" or "☐" => false,
            "1.0" or "✓" or "✔" or "✔\uFE0F" or "√" or "☑" or "✅" or "×" => true,
            _ => YesOrNo(text),
        };

    /// <summary>Whether a cell stands for a teacher or a room that is yet to be chosen.</summary>
    public static bool IsPlaceholder(string text) =>
        string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant()
            is ""
                or "tba"
                or "tbd"
                or "tbc"
                or "staff"
                or "thestaff"
                or "stafftba"
                or "staffstaff"
                or "none"
                or "unassigned"
                or "vacant"
                or "tobeannounced"
                or "tobeconfirmed"
                or "tobedetermined"
                or "tobearranged"
        || text.ToUpperInvariant() is "N/A" or "N.N.";

    public static bool? YesOrNo(string text) =>
        text.ToLowerInvariant() switch
        {
            "yes" or "y" or "true" or "1" or "x" => true,
            "no" or "n" or "false" or "0" => false,
            _ => null,
        };

    /// <summary>The plain form of a no-break space, or of the wide letters and digits of East Asian keyboards.</summary>
    private static char Ordinary(char c) =>
        c is '\u00A0' or '\u202F' or '\u3000' ? ' '
        : c is >= '\uFF10' and <= '\uFF5A' && char.IsLetterOrDigit(c) ? (char)(c - '\uFF10' + '0')
        : c;

    [GeneratedRegex(@"^([0-9]+)\.00?$")]
    private static partial Regex WholeWithPoint();

    [GeneratedRegex(@"^([0-9]([.,][0-9]+)?[Ee]\+[0-9]+|#(N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|#+))$")]
    private static partial Regex Spoilt();

    [GeneratedRegex(@"^[0-9]+(\.[0-9]+)?$")]
    private static partial Regex Number();
}
