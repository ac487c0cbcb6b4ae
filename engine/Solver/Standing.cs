using System.Runtime.CompilerServices;

namespace Timetabling.Solver;

/// <summary>
/// How good a timetable is: first by its pinned events left out, then by all that are, then by its breaches, then by its soft
/// cost.
/// </summary>
/// <param name="Breaches">Of the hard rules that <see cref="Model.Definitions.RuleKind.MayStayBroken"/>.</param>
internal readonly record struct Standing(int Unplaced, long Cost, int UnplacedPins = 0, int Breaches = 0)
{
    /// <summary>Nothing can be better.</summary>
    public bool IsPerfect => Unplaced == 0 && Breaches == 0 && Cost == 0;

    /// <summary>A key that sorts the best first, in the order of <see cref="Beats"/>.</summary>
    internal (int, int, int, long) Rank => (UnplacedPins, Unplaced, Breaches, Cost);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Beats(Standing other) =>
        UnplacedPins != other.UnplacedPins ? UnplacedPins < other.UnplacedPins
        : Unplaced != other.Unplaced ? Unplaced < other.Unplaced
        : Breaches != other.Breaches ? Breaches < other.Breaches
        : Cost < other.Cost;

    public override string ToString() =>
        $"{Unplaced:N0} unplaced, {(Breaches == 0 ? "" : $"{Breaches:N0} hard broken, ")}cost {Cost:N0}";
}
