namespace Timetabling.Formats.Tables.Reading;

/// <summary>A table: the names that people give its file or sheet, and its columns.</summary>
internal sealed class Schema(string name, string otherNames, params ImmutableArray<Column> columns)
{
    // Words that people add to a file's name, which say nothing of what is in it.
    private static readonly string[] Padding = Names.Keys("copy of final export list data table new all v");

    private Action<Header>? shape;

    public string Name => name;

    /// <summary>Its own, and then the others.</summary>
    public ImmutableArray<string> AllNames { get; } = [name, .. Names.Keys(otherNames)];

    public ImmutableArray<Column> Columns => columns;

    /// <summary>Those that hold lists, which may be spread over several headers, as in "Course 1, Course 2".</summary>
    public ImmutableArray<Column> Lists { get; init; } = [];

    /// <summary>Those that hold a course's code, which may be spread over a subject and a number.</summary>
    public ImmutableArray<Column> Codes { get; init; } = [];

    /// <summary>The keys of further headers that hold nothing that a timetable depends on, in this table.</summary>
    public ImmutableArray<string> Harmless { get; init; } = [];

    /// <summary>Finds columns that their headers alone do not give away.</summary>
    public Action<Header>? Shape { get => shape; init => shape = value; }

    /// <summary>The columns that it must have, in words, where those are not just its required ones.</summary>
    public string? Needs { get; init; }

    /// <summary>Whether an empty file is an error, rather than the same as no file.</summary>
    public bool IsEssential { get; init; }

    /// <summary>Whether it is a timetable, which may be kept beside a problem's tables without being one of them.</summary>
    public bool IsResult { get; init; }

    /// <summary>
    /// Whether its name is one that files had for other ends before it was a table. It then has no say in what other tables'
    /// files are called, and a file of its name that lacks its columns is left unread.
    /// </summary>
    public bool IsAside { get; init; }

    /// <summary>
    /// How well a file's or sheet's name fits: 0 exactly, 1 for a synonym, 2 with padding or numbers; null not at all.
    /// </summary>
    public int? Fit(string sheetName)
    {
        var plain = Names.Key(sheetName);
        return plain == name ? 0
            : AllNames.Contains(plain) ? 1
            : AllNames.Contains(string.Concat(Names.Words(sheetName).Where(IsMeaningful))) ? 2
            : null;
    }

    /// <summary>The same table, with a shape that depends on the other tables of one input.</summary>
    public Schema WithShape(Action<Header> findShape)
    {
        var copy = (Schema)MemberwiseClone();
        copy.shape = findShape;
        return copy;
    }

    private static bool IsMeaningful(string word) => !char.IsDigit(word[0]) && !Padding.Contains(word);
}
