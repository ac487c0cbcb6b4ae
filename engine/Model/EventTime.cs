using System.Numerics;

namespace Timetabling.Model;

/// <summary>When a placed event is held.</summary>
/// <param name="Extent">Of its first meeting in the week, for telling whether it precedes another.</param>
/// <param name="Day">The <see cref="Period.Day"/> of its first period.</param>
/// <param name="Start">The time of day at which its first period starts.</param>
internal readonly record struct EventTime(Extent Extent, int Day, TimeOnly Start)
{
    /// <inheritdoc cref="Period.DayPattern"/>
    public int DayPattern { get; init; } = 1;

    /// <summary>The weeks that both the event and its period have.</summary>
    public Weeks Weeks { get; init; } = Weeks.Every;

    /// <summary>The most minutes after its end at which another event still follows straight on.</summary>
    public int Changeover { get; init; }

    public int StartMinute => (Start.Hour * 60) + Start.Minute;

    public int EndMinute => StartMinute + Minutes;

    /// <summary>Of one meeting.</summary>
    public int Minutes { get; init; } = (int)(Extent.To - Extent.From);

    public int DayCount => int.PopCount(DayPattern);

    public IEnumerable<int> Days => DaysOf(Day, DayPattern);

    public static IEnumerable<int> DaysOf(int first, int pattern) =>
        Enumerable.Range(first, Limits.DaysInAWeek).Where(day => ((pattern >> (day - first)) & 1) != 0);

    /// <summary>On how many days both meet, whatever their weeks.</summary>
    public int DaysSharedWith(EventTime other)
    {
        var (earlier, later) = Day <= other.Day ? (this, other) : (other, this);
        var apart = later.Day - earlier.Day;
        return apart >= Limits.DaysInAWeek ? 0 : BitOperations.PopCount((uint)((earlier.DayPattern >> apart) & later.DayPattern));
    }

    /// <summary>The fewest days between a day of one and a day of the other, within one week.</summary>
    public int DaysFrom(EventTime other)
    {
        var fewest = int.MaxValue;
        for (var mine = DayPattern; mine != 0; mine &= mine - 1)
        {
            for (var theirs = other.DayPattern; theirs != 0; theirs &= theirs - 1)
            {
                var apart = Day + int.TrailingZeroCount(mine) - other.Day - int.TrailingZeroCount(theirs);
                fewest = Math.Min(fewest, Math.Abs(apart));
            }
        }

        return fewest;
    }

    /// <summary>Whether they have a day and a week in common.</summary>
    public bool SharesADateWith(EventTime other) => DaysSharedWith(other) > 0 && Weeks.Meets(other.Weeks);

    /// <summary>
    /// The minutes from the end of the earlier in the day to the start of the later, whatever their days. It is negative if
    /// their hours overlap.
    /// </summary>
    public int GapTo(EventTime other) => Math.Max(other.StartMinute - EndMinute, StartMinute - other.EndMinute);

    /// <summary>Whether they are ever held at once.</summary>
    public bool Overlaps(EventTime other) => Weeks.Meets(other.Weeks) && OverlapsInTheWeek(other);

    /// <summary>Whether they would be held at once in a week that had both.</summary>
    public bool OverlapsInTheWeek(EventTime other) =>
        DayPattern == 1 && other.DayPattern == 1 ? Extent.Overlaps(other.Extent) : DaysSharedWith(other) > 0 && GapTo(other) < 0;
}
