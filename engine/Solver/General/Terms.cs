using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;

namespace Timetabling.Solver.General;

/// <summary>How a time is priced for a move that means to deal with some of what it finds there.</summary>
/// <param name="Dearest">
/// An event that has other times is in the way if one rule or one clash with it costs more than this.
/// </param>
/// <param name="MendsClashes">Whether a clash that a change of sections might mend is priced even if it is forbidden.</param>
internal readonly record struct Terms(long Dearest, bool MendsClashes = false)
{
    /// <summary>Only hard rules put events in the way.</summary>
    public static Terms Usual => new(Board.Blocked);

    public static Terms Mending => Usual with { MendsClashes = true };

    /// <summary>Whether another event is in the way, rather than a cost, if being with it has this price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PutsInTheWay(long price, int other, GeneralData data) =>
        price == Board.Blocked || (price > Dearest && data.HasOtherTimes(other));

    /// <summary>Likewise, for a clash of some people.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ClashPutsInTheWay(int people, int other, GeneralData data) =>
        data.ForbidsClashes || (people * data.ClashCost > Dearest && data.HasOtherTimes(other));
}
