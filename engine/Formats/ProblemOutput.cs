using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;

namespace Timetabling.Formats;

/// <summary>Writes a problem as a workbook, or as CSV files in a folder. It never replaces a file.</summary>
internal static class ProblemOutput
{
    public static void EnsureFree(string path)
    {
        if (path == "" || File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFiles(path).Any(CsvSheets.IsCsv)))
        {
            throw new InputException($"{path}: there is data here already. Name a new folder, or a new .xlsx file.");
        }

        if (Workbooks.IsWorkbook(path) && Path.GetExtension(path).ToLowerInvariant() is not (".xlsx" or ".xlsm"))
        {
            throw new InputException($"{path}: this kind of workbook is read, but not written. End the name in .xlsx.");
        }
    }

    public static void Write(Problem problem, string path)
    {
        EnsureFree(path);
        var tables = ProblemFiles.Of(problem).ProblemSheets().ToList();
        if (!Workbooks.IsWorkbook(path))
        {
            tables.ForEach(table => CsvOutput.Write(Path.Combine(path, $"{table.Name}.csv"), table));
        }
        else if (tables.Find(table => !WorkbookOutput.FitsASheet(table)) is { } large)
        {
            throw new InputException($"{path}: the {large.Name} are too many for one sheet. Name a folder instead.");
        }
        else
        {
            WorkbookOutput.Write(path, tables);
        }
    }
}
