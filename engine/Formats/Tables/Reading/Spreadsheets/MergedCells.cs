namespace Timetabling.Formats.Tables.Reading.Spreadsheets;

/// <summary>A value merged down several rows, as a date often is, belongs to each of them.</summary>
internal sealed class MergedCells
{
    private readonly Dictionary<int, (int LastRow, string Text)> byColumn = [];

    public void Add(int column, int lastRow, string text) => byColumn[column] = (lastRow, text);

    /// <summary>A row's cells, with the values that reach down into it.</summary>
    public string[] FillIn(int row, List<string> cells)
    {
        foreach (var (column, (lastRow, text)) in byColumn)
        {
            if (row <= lastRow)
            {
                cells.AddRange(Enumerable.Repeat("", Math.Max(0, column + 1 - cells.Count)));
                cells[column] = text;
            }
        }

        return [.. cells];
    }
}
