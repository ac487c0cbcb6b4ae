using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>The rows under a header, without those that are blank, that repeat the header, or that give a total.</summary>
internal sealed class Table(string place, Header header, Faults faults)
{
    public string Place => place;

    public Faults Faults => faults;

    public bool Has(Column column) => header.Positions.ContainsKey(column);

    /// <summary>Notes a fault unless the table has one of some columns.</summary>
    public bool HasAny(params Column[] columns)
    {
        if (!columns.Any(Has))
        {
            faults.Error($"{place}, row {header.Row.Number}: there is no {columns[0].Name} column. Add one, or name yours with --map.");
        }

        return columns.Any(Has);
    }

    /// <summary>The rows as they are read, repeats included.</summary>
    public IEnumerable<Row> Stream()
    {
        var width = Array.FindLastIndex(header.Row.Cells, cell => cell != "") + 1;
        var (firstColumn, firstAt) = header.Positions.MinBy(entry => entry.Value);
        foreach (var raw in header.Rows.Where(raw => raw.Number > header.Row.Number))
        {
            var row = new Row(this, header, raw);
            if (header.Positions.Keys.All(row.IsBlank) && raw.Cells.All(cell => CellText.Clean(cell) == ""))
            {
                continue;
            }

            var first = row.Text(firstColumn);
            if (first == CellText.Clean(header.Row.Cells[firstAt]) && header.Positions.All(at => row.Text(at.Key) == CellText.Clean(header.Row.Cells[at.Value])))
            {
                continue;
            }

            if (IsTotal(first) || IsTotal(CellText.Clean(raw.Cells[0])))
            {
                faults.Warn("totals", $"{row.Place}: taken for a total, and not read.");
            }
            else if (raw.Cells.Length > header.Row.Cells.Length && raw.Cells.Skip(width).Any(cell => cell != ""))
            {
                row.Fault("it has more cells than the header. Put quotes round a cell that holds a comma or a semicolon.");
            }
            else
            {
                yield return row;
            }
        }
    }

    /// <summary>The rows, with any that repeats an earlier one left out. Refuses a table with more than a limit.</summary>
    public List<Row> Distinct(int limit)
    {
        var (rows, seen, repeats) = (new List<Row>(), new HashSet<string>(), 0);
        foreach (var row in Stream())
        {
            if (!seen.Add(string.Join('\0', header.Positions.Keys.Select(row.Text))))
            {
                repeats++;
                continue;
            }

            rows.Add(rows.Count < limit ? row : throw row.Error($"there are more than the limit of {limit:N0} rows. Split the problem up."));
        }

        WarnOfRepeats(repeats);
        return rows;
    }

    public void WarnOfRepeats(int repeats)
    {
        if (repeats > 0)
        {
            faults.Warn("duplicates", $"{place}: {Phrases.Count(repeats, "duplicate row")} counted once.");
        }
    }

    private static bool IsTotal(string text) => text.Length is >= 5 and <= 13 && Schema.Key(text) is "total" or "totals" or "grandtotal";
}
