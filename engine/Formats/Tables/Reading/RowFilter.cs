using Timetabling.Formats.Tables.Reading.Spreadsheets;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>The user's wish to read only the rows with a value in one column, or to skip those.</summary>
internal sealed record RowFilter(int Position, string Value, bool Keeps)
{
    public bool Matches(RawRow row) => row[Position].Equals(Value, StringComparison.OrdinalIgnoreCase);

    /// <summary>The position whose value leaves a row out, if any does. Of several values to keep in a column, one will do.</summary>
    public static int? Refusing(List<RowFilter> filters, RawRow row) =>
        filters
            .Find(filter =>
                filter.Keeps
                    ? !filters.Exists(other => other.Keeps && other.Position == filter.Position && other.Matches(row))
                    : filter.Matches(row)
            )
            ?.Position;
}
