using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Timetabling.Solver.Primitives;

/// <summary>A table of numbers in one array. Each row is padded with zeros to a whole number of vectors.</summary>
internal readonly struct Grid<T>
    where T : unmanaged
{
    private readonly T[] cells;
    private readonly int stride;

    public Grid(int rows, int columns)
    {
        stride = Padded(columns);
        cells = new T[checked(rows * stride)];
    }

    public ref T this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)column < (uint)stride, "Column out of range.");
            return ref cells.At((row * stride) + column);
        }
    }

    public static int Padded(int columns) => Math.Max(1, (columns + Vector<T>.Count - 1) / Vector<T>.Count) * Vector<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Row(int row) => MemoryMarshal.CreateSpan(ref cells.At(row * stride), stride);
}
