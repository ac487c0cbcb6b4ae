using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>
/// Numbers the ids of one kind of thing. An id that differs from just one known id by case, spaces or lost zeros is taken
/// for that one, with a warning. One that was joined from several columns is the same however its parts are spaced.
/// </summary>
internal sealed class IdIndex(string noun)
{
    private const int Several = -1;

    private readonly List<string> ids = [];
    private readonly Dictionary<string, int> exact = [];
    private readonly Dictionary<string, int> loose = [];
    private readonly List<Row> leftOut = [];
    private readonly Dictionary<Column, HashSet<string>> withdrawn = [];

    // For the first meeting of each class that has several: how many, and the name that means the first alone.
    private readonly Dictionary<int, (int Count, string NameOfFirst)> meetings = [];
    private Column? definedBy;

    // Made only once some id has been joined from several columns.
    private Dictionary<string, string>? byBareSpelling;

    public IdIndex(string noun, IEnumerable<string> known)
        : this(noun)
    {
        foreach (var id in known)
        {
            Add(id);
        }
    }

    public IReadOnlyList<string> Ids => ids;

    public bool HasLeftOut => leftOut.Count > 0;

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
        byBareSpelling?.TryAdd(CellText.BareId(id), id);
        var key = CellText.LooseId(id);
        loose[key] = loose.TryGetValue(key, out var other) && other != index ? Several : index;
    }

    /// <summary>Makes an event's names stand for all its meetings, which follow it, wherever a cell names several.</summary>
    public void AddMeetings(int first, int count, string nameOfFirst)
    {
        AddAlias(nameOfFirst, first);
        meetings[first] = (count, CellText.LooseId(nameOfFirst));
    }

    /// <summary>An index of other ids, in which each name that this one knows has a new number.</summary>
    public IdIndex Renumbered(IEnumerable<string> newIds, Func<int, int> newNumber)
    {
        var index = new IdIndex(noun, newIds) { definedBy = definedBy };
        index.leftOut.AddRange(leftOut);
        foreach (var (id, number) in exact)
        {
            index.AddAlias(id, newNumber(number));
        }

        return index;
    }

    /// <summary>Counts a row's id as withdrawn.</summary>
    public void LeaveOut(Row row) => leftOut.Add(row);

    /// <summary>
    /// Whether the table that defines the ids has one only on rows that were left out, as a cancelled exam's is.
    /// </summary>
    /// <param name="column">The column of those rows to look in; by default that of the ids.</param>
    public bool IsWithdrawn(string id, Column? column = null)
    {
        if (leftOut.Count == 0)
        {
            return false;
        }

        column ??= definedBy!;
        if (!withdrawn.TryGetValue(column, out var bareIds))
        {
            bareIds = [.. leftOut.Select(row => CellText.BareId(row.Text(column)))];
            withdrawn[column] = bareIds;
        }

        return bareIds.Contains(CellText.BareId(id)) && Find(id) is null;
    }

    /// <summary>Adds the ids of the table that defines them, to an empty index, and gives each one's row.</summary>
    /// <param name="mayNotDiffer">
    /// Whether it is a fault for two rows of one id to differ even in a column that is not read.
    /// </param>
    /// <param name="isSetAside">Is given each row, and those of the ids so far. It says whether the row defines no id.</param>
    public List<Row> Define(
        Table? table,
        Column column,
        int limit,
        bool mayNotDiffer = false,
        Func<Row, List<Row>, bool>? isSetAside = null
    )
    {
        var rows = new List<Row>();
        definedBy = column;
        table?.OnLeftOut = leftOut.Add;
        void RefuseShared(Row row, Row earlier, string? header) => SharedIds.Refuse(row, earlier, column, noun, header);

        foreach (var row in table?.Distinct(limit, mayNotDiffer ? RefuseShared : null) ?? [])
        {
            if (row.Id(column) is not { } id || isSetAside?.Invoke(row, rows) == true)
            {
                continue;
            }

            if (this[id] is { } earlier)
            {
                RefuseShared(row, rows[earlier], null);
            }
            else
            {
                Add(id);
                rows.Add(row);
            }
        }

        return rows;
    }

    /// <summary>The ids in a cell. Commas divide them too, where that gives ids that are all known.</summary>
    public List<string> Listed(Row row, Column column) =>
        [
            .. row.Ids(column)
                .SelectMany(id =>
                    id.Split(',', StringSplitOptions.TrimEntries) is { Length: > 1 } parts
                    && Find(id) is null
                    && parts.All(part => Find(part) is not null)
                        ? parts
                        : [id]
                ),
        ];

    /// <summary>Those that a cell names. One that is not known gets a warning, since it may have been withdrawn.</summary>
    public List<int> Named(Row row, Column column, string outcome = "so the rule is not applied to it")
    {
        var found = new List<int>();
        foreach (var id in Listed(row, column))
        {
            if (Find(id, row, column) is { } known)
            {
                var isOfSeveral = meetings.TryGetValue(known, out var its) && its.NameOfFirst != CellText.LooseId(id);
                found.AddRange(Enumerable.Range(known, isOfSeveral ? its.Count : 1));
            }
            else if (IsWithdrawn(id))
            {
                row.Note(column, "withdrawn", $"{noun} {Phrases.Quote(id)} was left out, {outcome}.", id);
            }
            else
            {
                row.Warn(column, "missing", $"there is no {noun} {Phrases.Quote(id)}, {outcome}.", id);
            }
        }

        return [.. found.Distinct()];
    }

    /// <summary>Those that a cell names, all of which must be known.</summary>
    public ImmutableArray<int> AllKnown(Row row, Column column)
    {
        var found = Listed(row, column).Select(id => Find(id, row, column)).ToList();
        if (found.Contains(null))
        {
            row.Fault(
                column,
                $"names {(noun[0] == 'e' ? "an" : "a")} {noun} that is not in the {noun}s table. Add it there, "
                    + "or correct it here."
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

        if (row.JoinedIds.Count > 0 && OtherSpelling(id) is { } spelling && row.JoinedIds.Overlaps([id, spelling]))
        {
            exact[id] = exact[spelling];
            return exact[id];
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

        // Case and spaces are slips of typing, but 7 and 007 may be two.
        var message = $"{noun} {Phrases.Quote(id)} is taken to be the same as {Phrases.Quote(ids[index])}.";
        if (id.All(c => char.IsAsciiDigit(c) || c == '.'))
        {
            row.Warn(column, "spellings", message, id);
        }
        else
        {
            row.Note(column, "spellings", message, id);
        }

        exact[id] = index;
        return index;
    }

    private string? OtherSpelling(string id)
    {
        byBareSpelling ??= exact.Keys.DistinctBy(CellText.BareId).ToDictionary(CellText.BareId);
        return byBareSpelling.GetValueOrDefault(CellText.BareId(id));
    }
}
