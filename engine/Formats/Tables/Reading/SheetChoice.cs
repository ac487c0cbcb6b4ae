using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Which files or sheets hold a table: those that the user names, or else those that are named for it.</summary>
/// <param name="tables">All that an input may have, so that one table does not take another's sheet.</param>
internal sealed class SheetChoice(string path, SheetList list, NameMap map, ImmutableArray<Schema> tables)
{
    // Enough to show every sheet of a real input, without filling the screen if the folder is the wrong one.
    private const int MostNamed = 30;

    private readonly SheetNaming naming = new(list, tables.RemoveAll(table => table.IsAside));

    private readonly HashSet<Sheet> mapped =
    [
        .. map.Mappings.Where(mapping => !mapping.Ours.Contains('.')).SelectMany(mapping => list.Named(mapping.Theirs)),
    ];

    /// <summary>Those that the user has said to pass over.</summary>
    public HashSet<Sheet> Ignored { get; } = [.. map.For(NameMap.Ignore).SelectMany(mapping => list.Named(mapping.Theirs))];

    public Chosen For(Schema schema) => map.For(schema.Name) is { Count: > 0 } mappings ? AsMapped(mappings) : ByName(schema);

    public string Found() => list.Sheets.Count == 0 ? "none" : Phrases.List(list.Sheets.Select(list.LabelOf), MostNamed);

    private Chosen AsMapped(List<Mapping> mappings)
    {
        if (mappings.Find(mapping => list.Named(mapping.Theirs).Count == 0) is { } absent)
        {
            return Chosen.Refused(
                $"{path}: {absent.Place} names {Phrases.Quote(absent.Theirs)}, which is not there (found: {Found()}). "
                    + "Check the name."
            );
        }

        return new Chosen(Filled([.. mappings.SelectMany(mapping => list.Named(mapping.Theirs)).Distinct()]));
    }

    private Chosen ByName(Schema schema)
    {
        var free = list.Sheets.FindAll(sheet => SheetList.IsTabular(sheet) && !mapped.Contains(sheet));
        var best = free.GroupBy(sheet => naming.Fit(schema, sheet))
            .Where(alike => alike.Key is not null)
            .MinBy(alike => alike.Key)
            ?.ToList()
            ?? [];
        var parts = schema.IsResult || schema.IsAside ? [] : free.FindAll(sheet => naming.IsNamedAsPart(schema, sheet));
        var whole = Filled([.. best.Except(parts)]);
        if (whole.Count > 1 && !whole.TrueForAll(sheet => sheet.File == whole[0].File && schema.Fit(sheet.Name) is null))
        {
            var rivals = Phrases.List(whole.Select(list.FullNameOf));
            return Chosen.Refused(
                $"{path}: {rivals} could each be the {schema.Name} table. Choose with --map {schema.Name}=NAME, "
                    + "once for each to read."
            );
        }

        parts = parts.FindAll(part =>
            (whole.Count == 0 && (schema.IsEssential || best.Contains(part))) || GoesWith(schema, part, whole.FirstOrDefault())
        );

        // One file that only mentions an optional table, such as "rooms-booked", is more likely about it than it.
        var isAlone = whole.Count == 0 && parts is [var only] && !schema.IsEssential && !best.Contains(only);
        var all = Filled([.. whole, .. isAlone ? [] : parts]);
        all.RemoveAll(sheet =>
            sheet.IsOfWorkbook && all.Exists(other => !other.IsOfWorkbook && other.Name == naming.NameFor(sheet))
        );
        return new Chosen(all) { Warning = all.Count > 1 || all.Except(best).Any() ? WarningOfParts(schema, all, whole) : null };
    }

    /// <summary>Without a workbook's empty sheets, unless it has no others.</summary>
    private static List<Sheet> Filled(List<Sheet> sheets)
    {
        if (sheets.Count <= 1)
        {
            return sheets;
        }

        var filled = sheets.FindAll(sheet => !sheet.IsOfWorkbook || sheet.Divisions.Count > 0);
        return filled.Count > 0 ? filled : sheets[..1];
    }

    private Warning WarningOfParts(Schema schema, List<Sheet> all, List<Sheet> whole)
    {
        var isDoubtful =
            (whole.Count > 0 && all.Count > whole.Count)
            || all.Exists(sheet => all.Exists(other => SheetNaming.Extends(sheet, other)))
            || all.DistinctBy(SheetNaming.TimeOf).Count() > 1;
        var places = Phrases.List(all.Select(list.FullNameOf), MostNamed);
        return new Warning(
            $"{places} {(all.Count > 1 ? "are read together" : "is read")} as the {schema.Name} table."
                + (isDoubtful ? $" To choose for yourself, give --map {schema.Name}=NAME once for each." : ""),
            isDoubtful
        );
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
            var isNamedAlike = Names.Words(naming.NameFor(whole)).Intersect(Names.Words($"{part.FileStem} {part.Name}")).Any();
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

        public static Chosen Refused(string error) => new([]) { Error = error };
    }
}
