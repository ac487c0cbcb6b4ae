using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>
/// One row of a table. A cell that cannot be read is noted as a fault, with its place and a remedy, and gives null.
/// </summary>
internal sealed class Row(Book book, Header header, RawRow raw)
{
    public string Place => $"{header.Sheet.Place}, row {raw.Number}";

    public int Number => raw.Number;

    public Header Header => header;

    /// <summary>The ids so far, of any table, that were made by joining columns.</summary>
    public HashSet<string> JoinedIds => book.JoinedIds;

    /// <summary>Of all the tables, so that a caller can tell whether a step has given one.</summary>
    public int WarningsSoFar => book.Faults.WarningCount;

    private RawRow Raw => raw;

    public bool Has(Column column) => header.Has(column);

    public string Text(Column column) => header.Sources.TryGetValue(column, out var source) ? source.TextOf(raw) : "";

    /// <summary>The cell under a header that is none of the table's columns.</summary>
    public string TextUnder(string heading) => raw[Array.IndexOf(header.Row.Cells, heading)];

    public bool IsBlank(Column column) => Text(column) == "";

    /// <summary>An id, which must be there.</summary>
    public string? Id(Column column) => Require(column) ? Repaired(column, Text(column)) : null;

    /// <summary>Ids with semicolons between them; none if the cell is blank.</summary>
    public List<string> Ids(Column column)
    {
        var ids = new List<string>(1);
        foreach (var part in CellText.Items(Text(column)))
        {
            if (Repaired(column, part) is { } id)
            {
                ids.Add(id);
            }
        }

        return ids;
    }

    /// <summary>Free text with semicolons between its parts.</summary>
    public ImmutableArray<string> Names(Column column) =>
        [.. Text(column).Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)];

    /// <summary>Words such as features, which semicolons or commas divide and whose case does not matter.</summary>
    public ImmutableArray<string> Words(Column column) =>
        [
            .. Text(column)
                .ToLowerInvariant()
                .Split([';', ',', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Distinct(),
        ];

    public int? Whole(Column column, int least, int most) =>
        Read(
            column,
            text => Numbers.Whole(text) is { } value && value >= least && value <= most ? (int?)value : null,
            $"Write a whole number from {least:N0} to {most:N0}."
        );

    public TimeOnly? Time(Column column) => Read(column, Clock.Time, "Write a time such as 9:00, 14:30 or 2 PM.");

    /// <summary>A time, or a range such as 09:00-11:00.</summary>
    public TimeRange? Times(Column column) =>
        Read(column, TimeRange.Parse, "Write a time such as 9:00, 14:30 or 2 PM, or a range such as 9:00-11:00.");

    public int? Minutes(Column column) =>
        Read(column, Clock.Minutes, "Write minutes such as 90, or hours and minutes such as 1:30, up to a day.");

    public int? HoursAsMinutes(Column column) =>
        HoursAsMinutes(column, Clock.HoursAsMinutes, "Write hours such as 2 or 1.5, up to a day.");

    /// <summary>Refuses hours such as 1.30, which could be 90 minutes or 78.</summary>
    public int? HoursAsMinutes(Column column, Func<string, int?> parse, string remedy)
    {
        if (Clock.PlainerHours(Text(column)) is { } plainer)
        {
            Fault(column, $"could be hours and minutes, or a decimal. Write {plainer}.");
            return null;
        }

        return Read(column, parse, remedy);
    }

    public bool IsYes(Column column) => Read(column, CellText.YesOrNo, "Write yes or no.") ?? false;

    /// <summary>Null if the cell is blank, which is a fault only in a required column.</summary>
    public T? Read<T>(Column column, Func<string, T?> parse, string remedy)
        where T : struct
    {
        if (column.IsRequired ? !Require(column) : IsBlank(column))
        {
            return null;
        }

        var value = Text(column).Length > CellText.LongestValue ? null : parse(Text(column));
        if (value is null)
        {
            Fault(column, $"cannot be read. {remedy}");
        }

        return value;
    }

    /// <summary>
    /// As <see cref="Read"/>, for a column whose header a table may have for its own ends. A strange cell gets only a warning.
    /// </summary>
    public T? ReadOrWarn<T>(Column column, Func<string, T?> parse, string remedy)
        where T : struct
    {
        var value = IsBlank(column) || Text(column).Length > CellText.LongestValue ? null : parse(Text(column));
        if (value is null && !IsBlank(column))
        {
            Warn(column, "unread", $"{Phrases.Quote(Text(column))} is not read. {remedy}");
        }

        return value;
    }

    /// <summary>Notes a fault if the cell is blank.</summary>
    public bool Require(Column column)
    {
        if (IsBlank(column))
        {
            book.Faults.Error($"{PlaceOf(column)}: it is empty. Fill it in, or remove the row.");
            return false;
        }

        return true;
    }

    /// <summary>Notes a fault whose message goes on from the cell's value.</summary>
    public void Fault(Column column, string message) =>
        book.Faults.Error($"{PlaceOf(column)}: {Phrases.Quote(Text(column))} {message}");

    public void Fault(string message) => book.Faults.Error($"{Place}: {message}");

    /// <summary>Of something in a cell that could change the timetable.</summary>
    /// <param name="kind">Warnings of one kind about one column are folded into one.</param>
    /// <param name="value">What stands for this one among them; by default the cell.</param>
    public void Warn(Column column, string kind, string message, string? value = null) =>
        Tell(column, kind, message, value, isSerious: true);

    /// <summary>As <see cref="Warn(Column, string, string, string?)"/>, of something that could not.</summary>
    public void Note(Column column, string kind, string message, string? value = null) =>
        Tell(column, kind, message, value, isSerious: false);

    public void Warn(string kind, string message) => Tell(null, kind, message, null, isSerious: true);

    public void Note(string kind, string message) => Tell(null, kind, message, null, isSerious: false);

    /// <summary>
    /// The headers of the columns that matter, are not read, and have other values in another row of its sheet.
    /// </summary>
    public List<string> UnreadDifferencesFrom(Row other)
    {
        var headings = new List<string>();
        foreach (var at in other.Header == header && !header.Schema.IsResult ? header.Spare : [])
        {
            if (raw[at] != other.Raw[at] && !HarmlessHeaders.NumbersTheRows(header, at))
            {
                headings.Add(header.Row[at]);
            }
        }

        return headings;
    }

    /// <summary>
    /// A timetable's cell that names what the problem lacks: a fault, or a warning if the timetable is an old one.
    /// </summary>
    public int? Missing(Column column, string fault, bool isOutOfDate)
    {
        if (isOutOfDate)
        {
            Note(column, "places that are gone", $"{Phrases.Quote(Text(column))} {fault} any more.");
        }
        else
        {
            Fault(column, $"{fault}. Correct it here, or add it to the input.");
        }

        return null;
    }

    /// <summary>A fault after which reading cannot go on.</summary>
    public InputException Error(string message) => new($"{Place}: {message}");

    private void Tell(Column? column, string kind, string message, string? value, bool isSerious)
    {
        var about = value ?? (column is null ? "" : Text(column));
        book.Faults.Add(
            new Warning($"{(column is null ? Place : PlaceOf(column))}: {message}", isSerious),
            $"{header.Sheet.Place} {column?.Name} {kind}",
            about == "" ? $"row {Number}" : $"{Phrases.Quote(about)} (row {Number})"
        );
    }

    private string PlaceOf(Column column) => $"{Place}, column {(Has(column) ? header.NameOf(column) : column.Name)}";

    private string? Repaired(Column column, string text)
    {
        var id = CellText.Id(text);
        if (id is null)
        {
            Fault(column, "has been spoilt by a spreadsheet. Format the column as text, and enter or export it again.");
        }
        else if (header.Sources[column].IsJoined)
        {
            book.JoinedIds.Add(id);
        }

        return id;
    }
}
