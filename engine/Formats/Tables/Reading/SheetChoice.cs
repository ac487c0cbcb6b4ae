using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Which files or sheets hold a table: those that the user names, or else those that are named for it.</summary>
/// <param name="tables">All that an input may have, so that one table does not take another's sheet.</param>
internal sealed class SheetChoice(string path, SheetList list, NameMap map, ImmutableArray<Schema> tables)
{
    // Words that make a file another version of a table, or the rows that it leaves out, rather than a further part of it.
    private static readonly string[] Versions = Names.Keys(
        "old backup bak copy draft previous prev last orig original template example sample test v version unused notes readme "
            + "instructions dropped withdrawn cancelled deleted waitlist waitlisted proposed closed unavailable"
    );

    // Words that make two files the same table for different times.
    private static readonly string[] Times = Names.Keys("sem semester term spring summer autumn fall winter");

    private readonly HashSet<Sheet> spokenFor =
    [
        .. map.Mappings.Where(mapping => !mapping.Ours.Contains('.')).SelectMany(mapping => list.Named(mapping.Theirs)),
    ];

    /// <summary>Those that the user has said to pass over.</summary>
    public HashSet<Sheet> Ignored { get; } = [.. map.For(NameMap.Ignore).SelectMany(mapping => list.Named(mapping.Theirs))];

    /// <summary>Whether a sheet is of a workbook that we wrote a timetable to.</summary>
    public bool IsOfOurTimetable(Sheet sheet) =>
        sheet.IsOfWorkbook
        && (sheet.Name == "result" || sheet.Name.StartsWith("by ", StringComparison.Ordinal))
        && list.Sheets.Exists(other => other.File == sheet.File && other.Name == "result");

    public Chosen For(Schema schema)
    {
        if (map.For(schema.Name) is { Count: > 0 } mappings)
        {
            var absent = mappings.Find(mapping => list.Named(mapping.Theirs).Count == 0);
            return absent is null
                ? new Chosen(Filled([.. mappings.SelectMany(mapping => list.Named(mapping.Theirs)).Distinct()]))
                : new Chosen([])
                {
                    Error =
                        $"{path}: {absent.Place} names {Phrases.Quote(absent.Theirs)}, which is not there (found: {Found()}). "
                            + "Check the name.",
                };
        }

        var free = list.Sheets.FindAll(sheet => SheetList.IsTabular(sheet) && !spokenFor.Contains(sheet));
        var best = free.GroupBy(sheet => Fit(schema, sheet))
            .Where(alike => alike.Key is not null)
            .MinBy(alike => alike.Key)
            ?.ToList()
            ?? [];
        var parts = schema.IsResult ? [] : free.FindAll(sheet => IsNamedAsPart(schema, sheet));
        var whole = Filled([.. best.Except(parts)]);
        if (whole.Count > 1 && !whole.TrueForAll(sheet => sheet.File == whole[0].File && schema.Fit(sheet.Name) is null))
        {
            var rivals = Phrases.List(whole.Select(list.FullNameOf));
            return new Chosen([])
            {
                Error =
                    $"{path}: {rivals} could each be the {schema.Name} table. Choose with --map {schema.Name}=NAME, "
                        + "once for each to read.",
            };
        }

        parts = parts.FindAll(part =>
            (whole.Count == 0 && (schema.IsEssential || best.Contains(part))) || GoesWith(schema, part, whole.FirstOrDefault())
        );

        // One file that only mentions an optional table, such as "rooms-booked", is more likely about it than it.
        var isAlone = whole.Count == 0 && parts is [var only] && !schema.IsEssential && !best.Contains(only);
        var all = Filled([.. whole, .. isAlone ? [] : parts]);
        all.RemoveAll(sheet => sheet.IsOfWorkbook && all.Exists(other => !other.IsOfWorkbook && other.Name == NameFor(sheet)));
        return new Chosen(all) { Warning = all.Count > 1 || all.Except(best).Any() ? Joined(schema, all, whole) : null };
    }

    public string Found() => list.Sheets.Count == 0 ? "none" : Phrases.List(list.Sheets.Select(list.LabelOf), most: 30);

    private static bool IsVersion(string name) => Names.Words(name).Exists(Versions.Contains) || name.EndsWith(')');

    /// <summary>Without a workbook's empty sheets, unless it has no others.</summary>
    private static List<Sheet> Filled(List<Sheet> sheets) =>
        sheets.Count > 1 && sheets.FindAll(sheet => !sheet.IsOfWorkbook || sheet.Divisions.Count > 0) is var filled
            ? (filled.Count > 0 ? filled : sheets[..1])
            : sheets;

    private Warning Joined(Schema schema, List<Sheet> all, List<Sheet> whole)
    {
        static string TimeOf(Sheet sheet) =>
            Names.Words(sheet.Name) is var words
            && words.Exists(word => Times.Contains(word) || (word.Length == 4 && char.IsDigit(word[0])))
                ? string.Concat(words.Where(word => Times.Contains(word) || char.IsDigit(word[0])))
                : "";

        // Beside a file with a plainer name, another may be an extract or a variant of it.
        bool Extends(Sheet sheet, Sheet other) => Names.Words(sheet.Name).ToHashSet().IsProperSupersetOf(Names.Words(other.Name));
        var isDoubtful =
            (whole.Count > 0 && all.Count > whole.Count)
            || all.Exists(sheet => all.Exists(other => Extends(sheet, other)))
            || all.DistinctBy(TimeOf).Count() > 1;
        var places = Phrases.List(all.Select(list.FullNameOf), most: 30);
        return new Warning(
            $"{places} {(all.Count > 1 ? "are read together" : "is read")} as the {schema.Name} table."
                + (isDoubtful ? $" To choose for yourself, give --map {schema.Name}=NAME once for each." : ""),
            isDoubtful
        );
    }

    /// <summary>In a folder, a workbook's name stands for each sheet whose own name says nothing, such as Sheet1.</summary>
    private string NameFor(Sheet sheet) =>
        list.IsFolder
        && sheet.IsOfWorkbook
        && !IsOfOurTimetable(sheet)
        && !IsVersion(sheet.Name)
        && !tables.Any(table => table.Fit(sheet.Name) is not null)
            ? sheet.FileStem
            : sheet.Name;

    /// <summary>Lower is better. A CSV file comes first, then a workbook, then a file with no extension.</summary>
    private (int Kind, int Name)? Fit(Schema schema, Sheet sheet) =>
        schema.Fit(NameFor(sheet)) is { } fit && !(list.IsFolder && IsOfOurTimetable(sheet))
            ? (
                CsvSheets.IsCsv(sheet.File) ? 0
                : Workbooks.IsWorkbook(sheet.File) ? 1
                : 2,
                fit
            )
            : null;

    /// <summary>"enrolments-arts", "Arts enrolments" or "enrolments 2", but not "enrolments-old" or "enrolments (1)".</summary>
    private bool IsNamedAsPart(Schema schema, Sheet sheet)
    {
        var name = sheet.IsOfWorkbook && NamingWord(schema, sheet.Name) is not null ? sheet.Name : NameFor(sheet);
        var words = Names.Words(name);
        return NamingWord(schema, name) is not null
            && !IsVersion(name)
            && (schema.Fit(name) is null || Names.IsCounter(words[^1]));
    }

    /// <summary>
    /// The first or last of several words, if it names the table. "room_rules" is of rules, and "room_list" of neither.
    /// </summary>
    private string? NamingWord(Schema schema, string name)
    {
        var words = Names.Words(name);
        bool IsOfMany(Schema table, string word) =>
            table.AllNames.Contains(word) && (word == table.Name || word.EndsWith('s') || table.Name == "enrolments");

        return words.Count < 2 || tables.Any(table => table.Name != schema.Name && table.Fit(name) is not null) ? null
            : IsOfMany(schema, words[^1]) ? words[^1]
            : IsOfMany(schema, words[0]) && !tables.Any(table => table.Name != schema.Name && table.AllNames.Contains(words[^1]))
                ? words[0]
            : null;
    }

    /// <summary>
    /// Whether a sheet has the table's columns, and is like the one with the table's plain name, if there is one.
    /// </summary>
    private bool GoesWith(Schema schema, Sheet part, Sheet? whole)
    {
        try
        {
            var header = new HeaderSearch(part, schema, map, isOneOfSeveral: true).Find();
            if (header is not { IsComplete: true, Sources.Count: > 0 } || whole is null)
            {
                return header is { IsComplete: true, Sources.Count: > 0 };
            }

            var first = new HeaderSearch(whole, schema, map, isOneOfSeveral: true).Find();
            var isNamedAlike = Names.Words(NameFor(whole)).Intersect(Names.Words($"{part.FileStem} {part.Name}")).Any();
            return isNamedAlike
                && first is not null
                && (first.Keys.ToHashSet().SetEquals(header.Keys) || (schema.Name == "enrolments" && header.Sources.Count > 1));
        }
        catch (InputException)
        {
            // It is then reported as not read.
            return false;
        }
    }

    /// <summary>A table's sheets, and what the user should know of how they were chosen.</summary>
    internal sealed record Chosen(List<Sheet> Sheets)
    {
        public string? Error { get; init; }

        public Warning? Warning { get; init; }
    }
}
