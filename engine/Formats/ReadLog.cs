namespace Timetabling.Formats;

/// <param name="Header">What it was read from; empty if it was not found.</param>
internal sealed record ColumnReading(string Column, bool IsRequired, string Header);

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

    public ImmutableArray<TableReading> Tables { get; internal set; } = [];
}
