using Timetabling.Formats.Tables.Reading.Spreadsheets;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>What a file's or sheet's name says of which table it holds: the whole of it, a part, or an old version.</summary>
/// <param name="tables">All that an input may have, so that one table does not take another's sheet.</param>
internal sealed class SheetNaming(SheetList list, ImmutableArray<Schema> tables)
{
    // Words that make a file another version of a table, or the rows that it leaves out, rather than a further part of it.
    private static readonly string[] Versions = Names.Keys(
        "old backup bak copy draft previous prev last orig original template example sample test v version unused notes readme "
            + "instructions dropped withdrawn cancelled deleted waitlist waitlisted proposed closed unavailable"
    );

    // Words that make two files the same table for different times.
    private static readonly string[] Times = Names.Keys("sem semester term spring summer autumn fall winter");

    /// <summary>The words of a name that say which term or year it is for; empty if none do.</summary>
    public static string TimeOf(Sheet sheet)
    {
        var words = Names.Words(sheet.Name);
        var namesATime = words.Exists(word => Times.Contains(word) || (word.Length == 4 && char.IsDigit(word[0])));
        return namesATime ? string.Concat(words.Where(word => Times.Contains(word) || char.IsDigit(word[0]))) : "";
    }

    /// <summary>Beside a file with a plainer name, another may be an extract or a variant of it.</summary>
    public static bool Extends(Sheet sheet, Sheet other) =>
        Names.Words(sheet.Name).ToHashSet().IsProperSupersetOf(Names.Words(other.Name));

    /// <summary>In a folder, a workbook's name stands for each sheet whose own name says nothing, such as Sheet1.</summary>
    public string NameFor(Sheet sheet) =>
        list.IsFolder
        && sheet.IsOfWorkbook
        && !list.IsOfOurTimetable(sheet)
        && !IsVersion(sheet.Name)
        && !tables.Any(table => table.Fit(sheet.Name) is not null)
            ? sheet.FileStem
            : sheet.Name;

    /// <summary>Lower is better. A CSV file comes first, then a workbook, then a file with no extension.</summary>
    public (int Kind, int Name)? Fit(Schema schema, Sheet sheet)
    {
        var isOfAnother = tables.Any(table => table.Fit(NameFor(sheet)) is not null);
        var ofSheet = schema.IsAside && !isOfAnother ? schema.Fit(sheet.Name) : null;
        if ((ofSheet ?? schema.Fit(NameFor(sheet))) is not { } fit || (list.IsFolder && list.IsOfOurTimetable(sheet)))
        {
            return null;
        }

        if (CsvSheets.IsCsv(sheet.File))
        {
            return (0, fit);
        }

        return (Workbooks.IsWorkbook(sheet.File) ? 1 : 2, fit);
    }

    /// <summary>"enrolments-arts", "Arts enrolments" or "enrolments 2", but not "enrolments-old" or "enrolments (1)".</summary>
    public bool IsNamedAsPart(Schema schema, Sheet sheet)
    {
        var name = sheet.IsOfWorkbook && NamingWord(schema, sheet.Name) is not null ? sheet.Name : NameFor(sheet);
        var words = Names.Words(name);
        return NamingWord(schema, name) is not null
            && !IsVersion(name)
            && (schema.Fit(name) is null || Names.IsCounter(words[^1]));
    }

    private static bool IsVersion(string name) => Names.Words(name).Exists(Versions.Contains) || name.EndsWith(')');

    /// <summary>
    /// The first or last of several words, if it names the table. "room_rules" is of rules, and "room_list" of neither.
    /// </summary>
    private string? NamingWord(Schema schema, string name)
    {
        var words = Names.Words(name);
        bool NamesTheTable(Schema table, string word) =>
            table.AllNames.Contains(word) && (word == table.Name || word.EndsWith('s') || table.Name == "enrolments");

        if (words.Count < 2 || tables.Any(table => table.Name != schema.Name && table.Fit(name) is not null))
        {
            return null;
        }

        if (NamesTheTable(schema, words[^1]))
        {
            return words[^1];
        }

        var endsWithAnother = tables.Any(table => table.Name != schema.Name && table.AllNames.Contains(words[^1]));
        return NamesTheTable(schema, words[0]) && !endsWithAnother ? words[0] : null;
    }
}
