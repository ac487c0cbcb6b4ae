using System.Collections;

namespace Timetabling.Model.Diagnosis;

/// <summary>The periods in which each room, or each teacher, cannot be had.</summary>
internal sealed class Unavailability(int periods)
{
    // A bit for each period. Those who are always available have none, and the list ends with the last who is not.
    private readonly List<BitArray?> byOwner = [];

    public bool IsEmpty => byOwner.Count == 0;

    public void Add(int owner, ImmutableArray<int> unavailable)
    {
        while (byOwner.Count <= owner)
        {
            byOwner.Add(null);
        }

        var bits = byOwner[owner] ??= new BitArray(periods);
        foreach (var period in unavailable)
        {
            bits[period] = true;
        }
    }

    /// <summary>Whether a room or a teacher is unavailable in any of a run of periods.</summary>
    public bool Covers(int owner, int start, int length)
    {
        if (owner >= byOwner.Count || byOwner[owner] is not { } bits)
        {
            return false;
        }

        for (var period = start; period < Math.Min(start + length, periods); period++)
        {
            if (bits[period])
            {
                return true;
            }
        }

        return false;
    }
}
