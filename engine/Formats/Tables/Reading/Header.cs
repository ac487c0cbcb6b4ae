using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>A sheet's header row, and which of its cells is which of a table's columns.</summary>
/// <param name="row">For a sheet without one, blank cells that are numbered as the row before its first.</param>
internal sealed class Header(Sheet sheet, Schema schema, Division division, RawRow row)
{
    private string[]? keys;

    public Sheet Sheet => sheet;

    public Schema Schema => schema;

    public Division Division => division;

    public RawRow Row => row;

    public string[] Keys => keys ??= Array.ConvertAll(row.Cells, Names.Key);

    public Dictionary<Column, Source> Sources { get; } = [];

    /// <summary>The columns that the user has named, which nothing may guess again.</summary>
    public HashSet<Column> Mapped { get; } = [];

    /// <summary>The positions that the user has said to pass over.</summary>
    public HashSet<int> Ignored { get; } = [];

    public List<RowFilter> Filters { get; } = [];

    /// <summary>What comment lines start with, if the header itself is written as one.</summary>
    public string? CommentMark { get; set; }

    /// <summary>What was guessed or is wrong, to be told if the table is read.</summary>
    public List<Warning> Warnings { get; } = [];

    public List<string> Errors { get; } = [];

    /// <summary>The required columns that it lacks.</summary>
    public IEnumerable<Column> Missing => schema.Columns.Where(column => column.IsRequired && !Has(column));

    public bool IsComplete => Errors.Count == 0 && !Missing.Any();

    public IEnumerable<int> Used =>
        Sources.Values.SelectMany(source => source.Positions).Concat(Filters.Select(filter => filter.Position)).Concat(Ignored);

    /// <summary>The positions that have a header, and no use so far.</summary>
    public List<int> Spare => [.. Enumerable.Range(0, row.Cells.Length).Except(Used).Where(at => row[at] != "")];

    /// <summary>The rows under it that have anything in them.</summary>
    public IEnumerable<RawRow> Body => division.Rows.Where(IsOfBody);

    /// <summary>The first of <see cref="Body"/>, which cost nothing to read.</summary>
    public IEnumerable<RawRow> Sample => division.Top.Where(IsOfBody);

    public bool Has(Column column) => Sources.ContainsKey(column);

    /// <summary>
    /// The one position that a column was found at by its header; null if the user chose it, or it has none or several.
    /// </summary>
    public int? Found(Column column) =>
        !Mapped.Contains(column) && Sources.GetValueOrDefault(column) is { Parts: [[var only]], IsSpread: false } ? only : null;

    /// <summary>A cell's header, or its position as --map takes it.</summary>
    public string NameOf(int position) => row[position] == "" ? $"#{position + 1}" : row[position];

    /// <summary>What a column is read from; empty if it is absent.</summary>
    public string NameOf(Column column) =>
        Sources.TryGetValue(column, out var source)
            ? Phrases.List(source.Parts.Select(part => string.Join('+', part.Select(NameOf))), most: 4)
            : "";

    public bool IsRepeatedBy(RawRow other) => other[0] == row[0] && other.Cells.SequenceEqual(row.Cells);

    public void Note(string message) => Warnings.Add(new Warning($"{sheet.Place}: {message}", IsSerious: false));

    public void Warn(string message) => Warnings.Add(new Warning($"{sheet.Place}: {message}", IsSerious: true));

    private bool IsOfBody(RawRow other) => other.Number > row.Number && !other.IsBlank;
}
