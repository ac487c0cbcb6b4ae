using Timetabling.Model;

namespace Timetabling.Formats;

/// <summary>One of the user's own names, as in --map enrolments.student=Matric.</summary>
/// <param name="Ours">A table, or a table and a column with a dot between, in lower case.</param>
/// <param name="Theirs">A file, a sheet or a header.</param>
internal sealed record Mapping(string Ours, string Theirs)
{
    /// <summary>The row of the map table that says it; null if an option does.</summary>
    public string? Row { get; init; }

    /// <summary>How messages refer to it.</summary>
    public string Place => Row is null ? $"--map {Ours}" : $"{Row}, {Ours}";

    public static Mapping Parse(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var ours, not "" and var theirs]
            ? new Mapping(ours.ToLowerInvariant(), theirs)
            : throw new InputException($"--map cannot be {Phrases.Quote(text)}. Give TABLE=NAME or TABLE.COLUMN=HEADER.");

    /// <summary>The option as a user would type it, for a message to suggest.</summary>
    public static string Option(string ours, string theirs) => $"--map \"{ours}={theirs}\"";
}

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
