using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>How many periods an event lasts, from a number of periods or from a length of time.</summary>
internal sealed class EventLengths(CoursePeriods periods)
{
    public static readonly Column Length = Column.Optional("length", "length_periods periods duration duration_periods slots");

    // A bare "length" or "duration" counts periods, and a bare "hours" is as often a week's or a term's.
    public static readonly Column Minutes = new(
        "minutes",
        false,
        string.Join(' ', Columns.Minutes.Headers.Except(Length.Headers))
    );
    public static readonly Column Hours = new("hours", false, string.Join(' ', Columns.Hours.Headers.Except(["hours", "hrs"])));

    private readonly int shortest = periods.All.Select(period => period.Minutes).DefaultIfEmpty().Min();
    private readonly bool areAlike = periods.All.DistinctBy(period => period.Minutes).Count() <= 1;
    private readonly int mostInADay = periods.All.CountBy(period => period.Day).Select(day => day.Value).DefaultIfEmpty().Max();

    private bool IsFine => mostInADay > CourseProblem.MaxPeriodsInADay;

    public static bool IsGiven(Row row) => ColumnOf(row) is not null;

    /// <summary>Whether a row gives a length of time, rather than a number of periods.</summary>
    public bool IsTime(Row row) => ColumnOf(row) is { } column && IsTime(row, column);

    /// <summary>Whether a length of time takes more periods of a fine grid than an event may have.</summary>
    public bool IsPastLimit(Row row) =>
        IsFine
        && ColumnOf(row) is { } column
        && (column == Hours ? Clock.HoursAsMinutes(row.Text(column)) : Clock.Minutes(row.Text(column)))
            > CourseProblem.MaxPeriodsInADay * (shortest + periods.Changeover);

    /// <summary>For an event that does not count its length in periods. Null if it gives none, or just one period.</summary>
    public static int? InMinutes(Row row)
    {
        if (ColumnOf(row) is not { } column || (column == Length && Numbers.Whole(row.Text(column)) == 1))
        {
            return null;
        }

        var minutes = column == Hours ? row.HoursAsMinutes(column) : row.Minutes(column);
        foreach (var other in new[] { Minutes, Hours }.Where(other => other != column && !row.IsBlank(other)))
        {
            if ((other == Hours ? row.HoursAsMinutes(other) : row.Minutes(other)) != minutes)
            {
                row.Warn(other, "two lengths", $"it is not read, since the row's {column.Name} differs. Correct one of them.");
            }
        }

        return minutes;
    }

    public int Of(Row row)
    {
        var column = ColumnOf(row);
        if (column is null)
        {
            return 1;
        }

        var length = In(row, column);
        foreach (var other in new[] { Minutes, Hours }.Where(candidate => candidate != column && !row.IsBlank(candidate)))
        {
            if (In(row, other) != length)
            {
                row.Warn(
                    other,
                    "two lengths",
                    $"it is not read, since the row's {column.Name} says {Phrases.Count(length, "period")}. Correct one of them."
                );
            }
        }

        return length;
    }

    private static Column? ColumnOf(Row row) => Array.Find([Length, Minutes, Hours], column => !row.IsBlank(column));

    private bool IsTime(Row row, Column column)
    {
        if (column != Length || Numbers.Whole(row.Text(column)) is not { } number)
        {
            return column != Length || Clock.Minutes(row.Text(column)) is not null;
        }

        // A number that no day has so many periods for is minutes, as a "Duration" of 90 is. A fine grid has room for any.
        // If the periods could not be read, there is nothing to judge that by.
        var isDuration = IsFine && Names.Key(row.Header.NameOf(column)) == "duration";
        return mostInADay > 0
            && number >= shortest
            && (isDuration || number > Math.Min(mostInADay, CourseProblem.MaxPeriodsInADay));
    }

    private int In(Row row, Column column)
    {
        if (!IsTime(row, column))
        {
            return row.Whole(column, 1, CourseProblem.MaxPeriodsInADay) ?? 1;
        }

        var minutes = column == Hours ? row.HoursAsMinutes(column) : row.Minutes(column);
        return minutes is null || shortest == 0 ? 1 : PeriodsFor(row, column, minutes.Value);
    }

    /// <summary>An event may use the changeover after its last period, so an hour's class fits a period of 50 minutes.</summary>
    private int PeriodsFor(Row row, Column column, int minutes)
    {
        var step = shortest + periods.Changeover;
        var length = (minutes + step - 1) / step;
        var told =
            $"{Phrases.Quote(row.Text(column))} is read as {minutes} minutes, "
                + $"which take {Phrases.Count(length, "period")} of {shortest}.";
        if (length > CourseProblem.MaxPeriodsInADay)
        {
            row.Fault(
                column,
                $"is more than the limit of {CourseProblem.MaxPeriodsInADay} periods. Shorten it, or use longer periods."
            );
        }
        else if (!areAlike && length > 1)
        {
            row.Warn(
                column,
                "minutes",
                $"{told} It takes as many of the longer ones. If it should not, give its length in periods."
            );
        }
        else if (column == Length || minutes > (length * step) - periods.Changeover)
        {
            row.Note(column, "minutes", told);
        }

        return length;
    }
}
