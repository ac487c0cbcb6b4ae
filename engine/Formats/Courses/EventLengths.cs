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

    public int Of(Row row)
    {
        var column = Array.Find([Length, Minutes, Hours], candidate => !row.IsBlank(candidate));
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

    private int In(Row row, Column column)
    {
        var number = Numbers.Whole(row.Text(column));

        // A number that no day has so many periods for is minutes, as a "Duration" of 90 is.
        // If the periods could not be read, there is nothing to judge that by.
        var isMinutes = mostInADay > 0 && number > mostInADay && number >= shortest;
        if (column == Length && !isMinutes && (number is not null || Clock.Minutes(row.Text(column)) is null))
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
