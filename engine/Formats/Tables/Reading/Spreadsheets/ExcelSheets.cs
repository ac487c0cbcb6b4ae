using System.Globalization;
using System.Text;
using ExcelDataReader;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading.Spreadsheets;

/// <summary>The sheets of an Excel workbook. Typed cells become the text that they would have in a CSV file.</summary>
internal static class ExcelSheets
{
    // The library looks up Windows-1252 even for workbooks that do not use it.
    static ExcelSheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static List<Sheet> OfXlsx(string path, Stream workbook) =>
        SheetsOf(path, ExcelReaderFactory.CreateOpenXmlReader(workbook));

    public static List<Sheet> OfXls(string path, byte[] bytes)
    {
        var sheets = SheetsOf(path, ExcelReaderFactory.CreateReader(new MemoryStream(bytes)));
        if (XlsErrors.FirstIn(bytes) is { } cell)
        {
            var caveat = new Warning(
                $"{Path.GetFileName(path)}: cell {cell} of a sheet holds an error such as #N/A, and in an .xls file those are "
                    + "read as blank. Save it as .xlsx to have each one named.",
                IsSerious: true
            );
            sheets.ForEach(sheet => sheet.Caveat = caveat);
        }

        return sheets;
    }

    private static List<Sheet> SheetsOf(string path, IExcelDataReader reader)
    {
        var sheets = new List<Sheet>();
        do
        {
            var index = sheets.Count;
            var name = reader.Name ?? throw new InvalidDataException("It has no sheets");
            sheets.Add(new Sheet(path, name, sheet => [Rows(reader, index, sheet)]));
        } while (reader.NextResult());
        return sheets;
    }

    private static IEnumerable<RawRow> Rows(IExcelDataReader reader, int index, Sheet sheet)
    {
        Workbooks.Guarded(sheet.File, () =>
        {
            reader.Reset();
            return Enumerable.Range(0, index).All(_ => reader.NextResult());
        });

        var rows = reader.RowCount;
        var columns = reader.FieldCount;
        if (
            rows is < 0 or > Workbooks.MostRows
            || columns is < 0 or > Workbooks.MostColumns
            || (long)rows * columns > Workbooks.MostCells
        )
        {
            throw Workbooks.TooFar(sheet);
        }

        var ranges = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        var merged = new MergedCells();
        for (var row = 0; Workbooks.Guarded(sheet.File, () => reader.Read() ? Cells(reader) : null) is { } cells; row++)
        {
            foreach (var range in ranges[row].Where(range => (uint)range.FromColumn < cells.Count))
            {
                merged.Add(range.FromColumn, range.ToRow, cells[range.FromColumn]);
            }

            yield return RawRow.Of(sheet.Place, row + 1, merged.FillIn(row, cells));
        }
    }

    /// <summary>Up to the last that has a value.</summary>
    private static List<string> Cells(IExcelDataReader reader)
    {
        var count = reader.FieldCount;
        while (count > 0 && reader.GetValue(count - 1) is null)
        {
            count--;
        }

        var cells = new List<string>(count);
        for (var i = 0; i < count; i++)
        {
            cells.Add(Text(reader, i));
        }

        return cells;
    }

    private static string Text(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => "",
            string text => text,
            DateTime moment => TypedCells.Of(moment),
            TimeSpan length => TypedCells.Of(length),

            // A format such as 00000 is how a spreadsheet shows an id's zeros.
            double number
                when reader.GetNumberFormatString(column) is ['0', '0', ..] format
                    && !format.AsSpan().ContainsAnyExcept('0')
                    && double.IsInteger(number) => number.ToString(format, CultureInfo.InvariantCulture),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };
}
