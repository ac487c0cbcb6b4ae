using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats.Tables;

internal static class Lengths
{
    /// <summary>A row's length in minutes, from its column of minutes or of hours.</summary>
    public static int? Of(Row row) => row.Minutes(Columns.Minutes) ?? row.HoursAsMinutes(Columns.Hours);

    /// <summary>A period's start. One in the small hours is likely to be an afternoon's, written without PM.</summary>
    public static TimeOnly? StartOfPeriod(Row row)
    {
        var (start, text) = (row.Time(Columns.Start), row.Text(Columns.Start));
        if (start is { Hour: < 6 } time && !text.Contains('a', StringComparison.OrdinalIgnoreCase))
        {
            row.Warn(
                Columns.Start,
                "early periods",
                $"{Phrases.Quote(text)} is read as {time:HH:mm}, at night. Write {time.AddHours(12):HH:mm}, or add AM."
            );
        }

        return start;
    }

    /// <summary>A period's length, which must be given, if only by its end.</summary>
    public static int? OfPeriod(Row row, TimeOnly? start)
    {
        if (!row.IsBlank(Columns.Minutes) || !row.IsBlank(Columns.Hours))
        {
            return Of(row);
        }

        if (row.IsBlank(Columns.End))
        {
            row.Require(Columns.Minutes);
            return null;
        }

        var end = row.Time(Columns.End);
        if (end <= start)
        {
            row.Fault(Columns.End, "is not after the start. Use the 24-hour clock, or add PM.");
        }

        return end > start ? (int)(end.Value - start.Value).TotalMinutes : null;
    }
}
