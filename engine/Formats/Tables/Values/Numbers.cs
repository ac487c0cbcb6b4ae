using System.Globalization;
using System.Text.RegularExpressions;

namespace Timetabling.Formats.Tables.Values;

/// <summary>Numbers as people and spreadsheets write them, whichever marks their country uses.</summary>
internal static partial class Numbers
{
    // A spreadsheet keeps fifteen digits of a number, so a larger one may have lost some.
    private const double ExactBelow = 1e15;

    /// <summary>
    /// A whole number such as 1200, 1,200, 1 200, 1200.0 or 1.2E+03. Null for 1.200, which could be either of two.
    /// </summary>
    public static long? Whole(string text)
    {
        var match = WholePattern().Match(text);
        if (match.Success && long.TryParse(string.Concat(match.Groups["digits"].Value.Where(char.IsAsciiDigit)), out var value))
        {
            return value;
        }

        var number = text.Contains("E+", StringComparison.OrdinalIgnoreCase) ? Decimal(text) : null;
        return number is < ExactBelow and var exact && double.IsInteger(exact) ? (long)exact : null;
    }

    /// <summary>A number that is not negative, with a decimal point or a decimal comma.</summary>
    public static double? Decimal(string text) =>
        double.TryParse(
            text.Replace(',', '.'),
            NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
            CultureInfo.InvariantCulture,
            out var value
        ) && double.IsFinite(value)
            ? value
            : null;

    [GeneratedRegex(@"^\+?(?<digits>[1-9][0-9]{0,2}([, '’][0-9]{3})+|[0-9]+)([.,](0{1,2}|0{4,}))?$")]
    private static partial Regex WholePattern();
}
