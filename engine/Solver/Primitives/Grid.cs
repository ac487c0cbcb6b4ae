using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Timetabling.Solver.Primitives;

/// <summary>
/// A two-dimensional table in one array, whatever its rows and columns stand for. Each row is padded with zeros to a whole
/// number of vectors.
/// </summary>
internal readonly struct Grid<T>
    where T : unmanaged
{
    private readonly T[] cells;
    private readonly int stride;

    public Grid(int rows, int columns)
        : this(new T[checked(rows * Padded(columns))], Padded(columns)) { }

    private Grid(T[] cells, int stride)
    {
        this.cells = cells;
        this.stride = stride;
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

    /// <summary>For cells that are never read as vectors.</summary>
    public static Grid<T> Unpadded(int rows, int columns) => new(new T[checked(rows * columns)], columns);

    public static int Padded(int columns) => Math.Max(1, (columns + Vector<T>.Count - 1) / Vector<T>.Count) * Vector<T>.Count;

    /// <summary>It includes the padding, so may be longer than the number of columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Row(int row) => MemoryMarshal.CreateSpan(ref cells.At(row * stride), stride);
}
