using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>The table that keeps what --map would say, so that next term's export needs no options.</summary>
internal static class MapTable
{
    private static readonly Column From = Column.Required("from", "ours");
    private static readonly Column To = Column.Required("to", "yours");

    public static Schema Schema { get; } = new("map", "mapping mappings", From, To);

    /// <summary>A file of its name that lacks its columns is something else, such as a map of the campus.</summary>
    public static bool IsIn(Sheet sheet) =>
        SheetList.IsTabular(sheet)
        && (Schema.Fit(sheet.Name) is not null || Schema.Fit(sheet.FileStem) == 0)
        && new HeaderSearch(sheet, Schema, NameMap.Empty, isOneOfSeveral: false).Find() is { IsComplete: true };

    /// <summary>Our names are under "from", as they are left of the = in --map, unless more are under "to".</summary>
    public static NameMap Read(Table table, ImmutableArray<Schema> tables)
    {
        bool IsOurs(string name) =>
            name.ToLowerInvariant().Split('.')[0] is var first
            && (first == NameMap.Ignore || tables.Any(table => table.Name == first));

        var rows = table.Distinct(NameMap.MostMappings).FindAll(row => row.Require(From) & row.Require(To));
        var isReversed = rows.Count(row => IsOurs(row.Text(To))) > rows.Count(row => IsOurs(row.Text(From)));
        var (ours, theirs) = isReversed ? (To, From) : (From, To);
        return new NameMap(
            rows.Select(row => new Mapping(row.Text(ours).ToLowerInvariant(), row.Text(theirs)) { Row = row.Place })
        );
    }

    /// <summary>Notes a fault for each of our names in a map that belongs to none of some tables.</summary>
    public static void Check(NameMap map, Schema[] schemas, Faults faults)
    {
        static IEnumerable<string> ColumnsOf(Schema table) => table.Columns.Select(column => $"{table.Name}.{column.Name}");

        foreach (var mapping in map.Mappings.DistinctBy(entry => entry.Ours).Where(entry => entry.Ours != NameMap.Ignore))
        {
            var parts = mapping.Ours.Split('.', 2);
            var table = schemas.FirstOrDefault(schema => schema.Name == parts[0]);
            var isKnown =
                table is not null
                && (
                    parts is [_] or [_, NameMap.Ignore or NameMap.Only or NameMap.Skip or NameMap.Keep]
                    || ColumnsOf(table).Contains(mapping.Ours)
                );
            if (!isKnown)
            {
                var choices = table is null ? schemas.Select(schema => schema.Name) : ColumnsOf(table);
                faults.Error(
                    $"{mapping.Place}: there is no such table or column. Choose from {Phrases.List(choices, most: 20)}."
                );
            }
        }
    }
}
