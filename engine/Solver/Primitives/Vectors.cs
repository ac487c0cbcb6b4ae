using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Timetabling.Solver.Primitives;

/// <summary>Whole-row arithmetic. Rows have equal lengths and are padded as <see cref="Grid{T}"/> pads them.</summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Dot(ReadOnlySpan<int> left, ReadOnlySpan<int> right)
    {
        var sum = Vector<int>.Zero;
        for (var i = 0; i < left.Length; i += Vector<int>.Count)
        {
            sum += Load(left, i) * Load(right, i);
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(ReadOnlySpan<int> left, ReadOnlySpan<int> right, Span<int> result)
    {
        for (var i = 0; i < result.Length; i += Vector<int>.Count)
        {
            Store(Load(left, i) - Load(right, i), result, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Or(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right, Span<ulong> result)
    {
        for (var i = 0; i < result.Length; i += Vector<ulong>.Count)
        {
            Store(Load(left, i) | Load(right, i), result, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<T> Load<T>(ReadOnlySpan<T> row, int start)
    {
        Debug.Assert(start + Vector<T>.Count <= row.Length, "The row is not padded.");
        return Vector.LoadUnsafe(ref MemoryMarshal.GetReference(row), (uint)start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store<T>(Vector<T> value, Span<T> row, int start)
    {
        Debug.Assert(start + Vector<T>.Count <= row.Length, "The row is not padded.");
        value.StoreUnsafe(ref MemoryMarshal.GetReference(row), (uint)start);
    }
}
