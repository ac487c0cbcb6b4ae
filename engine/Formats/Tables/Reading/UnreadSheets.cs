using Timetabling.Formats.Files;
using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Names the files, sheets and folders of an input that no table was read from.</summary>
/// <param name="result">The table of a timetable, since those are often kept beside their input.</param>
internal sealed class UnreadSheets(SheetList list, SheetChoice choice, Schema result, Faults faults)
{
    // Every one is to be named, but a folder may be the wrong one altogether.
    private const int MostNamed = 100;

    private static readonly string[] Prose = Names.Keys("readme read_me license licence instructions notes about changelog");
    private static readonly string[] NeverTables =
    [
        ".md",
        ".pdf",
        ".html",
        ".htm",
        ".ics",
        ".png",
        ".jpg",
        ".jpeg",
        ".svg",
        ".doc",
        ".docx",
        ".log",
        ".ini",
        ".py",
        ".ipynb",
        ".sh",
    ];

    public void Report(string path, IEnumerable<Sheet> read)
    {
        var unread = list.Sheets.Except(read).Except(choice.Ignored).ToLookup(KindOf, list.FullNameOf);
        if (unread.Contains(Kind.Table))
        {
            var example = unread[Kind.Table].First();
            faults.Warn(
                $"{Listed(unread[Kind.Table])} not read. To use one, say which table it holds, "
                    + $"as in {Mapping.Option("TABLE", example)}. "
                    + $"If it does not matter, add {Mapping.Option(NameMap.Ignore, example)}."
            );
        }

        if (unread.Contains(Kind.Timetable))
        {
            faults.Note($"{Listed(unread[Kind.Timetable])} not read: a timetable is no part of the input.");
        }

        if (unread.Contains(Kind.Other))
        {
            faults.Note($"{Listed(unread[Kind.Other])} not read, and not taken for a table.");
        }

        if (list.IsFolder && InputFile.FoldersIn(path) is { Count: > 0 } folders)
        {
            faults.Note(
                $"{Listed(folders.Select(folder => $"{Path.GetFileName(folder)}/"))} not read: folders inside the "
                    + "input never are."
            );
        }
    }

    private static string Listed(IEnumerable<string> places) =>
        $"{Phrases.List(places, MostNamed)} {(places.Count() == 1 ? "was" : "were")}";

    private Kind KindOf(Sheet sheet)
    {
        if (list.IsOfOurTimetable(sheet) || result.Fit(sheet.Name) == 0)
        {
            return Kind.Timetable;
        }

        if (NeverTables.Contains(Path.GetExtension(sheet.File).ToLowerInvariant()) || Prose.Contains(Names.Key(sheet.Name)))
        {
            return Kind.Other;
        }

        if (!SheetList.IsTabular(sheet))
        {
            return Kind.Table;
        }

        try
        {
            // Our own timetables have a title, and a last note or period_minutes, which tells them from a list of exams that have
            // fixed times.
            return new HeaderSearch(sheet, result, NameMap.Empty, isOneOfSeveral: false).Find() switch
            {
                null => Kind.Other,
                { IsComplete: true, Keys: var keys }
                    when keys.Contains("start") && keys.Contains("title")
                        && (keys is [.., "note"] || keys.Contains("periodminutes")) => Kind.Timetable,
                { Keys: ["invigilator", "date", "start", "room", "end", "exams", ..] } => Kind.Timetable,
                _ => Kind.Table,
            };
        }
        catch (InputException)
        {
            // Why it cannot be read matters only once the user asks for it.
            return Kind.Table;
        }
    }

    /// <summary>What an unread sheet seems to be. Only a table deserves a serious warning.</summary>
    private enum Kind
    {
        Table,
        Timetable,
        Other,
    }
}
