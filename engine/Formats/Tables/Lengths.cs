using Timetabling.Formats.Tables.Reading;

namespace Timetabling.Formats.Tables;

internal static class Lengths
{
    /// <summary>A row's length in minutes, from its column of minutes or of hours.</summary>
    public static int? Of(Row row) => row.Minutes(Columns.Minutes) ?? row.HoursAsMinutes(Columns.Hours);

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
