using System.Numerics;
using Timetabling.Model.Rules;
using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Tables;

namespace Timetabling.Solver.General.Sets;

/// <summary>The board's arithmetic for a <see cref="DaysRule"/>.</summary>
internal sealed class DayLimit(DaysRule rule, int weeksInTerm, int costStep) : SetRule([.. rule.Events])
{
    // Up to this many times are sorted on the stack. A longer rule is rare enough to allocate.
    private const int MostOnTheStack = 128;

    private readonly ulong term = ulong.MaxValue >> (64 - weeksInTerm);

    public override bool IsHard { get; } = rule.IsHard;

    /// <summary>An event may join two blocks into one, on each of its days.</summary>
    public override long MostSaved => rule.DaysKind.IsAveraged && rule.DaysKind != DaysKinds.MaxDayLoad ? rule.Weight ?? 0 : 0;

    public static bool Handles(DaysKind kind) =>
        kind == DaysKinds.MaxWeekdays
        || kind == DaysKinds.MaxDayLoad
        || kind == DaysKinds.MaxBreaks
        || kind == DaysKinds.MaxBlock;

    public override bool MayBeInTheWay(in Time placed, in Time wanted) =>
        rule.DaysKind == DaysKinds.MaxWeekdays ? (placed.Days & ~wanted.Days) != 0 : placed.SharesADateWith(wanted);

    public override long Cost(Time[] times)
    {
        var excess = Excess(times);
        return excess == 0 ? 0 : rule.CostOf(excess, weeksInTerm, costStep) ?? Board.Blocked;
    }

    private long Excess(Time[] times)
    {
        var days = 0;
        var sharedDays = 0;
        var minutes = 0;
        foreach (var e in Events)
        {
            ref readonly var time = ref times[e];
            if (!time.IsPlaced && rule.WaitsForAllItsEvents)
            {
                return 0;
            }

            sharedDays |= days & time.Days;
            days |= time.Days;
            minutes = Math.Max(minutes, time.End - time.Start);
        }

        if (rule.DaysKind == DaysKinds.MaxWeekdays)
        {
            return Math.Max(0, int.PopCount(days) - rule.Parameters[0]);
        }

        // A day with one event has no breaks and no blocks, and is too long only if that event is.
        var oneIsTooLong = rule.DaysKind == DaysKinds.MaxDayLoad && minutes > rule.Parameters[0];
        long excess = 0;
        for (var rest = oneIsTooLong ? days : sharedDays; rest != 0; rest &= rest - 1)
        {
            excess += ExcessOfDay(times, rest & -rest);
        }

        return excess;
    }

    /// <param name="day">Its bit.</param>
    private long ExcessOfDay(Time[] times, int day)
    {
        var held = Events.Length <= MostOnTheStack ? stackalloc Time[Events.Length] : new Time[Events.Length];
        var count = 0;
        foreach (var e in Events)
        {
            if ((times[e].Days & day) != 0)
            {
                InsertByStart(held[..++count], times[e]);
            }
        }

        long excess = 0;
        for (var weeks = term; weeks != 0;)
        {
            // The weeks that have the same events as the first of those left are alike, and counted with it.
            var week = weeks & (0 - weeks);
            var alike = weeks;
            foreach (ref readonly var time in held[..count])
            {
                alike &= (time.Weeks & week) != 0 ? time.Weeks : ~time.Weeks;
            }

            excess += (long)BitOperations.PopCount(alike) * ExcessOfDate(held[..count], week);
            weeks &= ~alike;
        }

        return excess;
    }

    /// <param name="sorted">In order, but for its last place, which is free.</param>
    private static void InsertByStart(Span<Time> sorted, in Time time)
    {
        var index = sorted.Length - 1;
        for (; index > 0 && sorted[index - 1].Start > time.Start; index--)
        {
            sorted[index] = sorted[index - 1];
        }

        sorted[index] = time;
    }

    private int ExcessOfDate(ReadOnlySpan<Time> held, ulong week)
    {
        var limit = rule.Parameters[0];
        var gap = rule.Parameters[^1];
        var load = 0;
        var blocks = 0;
        var longBlocks = 0;
        var blockStart = 0;
        var blockEnd = 0;
        var isCounted = false;
        foreach (ref readonly var time in held)
        {
            if ((time.Weeks & week) == 0)
            {
                continue;
            }

            load += time.End - time.Start;
            if (blocks == 0 || time.Start > blockEnd + gap)
            {
                blocks++;
                blockStart = time.Start;
                blockEnd = time.End;
                isCounted = false;
                continue;
            }

            blockEnd = Math.Max(blockEnd, time.End);
            if (!isCounted && blockEnd - blockStart > limit)
            {
                longBlocks++;
                isCounted = true;
            }
        }

        return rule.DaysKind == DaysKinds.MaxDayLoad ? DaysKinds.LoadSteps(load - limit)
            : rule.DaysKind == DaysKinds.MaxBreaks ? Math.Max(0, blocks - 1 - limit)
            : longBlocks;
    }
}
