using System.Numerics;
using System.Runtime.CompilerServices;

namespace Timetabling.Solver.Primitives;

/// <summary>
/// A small, fast generator (SplitMix64). Unlike <see cref="Random"/> it inlines, and a seed gives the same numbers
/// on every runtime.
/// </summary>
internal struct Rng(ulong seed)
{
    // A table of 1,024 logarithms is fine enough to accept moves by, and small enough to stay in the cache.
    private const int StepBits = 10;
    private const int Steps = 1 << StepBits;
    private const float LogOfTwo = 0.6931472f;

    // -ln u for u across (1/2, 1].
    private static readonly float[] NegativeLogs =
    [
        .. Enumerable.Range(0, Steps).Select(i => (float)-Math.Log(1 - ((i + 0.5) / (2 * Steps)))),
    ];

    private ulong state = seed;

    /// <summary>A seed for one part of a job, unrelated to those of its other parts.</summary>
    public static ulong Derive(ulong seed, int part) => new Rng(new Rng(seed).Next() + (ulong)part).Next();

    /// <summary>A number below a bound, from so many of the lowest of some random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Scale(ulong bits, int count, int bound) => (int)(((bits & ((1UL << count) - 1)) * (uint)bound) >> count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        // The constants are those of SplitMix64.
        state += 0x9E3779B97F4A7C15;
        var bits = state;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    public int Below(int bound) => (int)(((Next() >> 32) * (ulong)bound) >> 32);

    /// <summary>Two different numbers below a bound of at least 2.</summary>
    public (int, int) TwoBelow(int bound)
    {
        var first = Below(bound);
        var second = Below(bound - 1);
        return (first, second + (second >= first ? 1 : 0));
    }

    /// <summary>
    /// An exponential variate of mean 1: the number of halvings comes from the low bits, the rest from a table.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Exponential()
    {
        var bits = Next();
        return (BitOperations.TrailingZeroCount(bits) * LogOfTwo) + NegativeLogs.At((int)(bits >> (64 - StepBits)));
    }
}
