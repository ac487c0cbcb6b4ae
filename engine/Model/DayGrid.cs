using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Timetabling.Model;

/// <summary>
/// The slots in which someone's days are counted: periods in a row, the last period, idle periods. They never overlap.
/// </summary>
/// <remarks>
/// Where a week's periods are a grid, they are the slots. Where they overlap, have several days or are very many, each day's
/// slots
/// are as many of its times as one person could attend, and an event takes up each slot that it overlaps.
/// </remarks>
internal sealed class DayGrid
{
    // A shorter time counts as this long, so that a grid of five minutes still has slots of about a teaching hour.
    public const int ShortestSlot = 45;

    private static readonly ConditionalWeakTable<Period[], DayGrid> Known = [];

    private readonly bool isOwnGrid;
    private readonly ILookup<int, int> slotsOfDay;

    private DayGrid(ImmutableArray<Period> periods)
    {
        isOwnGrid = AreAGrid(periods);
        Slots = isOwnGrid ? periods : [.. SlotsFor(periods)];
        slotsOfDay = Enumerable.Range(0, Slots.Length).ToLookup(slot => Slots[slot].Day);
    }

    /// <summary>In order of day and start.</summary>
    public ImmutableArray<Period> Slots { get; }

    /// <summary>It is worked out once for a list of periods.</summary>
    public static DayGrid Of(ImmutableArray<Period> periods) =>
        Known.GetValue(
            ImmutableCollectionsMarshal.AsArray(periods)!,
            array => new DayGrid(ImmutableCollectionsMarshal.AsImmutableArray(array))
        );

    /// <summary>
    /// Whether some periods are a grid: each on one day of every week, none overlapping, and not too many in a day.
    /// </summary>
    public static bool IsOwnGrid(ImmutableArray<Period> periods) => Of(periods).isOwnGrid;

    /// <summary>
    /// The first slot that an event takes up on one of its days, and the one after its last. It always has one.
    /// </summary>
    public (int First, int End) SlotsOf(EventTime time, int day)
    {
        var first = -1;
        var last = -1;
        foreach (var slot in slotsOfDay[day])
        {
            if (first >= 0 && Slots[slot].StartMinute >= time.EndMinute)
            {
                break;
            }

            last = slot;
            if (first < 0 && Slots[slot].StartMinute + Slots[slot].Minutes > time.StartMinute)
            {
                first = slot;
            }
        }

        return (first < 0 ? last : first, last + 1);
    }

    /// <summary>Whether a slot goes on from the one before it, with no break or night between.</summary>
    public bool FollowsOn(int slot) => slot > 0 && Slots[slot - 1].Day == Slots[slot].Day && !Slots[slot].FollowsBreak;

    /// <summary>For a day that has any.</summary>
    public int FirstSlotOf(int day) => slotsOfDay[day].First();

    public bool IsLastOfDay(int slot) => slot == Slots.Length - 1 || Slots[slot + 1].Day != Slots[slot].Day;

    private static bool AreAGrid(ImmutableArray<Period> periods)
    {
        var inTheDay = 0;
        for (var i = 0; i < periods.Length; i++)
        {
            var period = periods[i];
            var goesOn = i > 0 && periods[i - 1].Day == period.Day;
            inTheDay = goesOn ? inTheDay + (period.FollowsBreak ? 2 : 1) : 1;
            var overlaps = goesOn && periods[i - 1].StartMinute + periods[i - 1].Minutes > period.StartMinute;
            var isOrdinary = period is { Pattern: "", DayPattern: 1 } && period.Weeks == Weeks.Every;
            if (overlaps || !isOrdinary || inTheDay > CourseProblem.MaxPeriodsInADay)
            {
                return false;
            }
        }

        return true;
    }

    private static IEnumerable<Period> SlotsFor(ImmutableArray<Period> periods)
    {
        var soonestEndFirst =
            from period in periods
            from day in period.Days
            let minutes = Math.Max(ShortestSlot, period.Minutes)
            orderby day, period.StartMinute + minutes, period.Start
            select new Period(day, period.Start, minutes);
        Period? last = null;
        foreach (var time in soonestEndFirst)
        {
            var wait = last?.Day == time.Day ? time.StartMinute - last.StartMinute - last.Minutes : 0;
            if (wait >= 0)
            {
                last = time with { FollowsBreak = wait > CourseProblem.UsualChangeover };
                yield return last;
            }
        }
    }
}
