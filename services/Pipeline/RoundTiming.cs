using Timetabling.V1;

namespace Timetabling.Pipeline;

/// <summary>A slice's result, and when it came.</summary>
/// <param name="Finished">In microseconds.</param>
internal sealed record FinishedSlice(SliceResult Result, long Finished)
{
    public long Started => Finished - (long)Result.TimeSpent.ToTimeSpan().TotalMicroseconds;
}

/// <summary>
/// How a round's slices were spread over time, from which a timed run sizes its next round. For example, four slices of
/// 2 s that were worked two at a time were busy for 4 s, on two workers, however long they waited in between.
/// </summary>
/// <param name="Busy">The time in which at least one of them was being worked. A run is not charged for waiting.</param>
/// <param name="Workers">About how many were worked at once.</param>
internal sealed record RoundTiming(TimeSpan Busy, int Workers)
{
    public static RoundTiming Of(IReadOnlyList<FinishedSlice> round)
    {
        var busy = LengthOfUnion(round);
        var worked = round.Sum(slice => slice.Finished - slice.Started);

        // How many slices of average length fit, one after another, into the busy time.
        var turns = Math.Max(1, Math.Round((double)round.Count * busy / Math.Max(1, worked)));
        return new RoundTiming(TimeSpan.FromMicroseconds(busy), (int)Math.Ceiling(round.Count / turns));
    }

    /// <summary>Taken in order of start, each slice adds only the part of it that comes after all the earlier ones.</summary>
    private static long LengthOfUnion(IEnumerable<FinishedSlice> slices)
    {
        var length = 0L;
        var coveredUntil = long.MinValue;
        foreach (var slice in slices.OrderBy(slice => slice.Started))
        {
            var from = Math.Max(slice.Started, coveredUntil);
            length += Math.Max(0, slice.Finished - from);
            coveredUntil = Math.Max(coveredUntil, slice.Finished);
        }

        return length;
    }
}
