using Timetabling.Formats.Tables.Reading.Shapes;
using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Finds a table's header among a sheet's first rows: the one that names the most of its columns.</summary>
/// <param name="isOneOfSeveral">
/// Whether the table is in other sheets too, which may be the ones that the user's names are for.
/// </param>
internal sealed class HeaderSearch(Sheet sheet, Schema schema, NameMap map, bool isOneOfSeveral)
{
    // Research data often has its header as a comment. The last is that of the DIMACS formats.
    private static readonly string[] CommentMarks = ["# ", "// ", "% ", "c "];

    private readonly Dictionary<Column, List<Mapping>> mappings = schema.Columns.ToDictionary(
        column => column,
        column => map.For(schema.Name, column.Name)
    );

    /// <summary>Null if the sheet is empty.</summary>
    public Header? Find()
    {
        var header = sheet.Divisions.SelectMany(division => division.Top, Match).MaxBy(Merit);
        if (header is null)
        {
            return null;
        }

        // A first row with a blank corner heads a matrix.
        if (
            NamedColumns(header).Count == 0
            && header.Row[0] != ""
            && mappings.Values.Any(named => named.Count > 0 && named.TrueForAll(IsPosition))
        )
        {
            header = Headless();
        }

        AddFilters(header);
        NumberedColumns.AddTo(header);
        SubjectAndNumber.AddTo(header);
        schema.Shape?.Invoke(header);
        return header;
    }

    private static bool IsPosition(Mapping mapping) => HeaderLookup.IsPosition(mapping.Theirs);

    private List<Column> NamedColumns(Header header) =>
        [.. header.Sources.Keys.Where(column => !header.Mapped.Contains(column) || !mappings[column].TrueForAll(IsPosition))];

    /// <summary>
    /// Where no row names a column, the widest is the likeliest header, and shows the user what there is to map.
    /// </summary>
    private (int Needed, int Named, int FilledWidth, int Earliness, int Width) Merit(Header header)
    {
        var named = NamedColumns(header);
        return (
            named.Count(column => column.IsRequired || header.Mapped.Contains(column)),
            named.Count,
            named.Count == 0 ? Array.FindLastIndex(header.Row.Cells, cell => cell != "") : 0,
            -header.Row.Number,
            header.Row.Cells.Length
        );
    }

    /// <summary>The table is as wide as most of its first rows, and starts at the first that fills the mapped cells.</summary>
    private Header Headless()
    {
        static int Width(Division division) =>
            division.Top.CountBy(row => row.Cells.Length).MaxBy(width => (width.Value, width.Key)).Key;

        var division = sheet.Divisions.MaxBy(Width)!;
        var width = sheet.IsOfWorkbook ? division.Top.Max(row => row.Cells.Length) : Width(division);
        var blank = Enumerable.Repeat("", width).ToArray();
        var needed = Match(division, new RawRow(0, blank)).Used.DefaultIfEmpty().Max() + 1;
        var first = division.Top.FirstOrDefault(row => row.Cells.Length >= needed, division.Top[0]);
        var header = Match(division, new RawRow(first.Number - 1, blank));
        header.Note($"it is read as having no header, so row {first.Number}, which starts {Phrases.Quote(first[0])}, is data.");
        return header;
    }

    private Header Match(Division division, RawRow row)
    {
        var header = new Header(sheet, schema, division, row);
        header.CommentMark = Array.Find(CommentMarks, mark =>
            row[0].StartsWith(mark, StringComparison.Ordinal)
            && schema.Columns.Any(column => column.Headers.Contains(Names.Key(row[0][mark.Length..])))
        );
        if (header.CommentMark is { } mark)
        {
            header.Keys[0] = Names.Key(row[0][mark.Length..]);
        }

        var ignored = map.For(schema.Name, NameMap.Ignore);
        header.Ignored.UnionWith(ignored.SelectMany(mapping => HeaderLookup.All(header, mapping.Theirs)));
        foreach (var column in schema.Columns.Where(column => mappings[column].Count > 0))
        {
            AddMapped(header, column);
        }

        // An event that is known by its course and its section still has that course.
        var joined = header.Sources.Where(source => source.Value.IsJoined && !schema.Lists.Contains(source.Key));
        var taken = header.Used.Except(joined.SelectMany(source => source.Value.Positions)).ToHashSet();
        foreach (
            var column in schema.Columns.Where(column => mappings[column].Count == 0 || (isOneOfSeveral && !header.Has(column)))
        )
        {
            AddByHeader(header, column, taken);
        }

        return header;
    }

    /// <summary>Gives a column the first free cell with the best of its headers.</summary>
    private static void AddByHeader(Header header, Column column, HashSet<int> taken)
    {
        foreach (var key in column.Headers)
        {
            if (Array.IndexOf(header.Keys, key) is >= 0 and var at && taken.Add(at))
            {
                header.Sources[column] = Source.At(at);
                return;
            }
        }
    }

    private void AddMapped(Header header, Column column)
    {
        var parts = new List<ImmutableArray<int>>();
        foreach (var mapping in mappings[column])
        {
            if (HeaderLookup.Joined(header, mapping.Theirs) is { } positions)
            {
                parts.Add(positions);
            }
            else if (!isOneOfSeveral)
            {
                header.Errors.Add(HeaderLookup.NotFound(header, mapping, mapping.Theirs));
            }
        }

        if (parts.Count > 1 && !schema.Lists.Contains(column))
        {
            header.Errors.Add(
                $"{sheet.Place}: {mappings[column][0].Place} names several of its columns, but a row has one {column.Name}. "
                    + "Keep one, or join them with +."
            );
        }

        if (parts.Count > 0)
        {
            header.Sources[column] = new Source([.. parts]);
            header.Mapped.Add(column);
        }
    }

    private void AddFilters(Header header)
    {
        string[] verbs = [NameMap.Only, NameMap.Skip, NameMap.Keep];
        foreach (var mapping in verbs.SelectMany(verb => map.For(schema.Name, verb)))
        {
            var verb = mapping.Ours.Split('.')[^1];
            if (mapping.Theirs.Split(':', 2, StringSplitOptions.TrimEntries) is not [var name, var value])
            {
                header.Errors.Add(
                    $"{mapping.Place} cannot be {Phrases.Quote(mapping.Theirs)}. Give HEADER:VALUE, as in Term:Spring."
                );
            }
            else if (HeaderLookup.All(header, name) is [var position, ..])
            {
                header.Filters.Add(new RowFilter(position, value, verb));
            }
            else if (verb == NameMap.Only || !isOneOfSeveral)
            {
                header.Errors.Add(HeaderLookup.NotFound(header, mapping, name));
            }
        }
    }
}
