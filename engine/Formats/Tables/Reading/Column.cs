namespace Timetabling.Formats.Tables.Reading;

/// <summary>A column of a table, and the headers that people give it, the most trustworthy first.</summary>
internal sealed class Column(string name, bool isRequired, string headers)
{
    public string Name => name;

    public bool IsRequired => isRequired;

    public ImmutableArray<string> Headers { get; } = [.. Names.Keys(headers).Distinct()];

    public static Column Required(string name, string headers = "") => new(name, true, $"{name} {headers}");

    public static Column Optional(string name, string headers = "") => new(name, false, $"{name} {headers}");
}
