using System.Globalization;
using System.Xml;

namespace Timetabling.Formats.Tables.Reading.Spreadsheets;

/// <summary>A workbook's dates and times, as the text that they would have in a CSV file.</summary>
internal static class TypedCells
{
    // A time of day is a moment on the first day of a spreadsheet's calendar, which starts in 1899, 1900 or 1904.
    private const int FirstYearOfDates = 1905;

    public static string Of(DateTime value)
    {
        var moment = new DateTime(ToTheSecond(value.Ticks));
        return moment.Year < FirstYearOfDates ? $"{moment:HH:mm:ss}"
            : moment.TimeOfDay == TimeSpan.Zero ? $"{moment:yyyy-MM-dd}"
            : $"{moment:yyyy-MM-dd HH:mm:ss}";
    }

    public static string Of(TimeSpan value)
    {
        var length = new TimeSpan(ToTheSecond(value.Ticks));
        return $"{(long)length.TotalHours}:{length:mm\\:ss}";
    }

    /// <summary>From ISO 8601: a date, a time, both, or a length such as PT1H30M. Other text is left as it is.</summary>
    public static string OfIso(string text)
    {
        const DateTimeStyles AsWritten = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        return text.StartsWith("PT", StringComparison.Ordinal) ? Of(XmlConvert.ToTimeSpan(text))
            : DateTime.TryParse(text.TrimStart('T'), CultureInfo.InvariantCulture, AsWritten, out var moment) ? Of(moment)
            : text;
    }

    /// <summary>A spreadsheet's 9:30 is a fraction of a day, which may fall a hair short of it.</summary>
    private static long ToTheSecond(long ticks) =>
        (ticks + (TimeSpan.TicksPerSecond / 2)) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond;
}
