using System.Text.RegularExpressions;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>The rows under a header, without those that are blank, that repeat the header, or that give a total.</summary>
internal sealed partial class Table(string place, Header header, Faults faults)
{
    public string Place => place;

    public Faults Faults => faults;

    public bool Has(Column column) => header.Positions.ContainsKey(column);

    /// <summary>The header that a column was found under; empty if it is absent.</summary>
    public string HeaderOf(Column column) => Has(column) ? CellText.Clean(header.Row.Cells[header.Positions[column]]) : "";

    /// <summary>Notes a fault unless the table has one of some columns.</summary>
    public bool HasAny(params Column[] columns)
    {
        if (!columns.Any(Has))
        {
            faults.Error(
                $"{place}, row {header.Row.Number}: there is no {columns[0].Name} column. Add one, or name yours with --map."
            );
        }

        return columns.Any(Has);
    }

    /// <summary>The rows as they are read, repeats included.</summary>
    public IEnumerable<Row> Stream()
    {
        var any = false;
        foreach (var raw in header.Rows.Where(raw => raw.Number > header.Row.Number && !IsFiller(raw)))
        {
            var row = new Row(this, header, raw);
            if (IsTotal(row, raw))
            {
                faults.Warn("totals", $"{row.Place}: taken for a total, and not read.");
            }
            else if (raw.Cells.Skip(header.Row.Cells.Length).Any(cell => cell != ""))
            {
                row.Fault("it has more cells than the header. Put quotes round a cell that holds a comma or a semicolon.");
            }
            else
            {
                any = true;
                yield return row;
            }
        }

        if (!any)
        {
            faults.Warn("empty tables", $"{place}: it has a header but no rows.");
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

            rows.Add(rows.Count < limit ? row : throw row.Error(OverLimit.Of(limit, "rows")));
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

    /// <summary>A blank row, the header again, or the fence of a table copied from a chat or a wiki.</summary>
    private bool IsFiller(RawRow raw) =>
        raw.Cells.All(cell => CellText.Clean(cell) is "" or "```")
        || (raw.Cells[0] == header.Row.Cells[0] && raw.Cells.SequenceEqual(header.Row.Cells));

    /// <summary>A name may start with "Total" too, so a row that could be either is kept, with a warning.</summary>
    private bool IsTotal(Row row, RawRow raw)
    {
        var at = Array.FindIndex(raw.Cells, cell => CellText.Clean(cell) != "");
        var label = CellText.Clean(raw.Cells[at]);
        if (TotalWord().Match(label) is not { Success: true } word)
        {
            return false;
        }

        if (Schema.Key(label[word.Length..]) == "")
        {
            return true;
        }

        if (!raw.Cells.Skip(at + 1).All(cell => FigureOrBlank().IsMatch(CellText.Clean(cell))))
        {
            return false;
        }

        if (TotalPhrase().IsMatch(label) || header.Positions.Keys.Any(column => column.IsRequired && row.IsBlank(column)))
        {
            return true;
        }

        faults.Warn("totals", $"{row.Place}: {Phrases.Quote(label)} is read as a name. If the row is a total, remove it.");
        return false;
    }

    [GeneratedRegex(@"^\W*(grand[ _-]?|sub[ _-]?)?totals?\b", RegexOptions.IgnoreCase)]
    private static partial Regex TotalWord();

    [GeneratedRegex(
        """
            ^\W*( grand | sub | totals?\ *[:=(] | totals?\ +(for|of|in|all|number)\b
                | totals?\ +(students|candidates|enroll?ments|entries|exams|events|courses|groups|teachers|periods
                            |rooms|seats|places|capacity|hours|minutes|rows|records|count)\b[^a-z]*$ )
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex TotalPhrase();

    [GeneratedRegex(@"^[0-9 ,.:]*$")]
    private static partial Regex FigureOrBlank();
}
