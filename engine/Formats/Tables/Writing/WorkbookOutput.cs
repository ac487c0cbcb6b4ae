using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Timetabling.Formats.Files;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Writing;

/// <summary>
/// Writes tables as the sheets of an .xlsx workbook. Text goes in as text, so nothing becomes a formula or loses zeros.
/// </summary>
internal static partial class WorkbookOutput
{
    // Excel's limit, less the header. A longer table goes on in further sheets.
    private const int RowsInASheet = 1_048_575;

    // Excel's limit.
    private const int CharactersInACell = 32_767;

    // A column is as wide as the longest text in its first rows, with a margin, but never a sliver or a screenful.
    private const int RowsMeasured = 500;
    private const int Margin = 2;
    private const int NarrowestColumn = 8;
    private const int WidestColumn = 60;

    /// <summary>Whether one sheet would hold all of a table's rows, and each of its cells whole.</summary>
    public static bool FitsASheet(OutputTable table) =>
        !table.Rows.Skip(RowsInASheet).Any()
        && !table.Rows.SelectMany(row => row).Any(cell => cell is string { Length: > CharactersInACell });

    public static void Write(string path, IEnumerable<OutputTable> tables) =>
        OutputFile.Write(path, stream => WriteAsync(stream, tables).GetAwaiter().GetResult());

    private static async Task WriteAsync(Stream stream, IEnumerable<OutputTable> tables)
    {
        await using var workbook = await Spreadsheet.CreateNewAsync(
            stream,
            new SpreadCheetahOptions { DefaultDateTimeFormat = NumberFormat.Custom("yyyy-mm-dd") }
        );
        var bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        foreach (var table in tables)
        {
            foreach (var (part, rows) in table.Rows.Chunk(RowsInASheet).DefaultIfEmpty([]).Index())
            {
                var layout = new WorksheetOptions { FrozenRows = 1 };
                for (var column = 0; column < table.Header.Length; column++)
                {
                    var widest = rows.Take(RowsMeasured).Prepend(table.Header).Max(row => $"{row[column]}".Length);
                    layout.Column(column + 1).Width = Math.Clamp(widest + Margin, NarrowestColumn, WidestColumn);
                }

                await workbook.StartWorksheetAsync(part == 0 ? table.Name : $"{table.Name} {part + 1}", layout);
                await workbook.AddHeaderRowAsync(table.Header, bold);
                foreach (var row in rows)
                {
                    await workbook.AddRowAsync(Array.ConvertAll(row, Cell));
                }
            }
        }

        await workbook.FinishAsync();
    }

    private static DataCell Cell(object? value) =>
        value switch
        {
            null or "" => default,
            int number => new DataCell(number),
            long number => new DataCell(number),
            DateOnly date => new DataCell(date.ToDateTime(TimeOnly.MinValue)),
            _ => new DataCell(Escaped(Phrases.Cut($"{value}", CharactersInACell).ToString())),
        };

    /// <summary>A workbook holds a character that XML forbids as its code, as in _xFFFE_, which its readers turn back.</summary>
    private static string Escaped(string text) => NeedsEscape().Replace(text, found => $"_x{(int)found.Value[0]:X4}_");

    // What XML forbids; either half of a surrogate pair without the other; and the start of text that looks like an escape.
    [GeneratedRegex(
        @"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]"
            + @"|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]"
            + "|_(?=x[0-9A-Fa-f]{4}_)"
    )]
    private static partial Regex NeedsEscape();
}
