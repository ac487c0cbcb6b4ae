using System.Globalization;
using System.Text.RegularExpressions;

namespace Timetabling.Formats.Tables.Values;

/// <summary>
/// What a cell's date is if the day comes first, and what if the month does. Most ways of writing one give both alike.
/// </summary>
internal readonly partial record struct DateText(DateOnly? DayFirst, DateOnly? MonthFirst)
{
    // A year outside these is taken for a slip of typing, or for a number that is no date.
    private const int FirstYear = 1970;
    private const int LastYear = 2199;

    // A spreadsheet keeps a date as a count of days. These are its counts for the start and the end of those years.
    private const int FirstSerial = 25_569;
    private const int LastSerial = 109_574;

    private static readonly string[] WithMonthNames =
    [
        .. from month in (string[])["MMM", "MMMM"]
        from form in (string[])[$"d {month} yyyy", $"d {month} yy", $"{month} d yyyy", $"{month} d yy", $"yyyy {month} d"]
        select form,
    ];

    public static DateText Parse(string cell)
    {
        var text = Trimmings().Replace(cell.Length > CellText.LongestValue ? "" : cell, "").Trim(' ', ',');
        if (AllDigits().Match(text) is { Success: true } match)
        {
            int[] parts = [.. match.Groups["part"].Captures.Select(part => int.Parse(part.Value, CultureInfo.InvariantCulture))];
            var year = parts[2] < 100 ? 2000 + parts[2] : parts[2];
            return parts[0] > 999
                ? Either(Date(parts[0], parts[1], parts[2]))
                : new DateText(Date(year, parts[1], parts[0]), Date(year, parts[0], parts[1]));
        }

        if (Numbers.Decimal(text) is > FirstSerial and < LastSerial and var serial)
        {
            return Either(DateOnly.FromDateTime(DateTime.FromOADate(serial)));
        }

        var words = Separators().Replace(text, " ").Trim().Replace("Sept ", "Sep ", StringComparison.OrdinalIgnoreCase);
        return DateTime.TryParseExact(words, WithMonthNames, CultureInfo.InvariantCulture, DateTimeStyles.None, out var named)
            ? Either(Date(named.Year, named.Month, named.Day))
            : default;
    }

    public DateOnly? In(DateOrder order) => order == DateOrder.Dmy ? DayFirst : MonthFirst;

    private static DateText Either(DateOnly? date) => new(date, date);

    private static DateOnly? Date(int year, int month, int day) =>
        year is >= FirstYear and <= LastYear && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;

    // A weekday's name, the "th" of 5th, and a time after the date.
    [GeneratedRegex(
        @"\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?|(?<=[0-9])(st|nd|rd|th)\b|(?<=[0-9].*)[T ][0-9]{1,2}:[0-9]{2}.*$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Trimmings();

    [GeneratedRegex(
        @"^(?:(?<part>[0-9]{1,4})[-/.: ] ?(?<part>[0-9]{1,2})[-/.: ] ?(?<part>[0-9]{1,4})\.?"
            + "|(?<part>[0-9]{4})(?<part>[0-9]{2})(?<part>[0-9]{2}))$"
    )]
    private static partial Regex AllDigits();

    [GeneratedRegex(@"[-/., ]+")]
    private static partial Regex Separators();
}
