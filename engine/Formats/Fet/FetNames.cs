using Timetabling.Model;

namespace Timetabling.Formats.Fet;

/// <summary>The teachers, rooms, days or the like of a .fet file: their names there, and the ids that they have here.</summary>
internal sealed class FetNames(string noun, int limit)
{
    private const int LongestId = 200;

    private readonly OrderedDictionary<string, string> ids = [];
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    public int Count => ids.Count;

    public IEnumerable<string> Ids => ids.Values;

    /// <summary>Gives its position.</summary>
    public int Add(FetElement name)
    {
        if (ids.ContainsKey(name.Value))
        {
            throw name.Error($"two {noun}s are called {Phrases.Quote(name.Value)}. Give each its own name.");
        }

        if (Count == limit)
        {
            throw name.Error(OverLimit.Of(limit, $"{noun}s"));
        }

        var id = Plain(name.Value) is { Length: > 0 } text ? text : noun;
        while (!taken.Add(id))
        {
            id = $"{id} ({Count + 1})";
        }

        ids.Add(name.Value, id);
        return Count - 1;
    }

    /// <summary>
    /// A name as a cell of a table can hold it: on one line, with single spaces, and with nothing that divides a list.
    /// </summary>
    private static string Plain(string name)
    {
        var safe = string.Concat(name.Take(LongestId).Select(c => c is ';' or '|' ? '/' : char.IsControl(c) ? ' ' : c));
        return string.Join(' ', safe.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    public bool Has(FetElement name) => ids.ContainsKey(name.Value);

    public int PositionOf(FetElement name) =>
        ids.IndexOf(name.Value) is >= 0 and var position
            ? position
            : throw name.Error($"{Phrases.Quote(name.Value)} is not among the file's {noun}s. Correct or remove it.");

    public string NameAt(int position) => ids.GetAt(position).Key;

    public string IdAt(int position) => ids.GetAt(position).Value;
}
