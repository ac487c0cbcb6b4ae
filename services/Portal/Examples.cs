using System.Globalization;
using CsvHelper;
using Google.Protobuf;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using Timetabling.V1;

namespace Timetabling.Portal;

/// <summary>The examples: to import as they are, or to download as workbooks, with or without their rows.</summary>
internal static class Examples
{
    /// <summary>In characters: enough for a template's headings and for a date.</summary>
    private const int ColumnWidth = 18;

    /// <param name="kind">"exams", "courses" or "university". Any other has no files.</param>
    public static Upload Upload(string kind)
    {
        var assembly = typeof(Examples).Assembly;
        var names = assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith($"{kind}/", StringComparison.Ordinal))
            .Order();
        return new()
        {
            Files =
            {
                names.Select(name => new V1.File
                {
                    Name = Links.IdOf(name),
                    Content = ByteString.FromStream(assembly.GetManifestResourceStream(name)),
                }),
            },
        };
    }

    /// <summary>Every column is formatted as text, so that a spreadsheet leaves ids' zeros and ranges of weeks alone.</summary>
    public static async Task<IResult> Workbook(string kind, string use)
    {
        if (Upload(kind).Files is not { Count: > 0 } files || use is not ("template" or "example"))
        {
            return Results.NotFound();
        }

        using var bytes = new MemoryStream();
        await using var workbook = await Spreadsheet.CreateNewAsync(bytes);
        var bold = workbook.AddStyle(new Style { Font = { Bold = true } });
        var text = new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) };
        foreach (var file in files)
        {
            using var rows = new CsvParser(new StringReader(file.Content.ToStringUtf8()), CultureInfo.InvariantCulture);
            await rows.ReadAsync();
            var layout = new WorksheetOptions { FrozenRows = 1 };
            foreach (var column in Enumerable.Range(1, rows.Count).Select(layout.Column))
            {
                column.Width = ColumnWidth;
                column.DefaultStyle = text;
            }

            await workbook.StartWorksheetAsync(Path.GetFileNameWithoutExtension(file.Name), layout);
            await workbook.AddHeaderRowAsync(rows.Record!, bold);
            while (use == "example" && await rows.ReadAsync())
            {
                await workbook.AddRowAsync(Array.ConvertAll(rows.Record!, cell => new DataCell(cell == "" ? null : cell)));
            }
        }

        await workbook.FinishAsync();
        return Results.File(
            bytes.ToArray(),
            "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            $"{kind}-{use}.xlsx"
        );
    }
}
