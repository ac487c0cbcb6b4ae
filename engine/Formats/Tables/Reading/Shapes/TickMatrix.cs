using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading.Shapes;

/// <summary>A list given as ticks under headers that are its items: a student in each row, and an exam in each column.</summary>
internal static class TickMatrix
{
    // A column of ones or of yes and no is no exam if its header starts with one of these.
    private static readonly string[] Details = Names.Keys("total count extra resit repeat disability paid");

    /// <summary>Reads a column from those of some positions that hold mostly ticks. False if none does.</summary>
    public static bool TryAdd(Header header, Column column, List<int> positions)
    {
        var candidates = positions.FindAll(at => !IsAboutTheRow(header, at));
        var ticks = new int[header.Row.Cells.Length];
        var others = new int[header.Row.Cells.Length];
        foreach (var row in candidates.Count == 0 ? [] : header.Body.Where(row => !header.IsRepeatedBy(row)))
        {
            foreach (var at in candidates.Where(at => row[at] != ""))
            {
                var counts = CellText.Tick(row[at]) is null ? others : ticks;
                counts[at]++;
            }
        }

        // A stray mark in a column of ticks is refused where it stands, rather than losing the column.
        var ticked = candidates.FindAll(at => ticks[at] > 0 && ticks[at] >= others[at]);
        if (ticked.Count == 0)
        {
            return false;
        }

        header.Sources[column] = Source.Listing(ticked) with
        {
            Ticked = [.. ticked.Select(at => header.Row[at].Replace(';', ',').Replace('\n', ' '))],
        };
        header.Note($"it is read as ticks, with a column for each {column.Name}: {header.NameOf(column)}.");
        var unlike = ticked.FindAll(at => !header.Row[at].Any(char.IsAsciiDigit));
        if (unlike.Count > 0 && 2 * unlike.Count < ticked.Count && !header.Mapped.Contains(column))
        {
            header.Warn(
                $"{Phrases.List(unlike.Select(at => Phrases.Quote(header.Row[at])))} is read as one more "
                    + $"{column.Name}, though the others have codes. "
                    + $"If it is none, add --map {header.Schema.Name}.{NameMap.Ignore}=HEADER."
            );
        }

        return true;
    }

    /// <summary>Notes a fault for each cell of a row that should be a tick or a blank, and is neither.</summary>
    public static void Check(Header header, Source source, Spreadsheets.RawRow row, Faults faults)
    {
        foreach (var at in source.Positions.Where(at => row[at] != "" && CellText.Tick(row[at]) is null))
        {
            faults.Error(
                $"{header.Sheet.Place}, row {row.Number}, column {header.NameOf(at)}: {Phrases.Quote(row[at])} is not a tick. "
                    + "Write x, 1 or yes, or leave the cell blank."
            );
        }
    }

    private static bool IsAboutTheRow(Header header, int position) =>
        header.Schema.Harmless.Contains(header.Keys[position])
        || HarmlessHeaders.NumbersTheRows(header, position)
        || (
            Names.Words(header.Row[position]) is var words
            && (words is ["no" or "number", "of", ..] || (words is [var first, ..] && Details.Contains(first)))
        );
}
