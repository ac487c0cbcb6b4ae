namespace Timetabling.Reports.Figures;

/// <summary>How much a cell of a grid shows.</summary>
internal static class GridLimits
{
    /// <summary>If any cell has more events, all get only their ids and rooms, or the rows would be too tall.</summary>
    public const int MostInFull = 8;

    /// <summary>The rest of a crowded cell is folded away, so that a large timetable still reads as a grid.</summary>
    public const int ShownOfMany = 10;
}
