using Timetabling.Formats.Tables.Reading.Spreadsheets;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>What the user says of the rows that have a value in one column.</summary>
/// <param name="Verb"><see cref="NameMap.Only"/>, <see cref="NameMap.Skip"/> or <see cref="NameMap.Keep"/>.</param>
internal sealed record RowFilter(int Position, string Value, string Verb)
{
    /// <summary>The position whose value leaves a row out, if any does. Of several values for "only", one will do.</summary>
    public static int? Refusing(List<RowFilter> filters, RawRow row) =>
        filters
            .Find(filter =>
                filter.Verb == NameMap.Only
                    ? !AreKeeping(filters, filter.Position, row)
                    : filter.Verb == NameMap.Skip && filter.Matches(row)
            )
            ?.Position;

    /// <summary>Whether the user has named a row's value in a column as one to read.</summary>
    public static bool AreKeeping(List<RowFilter> filters, int position, RawRow row) =>
        filters.Exists(filter => filter.Verb != NameMap.Skip && filter.Position == position && filter.Matches(row));

    private bool Matches(RawRow row) => row[Position].Equals(Value, StringComparison.OrdinalIgnoreCase);
}
