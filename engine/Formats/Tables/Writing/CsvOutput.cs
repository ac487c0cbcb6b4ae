using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Timetabling.Formats.Files;
using Timetabling.Formats.Tables.Values;

namespace Timetabling.Formats.Tables.Writing;

/// <summary>Writes a table as a .csv or .tsv file that a spreadsheet can open without running any of it as a formula.</summary>
internal static class CsvOutput
{
    // Every common delimiter: a spreadsheet set to another would start a new cell, perhaps a formula, at it.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static void Write(string path, OutputTable table)
    {
        using var text = new StringWriter();
        var delimiter = Path.GetExtension(path).Equals(".tsv", StringComparison.OrdinalIgnoreCase) ? "\t" : ",";
        using (
            var csv = new CsvWriter(
                text,
                new CsvConfiguration(CultureInfo.InvariantCulture)
                {
                    Delimiter = delimiter,
                    ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(NeedQuotes),
                }
            )
        )
        {
            foreach (var row in table.Rows.Prepend(table.Header))
            {
                Array.ForEach(row, cell => csv.WriteField(Text(cell)));
                csv.NextRecord();
            }
        }

        // Excel needs a byte-order mark to see UTF-8, but it trips other programs, so plain ASCII goes without.
        var content = text.ToString();
        OutputFile.Write(path, stream =>
            stream.Write(Encoding.UTF8.GetBytes(Ascii.IsValid(content) ? content : $"\uFEFF{content}"))
        );
    }

    /// <summary>An apostrophe keeps a spreadsheet from running text as a formula. Reading takes it off again.</summary>
    private static string Text(object? cell) =>
        cell switch
        {
            string and [var first, ..] and var text when CellText.StartsFormula(first) || first == '\'' => $"'{text}",
            DateOnly date => $"{date:yyyy-MM-dd}",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };
}
