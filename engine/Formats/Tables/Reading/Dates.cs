using Timetabling.Formats.Tables.Values;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Reads a table's dates, settling from all of them together whether the day or the month comes first.</summary>
internal sealed class Dates
{
    private readonly Dictionary<string, DateText> parsed = [];
    private readonly DateOrder? order;

    /// <param name="known">Dates that the table is expected to name. If they fit only one order, that settles it.</param>
    public Dates(IEnumerable<Row> rows, Column[] columns, DateOrder? given, IReadOnlySet<DateOnly>? known = null)
    {
        (Row Row, Column Column)? doubtful = null;
        foreach (var row in rows)
        {
            foreach (var column in columns.Where(column => !parsed.ContainsKey(row.Text(column))))
            {
                var date = DateText.Parse(row.Text(column));
                parsed[row.Text(column)] = date;
                doubtful ??= date.DayFirst != date.MonthFirst ? (row, column) : null;
            }
        }

        order = given ?? Favoured(date => date is not null) ?? Favoured(date => date is { } day && known?.Contains(day) == true);
        if (order is null && doubtful is var (at, cell))
        {
            at.Fault(
                cell,
                "could have the day or the month first, and the other dates do not settle it. "
                    + "Give --date-order dmy or --date-order mdy, or write dates as 2027-01-31."
            );
        }
    }

    /// <summary>Null if the cell is blank or a fault has been noted.</summary>
    public DateOnly? Of(Row row, Column column) =>
        order is null && parsed[row.Text(column)] is var both && both.DayFirst != both.MonthFirst
            ? null
            : row.Read(
                column,
                text => parsed[text].In(order ?? DateOrder.Dmy),
                "Write a date such as 2027-01-31, and all the column's dates in one order."
            );

    /// <summary>The order under which more of the dates pass a test, if either does better.</summary>
    private DateOrder? Favoured(Func<DateOnly?, bool> passes) =>
        (parsed.Values.Count(date => passes(date.DayFirst)) - parsed.Values.Count(date => passes(date.MonthFirst))) switch
        {
            > 0 => DateOrder.Dmy,
            < 0 => DateOrder.Mdy,
            _ => null,
        };
}
