using Timetabling.Formats.Tables.Reading.Shapes;
using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>The rows that one sheet gives a table. Each that has anything in it is given, or counted with a reason.</summary>
internal sealed class SheetRows(Header header, Book book)
{
    private readonly UnreadColumns unread = book.UnreadColumnsOf(header);
    private readonly List<Source> ticks = [.. header.Sources.Values.Where(source => !source.Ticked.IsEmpty)];
    private readonly Column[] statusColumns = Array.FindAll([Statuses.Status, Statuses.Role], header.Has);
    private readonly Dictionary<(Column, string), bool?> verdicts = [];

    // By the column that decided and its value.
    private readonly OrderedDictionary<(int Position, string Value), int> leftOut = [];
    private readonly OrderedDictionary<(int Position, string Value), int> unknown = [];

    private Faults Faults => book.Faults;

    private string Place => header.Sheet.Place;

    /// <param name="onLeftOut">Is given each row that its status, its role or the user's filter leaves out.</param>
    public IEnumerable<Row> Read(Action<Row>? onLeftOut)
    {
        ReportTitle();
        var any = false;
        foreach (var raw in header.Body)
        {
            var row = new Row(book, header, raw);
            if (!IsData(row, raw))
            {
                continue;
            }

            any = true;
            var filtered = RowFilter.Refusing(header.Filters, raw);
            if (filtered is null)
            {
                unread.See(raw);
            }

            if ((filtered ?? RefusingStatus(raw)) is { } position)
            {
                Tally(leftOut, position, raw);
                onLeftOut?.Invoke(row);
                continue;
            }

            ticks.ForEach(source => TickMatrix.Check(header, source, raw, Faults));
            yield return row;
        }

        ReportCounts(any);
    }

    private static void Tally(OrderedDictionary<(int, string), int> counts, int position, RawRow raw) =>
        counts[(position, raw[position])] = counts.GetValueOrDefault((position, raw[position])) + 1;

    private static string Counted(IEnumerable<KeyValuePair<(int Position, string Value), int>> counts) =>
        Phrases.List(counts.Select(count => $"{Phrases.Quote(count.Key.Value)} ({Phrases.Count(count.Value, "row")})"));

    private bool IsData(Row row, RawRow raw)
    {
        if (header.IsRepeatedBy(raw) || raw is { Cells: ["```", ..], FilledCells: 1 })
        {
            row.Note("repeats", "it only repeats the header or ends the table, and is not read.");
            return false;
        }

        if (header.CommentMark is { } mark && raw[0].StartsWith(mark, StringComparison.Ordinal))
        {
            row.Warn(
                "comments",
                $"it starts with {Phrases.Quote(mark)}, as the header does, so it is taken for a comment and not read."
            );
            return false;
        }

        switch (Totals.IsTotal(raw, header))
        {
            case true:
                row.Note("totals", "taken for a total, and not read.");
                return false;
            case null:
                var label = Phrases.Quote(raw.Cells.First(cell => cell != ""));
                row.Warn("totals", $"{label} is read as a name. If the row is a total, remove it.");
                break;
        }

        var width = header.Row.Cells.Length;
        if (!header.Sheet.IsOfWorkbook && raw.Cells.Length > width && raw.Cells.Skip(width).Any(cell => cell != ""))
        {
            var others = header.Row.IsBlank ? "the other rows" : "the header";
            row.Fault($"it has more cells than {others}. Put quotes round a cell that holds a comma or a semicolon.");
            return false;
        }

        return true;
    }

    /// <summary>The position of a status or a role that leaves a row out. Values that the user says to keep are kept.</summary>
    private int? RefusingStatus(RawRow raw)
    {
        foreach (var column in statusColumns)
        {
            var position = header.Sources[column].Parts[0][0];
            var value = raw[position];
            if (value == "" || RowFilter.AreKeeping(header.Filters, position, raw))
            {
                continue;
            }

            if (!verdicts.TryGetValue((column, value), out var counts))
            {
                counts = Statuses.Counts(column, value);
                verdicts[(column, value)] = counts;
            }

            if (counts == false)
            {
                return position;
            }

            if (counts is null)
            {
                Tally(unknown, position, raw);
            }
        }

        return null;
    }

    /// <summary>A row above the header that is as full as the header may be data, or the true header.</summary>
    private void ReportTitle()
    {
        static bool IsForExcel(RawRow row) => row[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase);

        foreach (var above in header.Division.Top.Where(row => row.Number <= header.Row.Number && !IsForExcel(row)))
        {
            if (above.Number < header.Row.Number || header.Row.IsBlank)
            {
                var text = Phrases.Quote(string.Join(", ", above.Cells.Where(cell => cell != "")));
                var isSerious = !header.Row.IsBlank && above.FilledCells >= Math.Max(2, header.Row.FilledCells);
                Faults.Add(
                    new Warning($"{Place}, row {above.Number}: {text} stands above the table, and is not read.", isSerious),
                    $"{Place} titles",
                    $"row {above.Number}"
                );
            }
        }
    }

    private void ReportCounts(bool hasRows)
    {
        var table = header.Schema.Name;
        if (!hasRows)
        {
            Faults.Add(new Warning($"{Place}: it has a header but no rows.", IsSerious: header.Schema.IsEssential));
        }

        foreach (var column in leftOut.GroupBy(count => count.Key.Position))
        {
            Faults.Note($"{Place}: left out, where {header.NameOf(column.Key)} is {Counted(column)}.");
        }

        foreach (var column in unknown.GroupBy(count => count.Key.Position))
        {
            var example = $"{header.NameOf(column.Key)}:{column.First().Key.Value}";
            Faults.Warn(
                $"{Place}: {header.NameOf(column.Key)} is {Counted(column)}, which is not known, "
                    + "so those rows are kept. To leave them out, "
                    + $"add {Mapping.Option($"{table}.{NameMap.Skip}", example)}; to keep them, "
                    + $"{Mapping.Option($"{table}.{NameMap.Keep}", example)}."
            );
        }

        foreach (
            var filter in header.Filters.Where(filter => filter.Verb == NameMap.Only && hasRows && !unread.HasSeenARow).Take(1)
        )
        {
            Faults.Warn(
                $"{Place}: no row is left, once {header.NameOf(filter.Position)} must be {Phrases.Quote(filter.Value)}. "
                    + "Check the value."
            );
        }
    }
}
