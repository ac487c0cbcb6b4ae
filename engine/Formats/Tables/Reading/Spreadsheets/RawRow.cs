using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Tables.Reading.Spreadsheets;

/// <summary>A row as a spreadsheet would number it, with every cell as clean text.</summary>
internal sealed record RawRow(int Number, string[] Cells)
{
    public bool IsBlank => Array.TrueForAll(Cells, cell => cell.Length == 0);

    public int FilledCells => Cells.Count(cell => cell.Length > 0);

    /// <summary>Blank past the row's end.</summary>
    public string this[int position] => position < Cells.Length ? Cells[position] : "";

    /// <summary>Cleans a row's cells in place, and refuses it if it is past a limit.</summary>
    public static RawRow Of(string place, int number, string[] cells)
    {
        long characters = 0;
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i].Length > Limits.CellCharacters)
            {
                throw new InputException($"{place}, row {number}, cell {i + 1}: {TooLong(Limits.CellCharacters)}");
            }

            characters += cells[i].Length;
            cells[i] = CellText.Clean(cells[i]);
        }

        return characters <= Limits.RowCharacters
            ? new RawRow(number, cells)
            : throw new InputException($"{place}, row {number}: {TooLong(Limits.RowCharacters)}");
    }

    public static string TooLong(int limit) =>
        $"it is longer than the limit of {limit:N0} characters. Share a long list between several rows.";
}
