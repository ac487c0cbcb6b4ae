using System.Text.RegularExpressions;

namespace Timetabling.Formats.Tables.Reading;

/// <summary>A column of a table, and the headers that people give it, the most trustworthy first.</summary>
internal sealed class Column(string name, bool isRequired, string headers)
{
    public string Name => name;

    public bool IsRequired => isRequired;

    public ImmutableArray<string> Headers { get; } =
    [.. headers.Split(' ').Select(Schema.Key).Where(key => key != "").Distinct()];

    public static Column Required(string name, string headers = "") => new(name, true, $"{name} {headers}");

    public static Column Optional(string name, string headers = "") => new(name, false, $"{name} {headers}");
}

/// <summary>A table: the names that people give its file or sheet, and its columns.</summary>
internal sealed partial class Schema(string name, string otherNames, params ImmutableArray<Column> columns)
{
    private readonly string[] names = [name, .. otherNames.Split(' ')];

    public string Name => name;

    public ImmutableArray<Column> Columns => columns;

    /// <summary>Whether an empty file is an error, rather than the same as no file.</summary>
    public bool IsEssential { get; init; }

    /// <summary>Whether it is a timetable, which may be kept beside a problem's tables without being one of them.</summary>
    public bool IsResult { get; init; }

    /// <summary>Whether a column that is not known earns a warning, because it might be an optional one misspelt.</summary>
    public bool ReportsUnknownColumns { get; init; } = true;

    /// <summary>A header or a name without its case, spacing and punctuation.</summary>
    public static string Key(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>
    /// How well a file's or sheet's name fits: 0 exactly, more for a synonym or with extra words; null not at all.
    /// </summary>
    public int? Fit(string sheetName)
    {
        var (plain, bare) = (Key(sheetName), Key(Padding().Replace(sheetName, "")));
        return plain == name ? 0
            : names.Contains(plain) ? 1
            : names.Contains(bare) ? 2
            : null;
    }

    [GeneratedRegex(@"[0-9]+|(?<![a-z])(copy|of|final|export|list|data|table|new|all|v)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Padding();
}
