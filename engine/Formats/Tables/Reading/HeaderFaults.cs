using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Why a header will not do, and what to do about it.</summary>
internal static class HeaderFaults
{
    /// <summary>None if the table can be read.</summary>
    public static List<string> Of(Header header)
    {
        if (header.Errors.Count > 0)
        {
            return header.Errors;
        }

        return header.Missing.Any() ? [.. header.Missing.Select(column => Lacking(header, column))] : [.. Doubled(header)];
    }

    /// <summary>
    /// Of a table in several sheets, each may have its own headers; but one of them must have each that the user names.
    /// </summary>
    public static IEnumerable<string> OfUnmatched(List<Header?> headers, Schema schema, NameMap map) =>
        from column in schema.Columns
        from mapping in map.For(schema.Name, column.Name)
        let filled = headers.OfType<Header>().ToList()
        where headers.Count > 1 && filled.Count > 0
        where filled.TrueForAll(header => HeaderLookup.Joined(header, mapping.Theirs) is null)
        select HeaderLookup.NotFound(filled[0], mapping, mapping.Theirs);

    /// <param name="columns">Any one of them would do.</param>
    public static string Lacking(Header header, params Column[] columns)
    {
        var key = $"{header.Schema.Name}.{columns[0].Name}";
        if (header.Row.IsBlank)
        {
            return $"{header.Sheet.Place}: it has no header to find the {columns[0].Name} by. "
                + $"Give its position, as in --map \"{key}=#2\".";
        }

        var wanted = string.Join(" or ", columns.Select(column => column.Name));
        var fault =
            $"{header.Sheet.Place}, row {header.Row.Number}: there is no {wanted} column among {HeaderLookup.Choices(header)}. "
            + $"Head one {columns[0].Name}, or name yours with --map {key}=HEADER.";
        return header.Sources.Count == 0 || header.Row[0] == ""
            ? $"{fault} A column without a header goes by its position, as in --map \"{key}=#1\"."
            : fault;
    }

    private static IEnumerable<string> Doubled(Header header)
    {
        var taken = header.Sources.Values.SelectMany(source => source.Positions).Select(at => header.Keys[at]).ToHashSet();
        return header
            .Spare.Where(at =>
                header.Keys[at] != ""
                && taken.Contains(header.Keys[at])
                && !header.Sources.Values.Any(source => !source.Ticked.IsEmpty)
            )
            .Select(at =>
                $"{header.Sheet.Place}, row {header.Row.Number}: two columns are headed {Phrases.Quote(header.Row[at])}. "
                    + "Rename or remove one."
            );
    }
}
