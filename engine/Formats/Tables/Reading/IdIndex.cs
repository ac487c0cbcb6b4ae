using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>
/// Numbers the ids of one kind of thing. An id that differs from just one known id by case, spaces or lost zeros is taken
/// for that one, with a warning.
/// </summary>
internal sealed class IdIndex(string noun)
{
    private const int Several = -1;

    private readonly List<string> ids = [];
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> loose = [];

    public IdIndex(string noun, IEnumerable<string> known)
        : this(noun)
    {
        foreach (var id in known)
        {
            Add(id);
        }
    }

    public IReadOnlyList<string> Ids => ids;

    /// <summary>The number of exactly this id.</summary>
    public int? this[string id] => exact.TryGetValue(id, out var index) ? index : null;

    /// <summary>Gives a new id the next number.</summary>
    public int Add(string id)
    {
        ids.Add(id);
        AddAlias(id, ids.Count - 1);
        return ids.Count - 1;
    }

    public void AddAlias(string id, int index)
    {
        exact.TryAdd(id, index);
        var key = CellText.LooseId(id);
        loose[key] = loose.TryGetValue(key, out var other) && other != index ? Several : index;
    }

    /// <summary>Adds the ids of the table that defines them, to an empty index, and gives each one's row.</summary>
    public List<Row> Define(Table? table, Column column, int limit)
    {
        var rows = new List<Row>();
        foreach (var row in table?.Distinct(limit) ?? [])
        {
            if (row.Id(column) is not { } id)
            {
                continue;
            }

            if (this[id] is { } earlier)
            {
                row.Fault(
                    column,
                    $"is also in row {rows[earlier].Number}, with other details. Keep one row, or give each {noun} its own id."
                );
            }
            else
            {
                Add(id);
                rows.Add(row);
            }
        }

        return rows;
    }

    /// <summary>Those that a cell names. One that is not known gets a warning, since it may have been withdrawn.</summary>
    public List<int> Named(Row row, Column column, string outcome = "so the rule is not applied to it")
    {
        var found = new List<int>();
        foreach (var id in row.Ids(column))
        {
            if (Find(id, row, column) is { } known)
            {
                found.Add(known);
            }
            else
            {
                row.Warn(column, $"missing {noun}s", $"there is no {noun} {Phrases.Quote(id)}, {outcome}.");
            }
        }

        return [.. found.Distinct()];
    }

    /// <summary>Those that a cell names, all of which must be known.</summary>
    public ImmutableArray<int> AllKnown(Row row, Column column)
    {
        var found = row.Ids(column).Select(id => Find(id, row, column)).ToList();
        if (found.Contains(null))
        {
            row.Fault(
                column,
                $"names {(noun[0] == 'e' ? "an" : "a")} {noun} that is not in the {noun}s table. Add it there, or correct it here."
            );
        }

        return [.. found.OfType<int>().Distinct()];
    }

    /// <summary>The one known id that a user means, if there is one.</summary>
    public int? Find(string id) =>
        this[id] ?? (loose.GetValueOrDefault(CellText.LooseId(id), Several) is var index and not Several ? index : null);

    /// <summary>As <see cref="Find(string)"/>, but warns of a guess, and notes a fault if several ids fit.</summary>
    public int? Find(string id, Row row, Column column)
    {
        if (this[id] is { } known)
        {
            return known;
        }

        if (!loose.TryGetValue(CellText.LooseId(id), out var index))
        {
            return null;
        }

        if (index == Several)
        {
            row.Fault(column, $"could mean more than one {noun}. Write it exactly as it is listed.");
            return null;
        }

        row.Warn(column, $"{noun} ids", $"{noun} {Phrases.Quote(id)} is taken to be the same as {Phrases.Quote(ids[index])}.");
        return exact[id] = index;
    }
}
