namespace Timetabling.Solver;

/// <summary>How good a timetable is: fewer unplaced events first, then a lower soft cost.</summary>
public readonly record struct Standing(int Unplaced, long Cost)
{
    /// <summary>Nothing can be better.</summary>
    public bool IsPerfect => Unplaced == 0 && Cost == 0;

    internal (int, long) Rank => (Unplaced, Cost);

    public override string ToString() => $"{Unplaced} unplaced and cost {Cost}";

    public bool Beats(Standing other) => Unplaced < other.Unplaced || (Unplaced == other.Unplaced && Cost < other.Cost);
}
