using System.IO.Compression;
using Timetabling.Formats.Files;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading.Spreadsheets;

/// <summary>Opens a workbook by what it holds, since programs often give one the extension of another format.</summary>
internal static class Workbooks
{
    /// <summary>The size of a sheet in Excel and in LibreOffice.</summary>
    public const int MostRows = 1 << 20;
    public const int MostColumns = 1 << 14;

    // Blank cells are walked too, and one stray value in a sheet's far corner makes billions of them. This many leaves room
    // for the longest sheet at 256 columns.
    public const long MostCells = 1 << 28;

    public static bool IsWorkbook(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xls" or ".xlsb" or ".ods";

    public static List<Sheet> SheetsOf(string path, string? encoding)
    {
        var bytes = InputFile.ReadBytes(path);
        var isNamedXls = Path.GetExtension(path).Equals(".xls", StringComparison.OrdinalIgnoreCase);
        if (isNamedXls && bytes.AsSpan().TrimStart(" \t\r\n\uFEFF"u8) is [(byte)'<', ..])
        {
            throw new InputException(
                $"{path}: this is a web page or XML, though its name ends in .xls. Open it, and save it as .xlsx."
            );
        }

        return Guarded(path, () => bytes switch
            {
                [(byte)'P', (byte)'K', 3 or 5, ..] => Unzipped(path, bytes),

                // A compound file, or the first record of an Excel file from before those.
                [0xD0, 0xCF, ..] or [0x09, 0 or 2 or 4 or 8, ..] => ExcelSheets.OfXls(path, bytes),

                // Record systems export tab-separated text as .xls, which Excel opens.
                _ when isNamedXls => [CsvSheets.Of(path, encoding)],
                _ => throw new InvalidDataException("It is not a zip archive"),
            });
    }

    public static InputException TooFar(Sheet sheet) =>
        new(
            $"{sheet.Place}: it reaches too far to be read. Copy its table, without the blank rows and columns around it, "
                + "to a new sheet."
        );

    /// <summary>A damaged workbook can fail in the archive, the XML or the library, each with exceptions of its own.</summary>
    public static T Guarded<T>(string path, Func<T> read)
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

    private static List<Sheet> Unzipped(string path, byte[] bytes)
    {
        // The archive reader stops at each part's stated length, so a false one gains nothing.
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            throw new InputException(
                $"{path}: unpacked, it is over the limit of {Limits.UnpackedWorkbookBytes >> 20} MB. "
                    + "Save its tables as CSV files."
            );
        }

        if (archive.GetEntry("xl/workbook.bin") is not null)
        {
            throw new InputException($"{path}: this is a binary workbook (.xlsb), which cannot be read. Save it as .xlsx.");
        }

        var parts = new XmlParts(path, archive);
        return archive.GetEntry(OdsSheets.Content) is not null
            ? OdsSheets.Of(path, bytes)
            : ExcelSheets.OfXlsx(path, parts.NeedCopying ? XlsxCopy.Of(archive) : new MemoryStream(bytes));
    }
}
