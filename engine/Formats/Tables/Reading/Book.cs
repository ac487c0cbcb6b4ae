using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>
/// A folder or a workbook, in which tables are found by name. It keeps account of what is read, so that every file, sheet
/// and column is either used or named in a warning.
/// </summary>
internal sealed class Book
{
    private readonly string path;
    private readonly SheetList list;
    private readonly SheetChoice choice;
    private readonly OrderedDictionary<Sheet, UnreadColumns> unreadColumns = [];
    private readonly HashSet<Sheet> opened = [];

    /// <param name="tables">All that a problem may have; none for a file that holds just a timetable.</param>
    public Book(string path, ReadOptions options, ImmutableArray<Schema> tables)
    {
        this.path = path;
        Options = options;
        Faults = new Faults(options);
        list = new SheetList(path, options.Encoding);
        options.Log?.Sheets = [.. list.Sheets.Select(list.LabelOf)];
        if (
            !tables.IsEmpty
            && list.Sheets.Find(MapTable.IsIn) is { } sheet
            && Open([sheet], MapTable.Schema, NameMap.Empty) is { } map
        )
        {
            Options = options with { Map = options.Map.Over(MapTable.Read(map, tables)) };
        }

        options.Log?.Map = Options.Map;
        choice = new SheetChoice(path, list, Options.Map, tables);
    }

    /// <summary>With the names of the map table, if there is one.</summary>
    public ReadOptions Options { get; }

    public Faults Faults { get; }

    /// <summary>The ids so far that were made by joining columns.</summary>
    public HashSet<string> JoinedIds { get; } = [];

    /// <summary>The files that a problem was read from, which no output may replace.</summary>
    public IEnumerable<string> FilesRead => opened.Select(sheet => sheet.File).Distinct();

    /// <summary>A table that must be there. Null, with a fault noted, if it or its header is not.</summary>
    public Table? Required(Schema schema)
    {
        if (!HasSheetFor(schema))
        {
            var shared = list.Sheets.Exists(sheet => schema.Fit(sheet.Name) is not null && SheetList.IsTabular(sheet))
                ? " A file that is mapped to one table holds another only if it is mapped to that too."
                : "";
            Faults.Error(
                $"{path}: there is no {(list.IsFolder ? "file" : "sheet")} named {schema.Name} (found: {choice.Found()}). "
                    + $"Add it, or name yours with --map {schema.Name}=NAME.{shared}"
            );
        }

        return Optional(schema);
    }

    public Table? Optional(Schema schema)
    {
        var chosen = choice.For(schema);
        var isMapped = Options.Map.Mappings.Any(mapping => mapping.Ours.Split('.')[0] == schema.Name);
        if (schema.IsAside && !isMapped && (chosen.Error is not null || !HasItsColumns(schema)))
        {
            return null;
        }

        if (chosen.Error is { } error)
        {
            Faults.Error(error);
        }

        if (chosen.Warning is { } warning)
        {
            Faults.Add(warning);
        }

        return Open(chosen.Sheets, schema, Options.Map);
    }

    /// <summary>The table of a file that should hold just one: the sheet with its name, or else the first.</summary>
    public Table? Only(Schema schema)
    {
        var table = HasSheetFor(schema) ? Optional(schema) : Open(list.Sheets[..1], schema, Options.Map);
        var others = list.Sheets.Except(opened).Where(sheet => !list.IsOfOurTimetable(sheet)).Select(list.FullNameOf).ToList();
        if (others.Count > 0)
        {
            Faults.Note($"A timetable is read from one sheet, so not from {Phrases.List(others)}.");
        }

        return table;
    }

    /// <summary>A look at the header that <see cref="Only"/> would find, which does not count as reading it.</summary>
    public Header? PeekOnly(Schema schema) =>
        HasSheetFor(schema)
            ? Peek(schema).FirstOrDefault()
            : list.Sheets.Take(1)
                .Select(sheet => new HeaderSearch(sheet, schema, Options.Map, isOneOfSeveral: true).Find())
                .FirstOrDefault();

    public bool HasSheetFor(Schema schema) => choice.For(schema) is { Sheets.Count: > 0 } or { Error: not null };

    /// <summary>A look at a table's headers, which does not count as reading it. Nothing is reported.</summary>
    public List<Header> Peek(Schema schema) =>
        [
            .. choice
                .For(schema)
                .Sheets.Select(sheet => new HeaderSearch(sheet, schema, Options.Map, isOneOfSeveral: true).Find())
                .OfType<Header>(),
        ];

    /// <summary>Reports what was not read, and names in the user's map that belong to none of some tables.</summary>
    /// <exception cref="InputException">There were faults.</exception>
    public void Close(Schema[] schemas, Schema result)
    {
        MapTable.Check(Options.Map, [.. schemas, result], Faults);
        var ofColumns = Options.Map.Mappings.Where(named => named.Ours.Contains('.'));
        foreach (var mapping in ofColumns.DistinctBy(named => named.Ours.Split('.')[0]))
        {
            if (Array.Find(schemas, schema => schema.Name == mapping.Ours.Split('.')[0]) is { } table && !HasSheetFor(table))
            {
                Faults.Warn(
                    $"{mapping.Place} has no effect, since there is no {table.Name} table. Name it with --map {table.Name}=NAME."
                );
            }
        }

        new UnreadSheets(list, choice, result, Faults).Report(path, opened.Concat(list.Sheets.Where(IsTheTimetable)));
        Close();
    }

    /// <summary>Reports the columns that were not read.</summary>
    /// <exception cref="InputException">There were faults.</exception>
    public void Close()
    {
        UnreadColumns.ReportTerms(unreadColumns.Values, Faults);
        foreach (var columns in unreadColumns.Values)
        {
            columns.Report(Faults);
        }

        Faults.Close();
    }

    public UnreadColumns UnreadColumnsOf(Header header)
    {
        unreadColumns.TryAdd(header.Sheet, new UnreadColumns(header));
        unreadColumns[header.Sheet].AlsoReadAs(header);
        return unreadColumns[header.Sheet];
    }

    /// <summary>Whether the user has mapped a sheet to more than one table, so that each sees only some of its columns.</summary>
    public bool HoldsSeveralTables(Sheet sheet) =>
        Options.Map.Mappings.Count(mapping => !mapping.Ours.Contains('.') && list.Named(mapping.Theirs).Contains(sheet)) > 1;

    private bool HasItsColumns(Schema schema)
    {
        try
        {
            return Peek(schema) is { Count: > 0 } headers && headers.TrueForAll(header => header.IsComplete);
        }
        catch (InputException)
        {
            // It is then reported as not read.
            return false;
        }
    }

    private bool IsTheTimetable(Sheet sheet) =>
        Options.TimetablePath is { } timetable && Files.OutputFile.AreSame(timetable, sheet.File);

    private Table? Open(List<Sheet> sheets, Schema schema, NameMap map)
    {
        var headers = sheets.ConvertAll(sheet => new HeaderSearch(sheet, schema, map, isOneOfSeveral: sheets.Count > 1).Find());
        opened.UnionWith(sheets);
        if (schema != MapTable.Schema)
        {
            Options.Log?.Record(schema, [.. sheets.Select(list.LabelOf).Zip(headers)]);
        }

        var faults = headers
            .OfType<Header>()
            .SelectMany(HeaderFaults.Of)
            .Concat(HeaderFaults.OfUnmatched(headers, schema, map))
            .ToList();
        faults.ForEach(Faults.Error);
        foreach (var (sheet, header) in sheets.Zip(headers))
        {
            (header?.Warnings ?? []).Concat(sheet.Caveat is null ? [] : [sheet.Caveat]).ToList().ForEach(Faults.Add);
            if (header is null)
            {
                ReportEmpty(sheet, schema, isAll: headers.TrueForAll(other => other is null));
            }
        }

        return faults.Count == 0 && headers.OfType<Header>().ToList() is { Count: > 0 } found ? new Table(this, found) : null;
    }

    private void ReportEmpty(Sheet sheet, Schema schema, bool isAll)
    {
        if (schema.IsEssential && isAll)
        {
            var columns = schema.Needs
                ?? Phrases.List(schema.Columns.Where(column => column.IsRequired).Select(column => column.Name));
            Faults.Error($"{sheet.Place}: it is empty. Give it a header row, with {columns}.");
        }
        else
        {
            Faults.Note($"{sheet.Place}: it is empty, so there are no {schema.Name}{(isAll ? "" : " in it")}.");
        }
    }
}
