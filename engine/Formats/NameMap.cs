namespace Timetabling.Formats;

/// <summary>The user's own names for tables and columns. One of ours may have several of theirs.</summary>
internal sealed class NameMap(IEnumerable<Mapping> mappings)
{
    public const int MostMappings = 1000;

    /// <summary>Alone, it names a file or sheet to pass over; after a table's name, a column.</summary>
    public const string Ignore = "ignore";

    /// <summary>After a table's name, it takes HEADER:VALUE, and keeps only such rows.</summary>
    public const string Only = "only";

    /// <summary>After a table's name, it takes HEADER:VALUE, and leaves such rows out.</summary>
    public const string Skip = "skip";

    /// <summary>After a table's name, it takes HEADER:VALUE, and says that such a status or role counts.</summary>
    public const string Keep = "keep";

    public static NameMap Empty { get; } = new([]);

    public ImmutableArray<Mapping> Mappings { get; } = [.. mappings.DistinctBy(mapping => (mapping.Ours, mapping.Theirs))];

    public List<Mapping> For(string ours) => [.. Mappings.Where(mapping => mapping.Ours == ours)];

    public List<Mapping> For(string table, string column) => Mappings.IsEmpty ? [] : For($"{table}.{column}");

    /// <summary>These names, and those of another map that these do not replace.</summary>
    public NameMap Over(NameMap other)
    {
        static bool AddsUp(string ours) => ours.Split('.')[^1] is Ignore or Skip or Keep;

        return new([.. other.Mappings.Where(mapping => AddsUp(mapping.Ours) || For(mapping.Ours).Count == 0), .. Mappings]);
    }
}
