namespace Timetabling.Formats.Tables.Writing;

/// <summary>A table to be written. A cell is text, a whole number, a date or null.</summary>
internal sealed record OutputTable(string Name, string[] Header, IEnumerable<object?[]> Rows);
