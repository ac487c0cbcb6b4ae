using System.Runtime.CompilerServices;
using Timetabling.Model.Rules;

namespace Timetabling.Solver.General.Tables;

/// <summary>
/// A rule on the times of two events that is not a <see cref="GapLink"/>, as one of them sees it. The commonest kinds have quick
/// arithmetic here. Any other is asked of its definition.
/// </summary>
internal readonly struct TimeLink(Pair rule, int other, long weight)
{
    private readonly Test test =
        rule.PairKind == PairKinds.SameDay ? Test.SameDay
        : rule.PairKind == PairKinds.DifferentWeekdays ? Test.DifferentWeekdays
        : rule.PairKind == PairKinds.SameHours ? Test.SameHours
        : rule.PairKind == PairKinds.WorkDay ? Test.WorkDay
        : rule.PairKind != PairKinds.Precedes ? Test.ByDefinition
        : other == rule.Second ? Test.Precedes
        : Test.Follows;

    private readonly int minutes = rule.Parameters.IsEmpty ? 0 : rule.Parameters[0];

    private enum Test
    {
        ByDefinition,
        SameDay,
        DifferentWeekdays,
        SameHours,
        WorkDay,
        Precedes,
        Follows,
    }

    public int Other { get; } = other;

    /// <summary><see cref="Boards.Board.Blocked"/> for a hard rule.</summary>
    public long Weight { get; } = weight;

    /// <summary>Both events are placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(in Time mine, in Time theirs, TimeCatalogue catalogue) =>
        test switch
        {
            Test.SameDay => (mine.Days & ~theirs.Days) == 0 || (theirs.Days & ~mine.Days) == 0,
            Test.DifferentWeekdays => (mine.Days & theirs.Days) == 0,
            Test.SameHours => (mine.Start - theirs.Start) * (mine.End - theirs.End) <= 0,
            Test.WorkDay => !mine.SharesADateWith(theirs)
                || Math.Max(mine.End, theirs.End) - Math.Min(mine.Start, theirs.Start) <= minutes,
            Test.Precedes => Precedes(mine, theirs),
            Test.Follows => Precedes(theirs, mine),
            _ => HoldsByDefinition(mine, theirs, catalogue),
        };

    private static bool Precedes(in Time first, in Time second)
    {
        var weeks = ulong.TrailingZeroCount(first.Weeks).CompareTo(ulong.TrailingZeroCount(second.Weeks));
        var days = first.FirstDay - second.FirstDay;
        return weeks != 0 ? weeks < 0 : days < 0 || (days == 0 && first.End <= second.Start);
    }

    private bool HoldsByDefinition(in Time mine, in Time theirs, TimeCatalogue catalogue) =>
        Other == rule.Second
            ? rule.Holds(catalogue.InFull(mine), catalogue.InFull(theirs))
            : rule.Holds(catalogue.InFull(theirs), catalogue.InFull(mine));
}
