using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Tables;

/// <summary>The periods in which each room, or each teacher, cannot be had or costs extra.</summary>
internal sealed class Closures(int owners, int periods)
{
    // Those who are always available have neither a set of closed periods nor prices.
    private readonly ulong[]?[] closed = new ulong[owners][];
    private readonly Dictionary<int, long>?[] prices = new Dictionary<int, long>[owners];

    /// <param name="weight">Null for a hard rule.</param>
    public void Add(int owner, ImmutableArray<int> unavailable, int? weight)
    {
        foreach (var period in unavailable)
        {
            if (weight is null)
            {
                (closed[owner] ??= Bits.NewSet(periods))[period >> 6] |= 1UL << period;
            }
            else
            {
                var byPeriod = prices[owner] ??= [];
                byPeriod[period] = byPeriod.GetValueOrDefault(period) + weight.Value;
            }
        }
    }

    /// <summary>What a run of periods costs, or <see cref="Board.Blocked"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(int owner, int start, int length)
    {
        long cost = 0;
        for (var period = start; period < start + length; period++)
        {
            if (closed.At(owner) is { } set && ((set.At(period >> 6) >> period) & 1) != 0)
            {
                return Board.Blocked;
            }

            if (prices.At(owner) is { } byPeriod && byPeriod.TryGetValue(period, out var price))
            {
                cost += price;
            }
        }

        return cost;
    }
}
