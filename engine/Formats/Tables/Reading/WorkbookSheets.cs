using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Timetabling.Formats.Files;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>The sheets of an .xlsx workbook. Typed cells become the text that they would have in a CSV file.</summary>
internal static class WorkbookSheets
{
    private const int MostColumns = 256;

    // The library makes up every blank cell before the last, so one stray value can stand for billions.
    private const int MostRows = 1 << 20;
    private const int WidestSheet = 1 << 14;
    private const long MostCells = (long)MostRows * MostColumns;

    // The library looks up Windows-1252 even for workbooks that do not use it.
    static WorkbookSheets() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool IsWorkbook(string path) => Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xlsm";

    public static List<Sheet> Of(string path)
    {
        var bytes = InputFile.ReadBytes(path);
        return Guarded(path, () =>
        {
            // The archive reader stops at each part's stated length, so a false one gains nothing.
            using var archive = new ZipArchive(new MemoryStream(bytes));
            if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
            {
                throw new InputException(
                    $"{path}: unpacked, it is over the limit of {Limits.UnpackedWorkbookBytes >> 20} MB. Save its tables as CSV files."
                );
            }

            var reader = ExcelReaderFactory.CreateOpenXmlReader(ErrorCells.AsText(archive) ?? new MemoryStream(bytes));
            var sheets = new List<Sheet>();
            do
            {
                var (index, name) = (sheets.Count, reader.Name ?? throw new InvalidDataException("A sheet has no name"));
                sheets.Add(new Sheet(name, $"{Path.GetFileName(path)}, sheet {name}", () => [Rows(reader, index, path)]));
            } while (reader.NextResult());
            return sheets;
        });
    }

    private static IEnumerable<RawRow> Rows(IExcelDataReader reader, int index, string path)
    {
        Guarded(path, () =>
        {
            reader.Reset();
            return Enumerable.Range(0, index).All(_ => reader.NextResult());
        });

        var (rows, columns) = (reader.RowCount, reader.FieldCount);
        if (rows is < 0 or > MostRows || columns is < 0 or > WidestSheet || (long)rows * columns > MostCells)
        {
            throw new InputException(
                $"{path}, sheet {reader.Name}: it reaches too far to be read. Copy its table, without the blank rows and "
                    + "columns around it, to a new sheet."
            );
        }

        // A value merged down several rows, as a date often is, belongs to each of them.
        var merged = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        var carried = new Dictionary<int, (int LastRow, string Text)>();
        for (var row = 0; Guarded(path, () => reader.Read() ? Cells(reader) : null) is { } cells; row++)
        {
            foreach (var range in merged[row].Where(range => (uint)range.FromColumn < cells.Length))
            {
                carried[range.FromColumn] = (range.ToRow, cells[range.FromColumn]);
            }

            foreach (var (column, (lastRow, text)) in carried)
            {
                cells[column] = row <= lastRow ? text : cells[column];
            }

            yield return new RawRow(row + 1, cells);
        }
    }

    private static string[] Cells(IExcelDataReader reader)
    {
        var cells = new string[Math.Min(reader.FieldCount, MostColumns)];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = ToTheSecond(reader.GetValue(i)) switch
            {
                null => "",
                string text => text,

                // A time of day is a moment on the first day of the spreadsheet's calendar.
                DateTime { Year: < 1905 } time => $"{time:HH:mm:ss}",
                DateTime moment => moment.TimeOfDay == TimeSpan.Zero ? $"{moment:yyyy-MM-dd}" : $"{moment:yyyy-MM-dd HH:mm:ss}",
                TimeSpan length => $"{(long)length.TotalHours}:{length:mm\\:ss}",

                // A format such as 00000 is how a spreadsheet shows an id's zeros.
                double number
                    when reader.GetNumberFormatString(i) is ['0', '0', ..] format
                        && !format.AsSpan().ContainsAnyExcept('0')
                        && double.IsInteger(number) => number.ToString(format, CultureInfo.InvariantCulture),
                var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
            };
        }

        return cells;
    }

    /// <summary>A spreadsheet's 9:30 is a fraction of a day, which may fall a hair short of it.</summary>
    private static object? ToTheSecond(object? value) =>
        value switch
        {
            DateTime moment => new DateTime(Rounded(moment.Ticks)),
            TimeSpan length => new TimeSpan(Rounded(length.Ticks)),
            _ => value,
        };

    private static long Rounded(long ticks) =>
        (ticks + (TimeSpan.TicksPerSecond / 2)) / TimeSpan.TicksPerSecond * TimeSpan.TicksPerSecond;

    /// <summary>A damaged workbook can fail in the archive, the XML or the library, each with exceptions of its own.</summary>
    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (InputException or OutOfMemoryException))
        {
            throw new InputException(
                $"{path}: this is not a workbook that can be read ({e.Message}). Open it, and save it as .xlsx with no password."
            );
        }
    }
}
