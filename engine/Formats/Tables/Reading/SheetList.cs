using Timetabling.Formats.Files;
using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Everything in a folder, a workbook or a file that might hold a table.</summary>
internal sealed class SheetList
{
    private readonly Dictionary<string, int> sheetCounts;
    private readonly Dictionary<string, int> nameCounts;

    public SheetList(string path, string? encoding)
    {
        IsFolder = Directory.Exists(path);
        foreach (var file in IsFolder ? InputFile.FilesIn(path) : [path])
        {
            try
            {
                Sheets.AddRange(Workbooks.IsWorkbook(file) ? Workbooks.SheetsOf(file, encoding) : [CsvSheets.Of(file, encoding)]);
            }
            catch (InputException e) when (IsFolder)
            {
                // A workbook that cannot be opened is a fault only if a table is looked for in it.
                Sheets.Add(new Sheet(file, null, _ => throw e));
            }
        }

        sheetCounts = Sheets.CountBy(sheet => sheet.File).ToDictionary();
        nameCounts = Sheets.CountBy(sheet => sheet.Name).ToDictionary();
    }

    public bool IsFolder { get; }

    public List<Sheet> Sheets { get; } = [];

    /// <summary>Whether its kind of file holds tables. Any other is read only if the user names it.</summary>
    public static bool IsTabular(Sheet sheet) =>
        CsvSheets.IsCsv(sheet.File) || Workbooks.IsWorkbook(sheet.File) || Path.GetExtension(sheet.File) == "";

    /// <summary>A file's name, with that of the sheet if the file has several: "data.xlsx/Rooms".</summary>
    public string FullNameOf(Sheet sheet) =>
        Path.GetFileName(sheet.File) + (sheetCounts[sheet.File] > 1 || (sheet.IsOfWorkbook && !IsFolder) ? $"/{sheet.Name}" : "");

    /// <summary>What --map calls a sheet: its name, unless that would leave a doubt.</summary>
    public string LabelOf(Sheet sheet) =>
        IsFolder && (sheet.IsOfWorkbook || !IsTabular(sheet) || nameCounts[sheet.Name] > 1) ? FullNameOf(sheet) : sheet.Name;

    /// <summary>What a user's name stands for: a file or a sheet, or all the sheets of a workbook.</summary>
    public List<Sheet> Named(string name)
    {
        var key = Names.Key(name);
        Predicate<Sheet>[] tests =
        [
            sheet => FullNameOf(sheet) == name,
            sheet => Path.GetFileName(sheet.File) == name,
            sheet => sheet.Name == name && IsTabular(sheet),
            sheet => key != "" && Names.Key(sheet.Name) == key && IsTabular(sheet),
            sheet => key != "" && Names.Key(sheet.FileStem) == key,
            sheet => key != "" && Names.Key(Path.GetFileName(sheet.File)) == key,
        ];

        // A CSV file comes before a workbook of its name, which is likely what it was saved from.
        var found = tests.Select(Sheets.FindAll).FirstOrDefault(matches => matches.Count > 0) ?? [];
        return found.GroupBy(sheet => sheet.File).MinBy(file => Workbooks.IsWorkbook(file.Key))?.ToList() ?? [];
    }

    /// <summary>Whether a sheet is of a workbook that we wrote a timetable to.</summary>
    public bool IsOfOurTimetable(Sheet sheet) =>
        sheet.IsOfWorkbook
        && (sheet.Name == "result" || sheet.Name.StartsWith("by ", StringComparison.Ordinal))
        && Sheets.Exists(other => other.File == sheet.File && other.Name == "result");
}
