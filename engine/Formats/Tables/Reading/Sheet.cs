namespace Timetabling.Formats.Tables.Reading;

/// <summary>A row as a spreadsheet would number it, with every cell as text.</summary>
internal readonly record struct RawRow(int Number, string[] Cells);

/// <summary>A CSV file or a sheet of a workbook.</summary>
/// <param name="Name">The sheet's name, or the file's without its extension.</param>
/// <param name="Place">How messages refer to it.</param>
/// <param name="Readings">The ways of dividing it into cells, the likeliest first: a CSV file has one for each delimiter.</param>
internal sealed record Sheet(string Name, string Place, Func<IEnumerable<IEnumerable<RawRow>>> Readings);
