namespace Timetabling.Solver.Exams;

/// <summary>What one party of an exam asks of rooms.</summary>
/// <param name="Rooms">The rooms that it may use, smallest first.</param>
/// <param name="FirstFit">How many of those are too small to hold it alone.</param>
/// <param name="MaxRooms">0 if it needs none.</param>
/// <param name="Group">It shares a room only with parties that have the same.</param>
/// <param name="FirstSlot">Where its <paramref name="MaxRooms"/> entries begin in a board's table of seatings.</param>
internal readonly record struct RoomNeeds(
    int[] Rooms,
    int FirstFit,
    int Size,
    int Minutes,
    int MaxRooms,
    int Group,
    int FirstSlot
)
{
    public int Exam { get; init; }

    /// <summary>Its number among its exam's parties.</summary>
    public int Party { get; init; }

    /// <summary>Whether its exam has other parties.</summary>
    public bool HasCompanions { get; init; }

    /// <summary>Whether each of its students has a room to themselves.</summary>
    public bool IsOneToARoom { get; init; }

    /// <summary>For each period, the later ones in which it still has its rooms; null if there are never any.</summary>
    public int[][]? RunsInto { get; init; }
}
