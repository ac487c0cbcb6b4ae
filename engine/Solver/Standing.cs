namespace Timetabling.Solver;

/// <summary>How good a timetable is: first by its pinned events left out, then by all that are, then by its soft cost.</summary>
internal readonly record struct Standing(int Unplaced, long Cost, int UnplacedPins = 0)
{
    /// <summary>Nothing can be better.</summary>
    public bool IsPerfect => Unplaced == 0 && Cost == 0;

    /// <summary>A key that sorts the best first, in the order of <see cref="Beats"/>.</summary>
    internal (int, int, long) Rank => (UnplacedPins, Unplaced, Cost);

    public bool Beats(Standing other) =>
        UnplacedPins != other.UnplacedPins ? UnplacedPins < other.UnplacedPins
        : Unplaced != other.Unplaced ? Unplaced < other.Unplaced
        : Cost < other.Cost;

    public override string ToString() => $"{Unplaced:N0} unplaced, cost {Cost:N0}";
}
