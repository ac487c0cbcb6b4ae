using System.Numerics;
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
        : rule.PairKind == PairKinds.MinTermDaysApart ? Test.MinTermDaysApart
        : rule.PairKind == PairKinds.MaxTermDaysApart ? Test.MaxTermDaysApart
        : rule.PairKind == PairKinds.MinGapAfter ? (other == rule.Second ? Test.GapAfterIt : Test.GapBeforeIt)
        : rule.PairKind == PairKinds.SameTime ? Test.SameTime
        : rule.PairKind == PairKinds.BeforeIfSameDay ? (other == rule.Second ? Test.EarlierInTheDay : Test.LaterInTheDay)
        : rule.PairKind != PairKinds.Precedes ? Test.ByDefinition
        : other == rule.Second ? Test.Precedes
        : Test.Follows;

    // The rule's parameters, where it has them: its minutes or its days, and then the length of a week.
    private readonly int amount = rule.Parameters.ElementAtOrDefault(0);
    private readonly int weekLength = rule.Parameters.ElementAtOrDefault(1);

    private enum Test
    {
        ByDefinition,
        SameDay,
        DifferentWeekdays,
        SameHours,
        WorkDay,
        SameTime,
        EarlierInTheDay,
        LaterInTheDay,
        GapAfterIt,
        GapBeforeIt,
        MinTermDaysApart,
        MaxTermDaysApart,
        Precedes,
        Follows,
    }

    public int Other { get; } = other;

    /// <summary><see cref="Boards.Board.Blocked"/> for a hard rule.</summary>
    public long Weight { get; } = weight;

    /// <summary>Whether it can judge many times at once.</summary>
    public bool HasVectors =>
        test is not (Test.ByDefinition or Test.MinTermDaysApart or Test.MaxTermDaysApart or Test.Precedes or Test.Follows);

    /// <summary>Both events are placed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(in Time mine, in Time theirs, TimeCatalogue catalogue) =>
        test switch
        {
            Test.SameDay => (mine.Days & ~theirs.Days) == 0 || (theirs.Days & ~mine.Days) == 0,
            Test.DifferentWeekdays => (mine.Days & theirs.Days) == 0,
            Test.SameHours => (mine.Start - theirs.Start) * (mine.End - theirs.End) <= 0,
            Test.WorkDay => !mine.SharesADateWith(theirs)
                || Math.Max(mine.End, theirs.End) - Math.Min(mine.Start, theirs.Start) <= amount,
            Test.SameTime => mine.Start == theirs.Start && mine.Days == theirs.Days,
            Test.EarlierInTheDay => !mine.SharesADateWith(theirs) || mine.End <= theirs.Start,
            Test.LaterInTheDay => !mine.SharesADateWith(theirs) || theirs.End <= mine.Start,
            Test.MinTermDaysApart => Math.Abs(mine.DayOfTerm(weekLength) - theirs.DayOfTerm(weekLength)) >= amount,
            Test.MaxTermDaysApart => Math.Abs(mine.DayOfTerm(weekLength) - theirs.DayOfTerm(weekLength)) <= amount,
            Test.GapAfterIt => !mine.SharesADateWith(theirs) || IsOutsideTheGap(theirs.Start - mine.End),
            Test.GapBeforeIt => !mine.SharesADateWith(theirs) || IsOutsideTheGap(mine.Start - theirs.End),
            Test.Precedes => Precedes(mine, theirs),
            Test.Follows => Precedes(theirs, mine),
            _ => HoldsByDefinition(mine, theirs, catalogue),
        };

    /// <summary>For a link that <see cref="HasVectors"/>. All bits are set in each lane where it holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> Holds(in TimeLanes mine, in TimeLanes theirs) =>
        test switch
        {
            Test.SameDay => Vector.IsZero(mine.Days & ~theirs.Days) | Vector.IsZero(theirs.Days & ~mine.Days),
            Test.DifferentWeekdays => Vector.IsZero(mine.Days & theirs.Days),
            Test.SameHours => Vector.LessThanOrEqual((mine.Starts - theirs.Starts) * (mine.Ends - theirs.Ends), Vector<int>.Zero),
            Test.SameTime => Vector.Equals(mine.Starts, theirs.Starts) & Vector.Equals(mine.Days, theirs.Days),
            Test.EarlierInTheDay => mine.SharesNoDateWith(theirs) | Vector.LessThanOrEqual(mine.Ends, theirs.Starts),
            Test.LaterInTheDay => mine.SharesNoDateWith(theirs) | Vector.LessThanOrEqual(theirs.Ends, mine.Starts),
            Test.GapAfterIt => mine.SharesNoDateWith(theirs) | IsOutsideTheGap(theirs.Starts - mine.Ends),
            Test.GapBeforeIt => mine.SharesNoDateWith(theirs) | IsOutsideTheGap(mine.Starts - theirs.Ends),
            _ => mine.SharesNoDateWith(theirs) | Vector.LessThanOrEqual(mine.MinutesSpannedWith(theirs), new(amount)),
        };

    private static bool Precedes(in Time first, in Time second)
    {
        var weeks = ulong.TrailingZeroCount(first.Weeks).CompareTo(ulong.TrailingZeroCount(second.Weeks));
        var days = first.FirstDay - second.FirstDay;
        return weeks != 0 ? weeks < 0 : days < 0 || (days == 0 && first.End <= second.Start);
    }

    private bool IsOutsideTheGap(int minutesAfter) => minutesAfter < 0 || minutesAfter >= amount;

    private Vector<int> IsOutsideTheGap(Vector<int> minutesAfter) =>
        Vector.IsNegative(minutesAfter) | Vector.GreaterThanOrEqual(minutesAfter, new(amount));

    private bool HoldsByDefinition(in Time mine, in Time theirs, TimeCatalogue catalogue) =>
        Other == rule.Second
            ? rule.Holds(catalogue.InFull(mine), catalogue.InFull(theirs))
            : rule.Holds(catalogue.InFull(theirs), catalogue.InFull(mine));
}
