using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using static Timetabling.Formats.Tables.Columns;
using static Timetabling.Formats.Tables.RuleColumns;

namespace Timetabling.Formats.Exams;

/// <summary>The dates, weekdays and hours that a row of an exam session's rules names.</summary>
internal sealed class RuleTimes(ExamProblem problem, List<Row> rows, DateOrder? order)
{
    public static readonly Column From = Optionally(Date);
    public static readonly Column Until = Column.Optional("until", "end_date last_date to by deadline");
    public static readonly Column Weekdays = Column.Optional("day", "weekday weekdays");

    private const int Noon = 12 * 60;
    private const int Evening = 17 * 60;

    private readonly Dates dates = new(
        rows,
        [From, Until],
        order,
        problem.Periods.Select((_, p) => problem.DateOf(p)).ToHashSet()
    );

    /// <summary>
    /// The hours that a word such as "mornings" stands for, in minutes after midnight; null for any other text.
    /// </summary>
    public static Extent? PartOfDay(Row row) =>
        Names.Key(row.Text(At)).TrimEnd('s') switch
        {
            "morning" or "am" => new Extent(0, Noon),
            "afternoon" => new Extent(Noon, Evening),
            "pm" => new Extent(Noon, Limits.MinutesInADay),
            "evening" => new Extent(Evening, Limits.MinutesInADay),
            _ => null,
        };

    /// <summary>The column in which a row names weekdays, if it does. Beside a date, a weekday only repeats it.</summary>
    public static Column? WeekdayColumn(Row row)
    {
        var isWeekdays = row.Text(From) is { Length: <= CellText.LongestValue } text && !text.Any(char.IsAsciiDigit)
            && WeekText.Days(text) is not null;
        var isOneDate = !row.IsBlank(From) && row.IsBlank(Until);
        return isWeekdays ? From
            : row.IsBlank(Weekdays) || isOneDate ? null
            : Weekdays;
    }

    /// <summary>Null if the cell is blank, or a fault has been noted.</summary>
    public int? DayIn(Row row, Column column) => dates.Of(row, column)?.DayNumber;

    /// <summary>Whether a period is on a row's days, which are all if it names none. Null if they could not be read.</summary>
    public Func<Period, bool>? DaysOf(Row row)
    {
        var column = WeekdayColumn(row);
        var weekdays = column is null ? null : row.Read(column, WeekText.Days, "Write weekdays such as Tue, or Mon-Wed.");
        var hasFirst = column != From && !row.IsBlank(From);
        var first = hasFirst ? DayIn(row, From) : null;
        var last = DayIn(row, Until);
        return (hasFirst && first is null) || (last is null && !row.IsBlank(Until)) || (column is not null && weekdays is null)
            ? null
            : period => !(period.Day < first) && !(period.Day > (last ?? first)) && weekdays?.Contains(period.Weekday) != false;
    }

    /// <summary>Whether an exam in a period lies within a row's hours. For a part of the day, it need only start there.</summary>
    public Func<int, int, bool> HoursOf(Row row)
    {
        if (PartOfDay(row) is { } part)
        {
            return (_, period) =>
                problem.Periods[period].StartMinute >= part.From && problem.Periods[period].StartMinute < part.To;
        }

        var (start, end) = Lengths.Hours(row, At);
        return (e, period) =>
            !(problem.Periods[period].Start < start)
            && !(problem.Periods[period].StartMinute + problem.MinutesOf(new Entry(e, period)) > end?.ToTimeSpan().TotalMinutes);
    }

    /// <summary>A row's hours, on each of its days that has a period.</summary>
    public IEnumerable<Extent> ExtentsOf(Row row)
    {
        var (start, end) = PartOfDay(row) is null ? Lengths.Hours(row, At) : default;
        var hours = PartOfDay(row) ?? RuleTable.ClosedBy(start, end);
        return from period in problem.Periods.Where(DaysOf(row) ?? (_ => false)).DistinctBy(period => period.Day)
               let midnight = Extent.Of(period.Day, TimeOnly.MinValue, 0).From
               select new Extent(midnight + hours.From, midnight + hours.To);
    }
}
