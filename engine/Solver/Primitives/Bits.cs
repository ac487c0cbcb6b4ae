using System.Numerics;
using System.Runtime.CompilerServices;

namespace Timetabling.Solver.Primitives;

/// <summary>Sets of small numbers, held as the bits of a row of words.</summary>
internal static class Bits
{
    public static int Words(int bits) => (bits + 63) >> 6;

    /// <summary>1 or 0, without the branch that the compiler may make of a conditional.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    /// <summary>A number, or 0 if it is negative; likewise without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AtLeastZero(int number) => number & ~(number >> 31);

    /// <summary>The clear bits that lie between a word's lowest set bit and its highest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Between(ulong word) => word == 0 ? 0 : ((1UL << BitOperations.Log2(word)) - (word & (0 - word))) & ~word;

    /// <summary>An empty set, padded for <see cref="Vectors"/>.</summary>
    public static ulong[] NewSet(int bits) => new ulong[Grid<ulong>.Padded(Words(bits))];

    public static Grid<ulong> NewSets(int sets, int bits) => new(sets, Words(bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Has(this Grid<ulong> sets, int set, int bit) => ((sets[set, bit >> 6] >> bit) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Flip(this Grid<ulong> sets, int set, int bit) => sets[set, bit >> 6] ^= 1UL << bit;

    /// <summary>The members of both sets, in ascending order.</summary>
    public static Intersection InBoth(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right) => new(left, right);

    public static Intersection In(ReadOnlySpan<ulong> set) => new(set, set);

    internal ref struct Intersection(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right)
    {
        private readonly ReadOnlySpan<ulong> left = left;
        private readonly ReadOnlySpan<ulong> right = right;
        private int word = -1;
        private ulong rest;

        public int Current { get; private set; }

        public readonly Intersection GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (rest == 0)
            {
                if (++word >= left.Length)
                {
                    return false;
                }

                rest = left[word] & right[word];
            }

            Current = (word << 6) + BitOperations.TrailingZeroCount(rest);
            rest &= rest - 1;
            return true;
        }
    }
}
