using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>The rows of one table, from each of the files or sheets that hold a part of it.</summary>
internal sealed class Table(Book book, List<Header> headers)
{
    public string Place { get; } = Phrases.List(headers.Select(header => header.Sheet.Place), most: 3);

    public Faults Faults => book.Faults;

    public IReadOnlyList<Header> Headers => headers;

    /// <summary>Is given each row that its status, its role or the user's filter leaves out.</summary>
    public Action<Row>? OnLeftOut { get; set; }

    public bool Has(Column column) => headers.Exists(header => header.Has(column));

    /// <summary>Notes a fault for each of its parts that has none of some columns.</summary>
    public bool HasAny(params Column[] columns)
    {
        var lacking = headers.FindAll(header => !columns.Any(header.Has));
        lacking.ForEach(header => Faults.Error(HeaderFaults.Lacking(header, columns)));
        return lacking.Count == 0;
    }

    /// <summary>The rows as they are read, repeats included.</summary>
    public IEnumerable<Row> Stream() => headers.SelectMany(header => new SheetRows(header, book).Read(OnLeftOut));

    /// <summary>The rows, with any that repeats an earlier one left out. Refuses a table with more than a limit.</summary>
    /// <param name="onDiffering">
    /// Is given a row, the earlier one, and the header of a column that is not read and is all that they differ in.
    /// </param>
    public List<Row> Distinct(int limit, Action<Row, Row, string>? onDiffering = null)
    {
        var rows = new OrderedDictionary<string, Row>();
        var repeats = 0;
        var columns = headers[0].Schema.Columns.Where(Has).Except([Statuses.Status]).ToArray();

        // In a sheet that holds several tables, rows differ in the columns of the others.
        var shared = headers.FindAll(header => book.HoldsSeveralTables(header.Sheet));
        foreach (var row in Stream())
        {
            var key = string.Join('\0', Array.ConvertAll(columns, row.Text));
            if (!rows.TryGetValue(key, out var earlier))
            {
                if (rows.Count >= limit)
                {
                    throw row.Error(OverLimit.Of(limit, "rows"));
                }

                rows.Add(key, row);
            }
            else if (!shared.Contains(row.Header) && row.UnreadDifferencesFrom(earlier) is [var header, ..])
            {
                (onDiffering ?? WarnOfDifference)(row, earlier, header);
            }
            else
            {
                repeats++;
            }
        }

        NoteRepeats(repeats);
        return [.. rows.Values];
    }

    public void NoteRepeats(int repeats)
    {
        if (repeats > 0)
        {
            Faults.Note($"{Place}: {Phrases.Count(repeats, "duplicate row")} counted once.");
        }
    }

    private static void WarnOfDifference(Row row, Row earlier, string header) =>
        row.Warn(
            "differences",
            $"it differs from row {earlier.Number} only in {Phrases.Quote(header)}, which is not read, so the two count as one. "
                + "If they are two, make them differ in a column that is read."
        );
}
