namespace Timetabling.Solver.Courses;

/// <summary>
/// What goes into one refill of <see cref="CourseDraws{TRecipe}"/>. Structs implement it, so its counts are compiled in. Their
/// ratios set how the search's effort is shared. A longer refill is cheaper for each draw, but more of its draws are spoilt by
/// the moves made before their turn.
/// </summary>
internal interface IDrawRecipe
{
    /// <summary>Whether every event is one period long, and gains nothing by another room in its own period.</summary>
    static abstract bool IsPlain { get; }

    /// <summary>How many runs of <see cref="ClashTable.RunLength"/> events are sifted, each for one period.</summary>
    static abstract int Runs { get; }

    /// <summary>How many tries there are at bringing back an event that is out, if any is.</summary>
    static abstract int DrawsOfUnplaced { get; }

    /// <summary>How many tries there are at another room or teacher for an event that keeps its period.</summary>
    static abstract int DrawsInPlace { get; }

    /// <summary>A room to send an event to. It may use the first two choices and the coin.</summary>
    int RoomFor(int e, DrawBits bits);
}
