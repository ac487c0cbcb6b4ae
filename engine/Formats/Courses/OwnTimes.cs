using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>
/// The days and hours in an event's own row, as a registrar exports them. They give its shape, such as three days of 50 minutes,
/// and do not pin it.
/// </summary>
internal static class OwnTimes
{
    public static readonly Column Days = Column.Optional("days", CourseColumns.DaysHeaders);
    public static readonly Column Start = Columns.Optionally(Columns.Start, "meeting_start");

    /// <summary>They are read only where there is a patterns table, or no periods table.</summary>
    public static Column[] All { get; } = [Days, Start, Columns.End];

    /// <summary>Whether a cell is filled, and not with a word for "not yet".</summary>
    public static bool IsGiven(Row row, Column column) =>
        !CellText.IsPlaceholder(row.Text(column)) && Names.Key(row.Text(column)) is not ("arranged" or "arr");

    public static ImmutableArray<int>? DaysOf(Row row) =>
        IsGiven(row, Days) ? row.Read(Days, WeekText.Days, "Write the days on which it meets, such as MWF or Tue; Thu.") : null;

    /// <summary>A cell may have a line for each meeting. The first is read.</summary>
    public static (TimeOnly? Start, int? Minutes) HoursOf(Row row)
    {
        if (!IsGiven(row, Start))
        {
            return (null, null);
        }

        var range = FirstLine(row, Start, TimeRange.Parse, "Write a time such as 9:00 or 2 PM, or a range such as 9:00-9:50.");
        var end = FirstLine(row, Columns.End, Clock.Time, "Write a time such as 9:50 or 2 PM.") ?? range?.End;
        if (end <= range?.Start)
        {
            row.Fault(Start, "is not before the end. Use the 24-hour clock, or add PM.");
            return (null, null);
        }

        return (range?.Start, (int?)(end - range?.Start)?.TotalMinutes);
    }

    private static T? FirstLine<T>(Row row, Column column, Func<string, T?> parse, string remedy)
        where T : struct
    {
        var lines = CellText.Items(row.Text(column)).Distinct().ToList();
        if (lines.Count > 1)
        {
            row.Warn(
                column,
                "several times",
                $"of several times, {Phrases.Quote(lines[0])} is taken for all its days. "
                    + "Give each meeting a row, with the same id."
            );
        }

        return row.Read(column, _ => parse(lines.FirstOrDefault("")), remedy);
    }
}
