using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>Watches the cells of a sheet that no table reads, and in the end names their columns.</summary>
internal sealed class UnreadColumns(Header header)
{
    // Every column is to be named, and only a damaged file has more.
    private const int MostNamed = 200;

    private static readonly string[] Terms = Names.Keys(
        "term term_code term_id strm semester sem academic_year acad_year school_year session_year"
    );

    private readonly HashSet<int> used = [.. header.Used];
    private readonly SortedSet<string> tables = [];
    private readonly Dictionary<int, Values> seen = [];

    public bool HasSeenARow { get; private set; }

    /// <summary>Whether a header is one that tells the rows of one term from another's.</summary>
    public static bool IsTerm(string heading) => Terms.Contains(Names.Key(heading));

    /// <summary>For a sheet that holds a second table.</summary>
    public void AlsoReadAs(Header other)
    {
        used.UnionWith(other.Used);
        tables.Add(other.Schema.Name);
    }

    public void See(RawRow row)
    {
        HasSeenARow = true;
        for (var at = 0; at < row.Cells.Length; at++)
        {
            if (row[at] == "" || used.Contains(at))
            {
                continue;
            }

            if (!seen.TryGetValue(at, out var values))
            {
                seen[at] = new Values(row[at]);
            }
            else if (values.Second is null && row[at] != values.First)
            {
                seen[at] = values with { Second = row[at] };
            }
        }
    }

    /// <summary>Parts of one table may each be of one term, and yet of different ones.</summary>
    public static void ReportTerms(IEnumerable<UnreadColumns> sheets, Faults faults)
    {
        var terms =
            from sheet in sheets
            from column in sheet.seen
            where sheet.IsTerm(column.Key) && !sheet.used.Contains(column.Key)
            from value in new[] { column.Value.First, column.Value.Second }.OfType<string>()
            group (Sheet: sheet, At: column.Key, Value: value) by (sheet.tables.Min, sheet.KeyAt(column.Key));
        foreach (var values in terms.Select(column => column.DistinctBy(cell => cell.Value).ToList()))
        {
            if (values is [var first, var second, ..])
            {
                faults.Warn(first.Sheet.OfSeveralTerms(first.At, first.Value, second.Value));
            }
        }
    }

    public void Report(Faults faults)
    {
        List<string> doubtful = [],
            harmless = [],
            blank = [];
        var headed = Enumerable.Range(0, header.Row.Cells.Length).Where(at => header.Row[at] != "");
        foreach (var at in headed.Union(seen.Keys).Except(used).Order())
        {
            if (AsRival(at) is { } warning)
            {
                faults.Add(warning);
            }
            else if (!IsOurOwn(at) && !(IsTerm(at) && seen.GetValueOrDefault(at)?.Second is not null))
            {
                var ifFilled = IsHarmless(at) ? harmless : doubtful;
                var list = seen.ContainsKey(at) ? ifFilled : blank;
                list.Add(Describe(at));
            }
        }

        var place = header.Sheet.Place;
        var table = header.Schema.Name;
        if (doubtful.Count > 0)
        {
            faults.Warn(
                $"{place}: not read: {Phrases.List(doubtful, MostNamed)}. To use a column, give --map {table}.COLUMN=HEADER. "
                    + $"If it does not matter, add --map {table}.{NameMap.Ignore}=HEADER."
            );
        }

        if (harmless.Count > 0)
        {
            faults.Note($"{place}: not read, and not needed: {Phrases.List(harmless, MostNamed)}.");
        }

        if (blank.Count > 0)
        {
            faults.Note($"{place}: not read, and blank: {Phrases.List(blank, MostNamed)}.");
        }
    }

    private string KeyAt(int at) => header.Keys.ElementAtOrDefault(at) ?? "";

    private string Describe(int at) =>
        header.Row[at] == ""
            ? $"column {header.NameOf(at)} (no header; it starts {Phrases.Quote(seen[at].First)})"
            : Phrases.Quote(header.Row[at]);

    /// <summary>The details that we write beside a timetable's own columns all follow from its problem.</summary>
    private bool IsOurOwn(int at) => header.Schema.IsResult && header.Schema.Harmless.Contains(KeyAt(at));

    private bool IsHarmless(int at)
    {
        if (!seen.TryGetValue(at, out var values))
        {
            return true;
        }

        var numbersTheRows = at == 0 && values is { First: "0", Second: "1" or null } or { First: "1", Second: "2" or null };
        return header.Row[at] == "" ? numbersTheRows : IsTerm(at) || HarmlessHeaders.Contains(header, at);
    }

    private bool IsTerm(int at) =>
        IsTerm(header.Row[at])
        || (KeyAt(at) == "year" && seen.GetValueOrDefault(at)?.First is ['1' or '2', '9' or '0', _, _, ..]);

    /// <summary>A header that one of the table's columns could have had, where that was found elsewhere.</summary>
    private Warning? AsRival(int at)
    {
        var column = header.Sources.Keys.FirstOrDefault(known => known.Headers.Contains(KeyAt(at)));
        if (column is null || header.Mapped.Contains(column) || IsOurOwn(at))
        {
            return null;
        }

        // Beside a student's id, the other is their name or another id, and neither changes who takes what.
        return new Warning(
            $"{header.Sheet.Place}: {Phrases.Quote(header.NameOf(column))} is read as the {column.Name}, not "
                + $"{Phrases.Quote(header.Row[at])}. To change that, "
                + $"use {Mapping.Option($"{header.Schema.Name}.{column.Name}", header.Row[at])}.",
            IsSerious: column.Name != "student" && !IsHarmless(at)
        );
    }

    private string OfSeveralTerms(int at, string first, string second)
    {
        var options = tables.Select(table => Mapping.Option($"{table}.{NameMap.Only}", $"{header.Row[at]}:{first}"));
        return $"{header.Sheet.Place}: {Phrases.Quote(header.Row[at])} is not read, "
            + $"and has values such as {Phrases.Quote(first)} and {Phrases.Quote(second)}, which are all timetabled together. "
            + $"To timetable one, add {string.Join(' ', options)}.";
    }

    /// <summary>A column's first value, and the first that differs from it.</summary>
    private sealed record Values(string First, string? Second = null);
}
