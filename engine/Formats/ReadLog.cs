using Timetabling.Formats.Tables.Reading;

namespace Timetabling.Formats;

/// <summary>Where one column of a table was found, so that a user can check or correct it.</summary>
/// <param name="Header">What it was read from; empty if it was not found.</param>
/// <param name="IsList">Whether it may be read from several headers at once.</param>
internal sealed record ColumnReading(string Column, bool IsRequired, string Header, bool IsList);

/// <summary>Where one table was found, with its columns.</summary>
/// <param name="Sheet">The file or sheet that it was read from; empty if there was none.</param>
/// <param name="Headers">The cells of the row that was taken for its header.</param>
internal sealed record TableReading(
    string Table,
    string Sheet,
    ImmutableArray<string> Headers,
    ImmutableArray<ColumnReading> Columns
);

/// <summary>Records where a reader finds each table and column, also when it then refuses the input.</summary>
internal sealed class ReadLog
{
    /// <summary>The names of all the files or sheets that there were.</summary>
    public ImmutableArray<string> Sheets { get; internal set; } = [];

    /// <summary>One for each file or sheet of each table that was looked for.</summary>
    public ImmutableArray<TableReading> Tables { get; private set; } = [];

    /// <summary>The user's names, from the options and from the map table.</summary>
    public NameMap Map { get; internal set; } = NameMap.Empty;

    /// <summary>Records how much of a table was found: perhaps no header, or not even a sheet.</summary>
    internal void Record(Schema schema, List<(string Sheet, Header? Header)> parts)
    {
        foreach (var (sheet, header) in parts.DefaultIfEmpty(("", null)))
        {
            var columns = schema.Columns.Select(column => new ColumnReading(
                column.Name,
                column.IsRequired,
                header?.NameOf(column) ?? "",
                schema.Lists.Contains(column)
            ));
            var headers = Enumerable.Range(0, header?.Row.Cells.Length ?? 0).Select(at => header!.NameOf(at));
            Tables = Tables.Add(new TableReading(schema.Name, sheet, [.. headers], [.. columns]));
        }
    }
}
