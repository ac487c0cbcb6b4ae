namespace Timetabling.Formats.Tables.Writing;

/// <summary>A table to be written. A cell is text, a number, a date or null.</summary>
internal sealed record OutputTable(string Name, string[] Header, IEnumerable<object?[]> Rows)
{
    /// <summary>A table with a row for each of some things. Of its further columns it has those that are not all blank.</summary>
    public static OutputTable Of<T>(
        string name,
        IEnumerable<T> things,
        (string Header, Func<T, object?> Cell)[] columns,
        params (string Header, Func<T, object?> Cell)[] further
    )
    {
        var all = columns.Concat(further.Where(column => things.Any(thing => column.Cell(thing) is not (null or "")))).ToArray();
        return new OutputTable(
            name,
            Array.ConvertAll(all, column => column.Header),
            things.Select(thing => Array.ConvertAll(all, column => column.Cell(thing)))
        );
    }
}
