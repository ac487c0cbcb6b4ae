using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Timetabling.Solver.Primitives;

/// <summary>Array access without bounds checks.</summary>
internal static class Unchecked
{
    /// <summary>An array element for the inner loops: its bounds are checked only in Debug builds, which the tests run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T At<T>(this T[] items, int index)
    {
        Debug.Assert((uint)index < (uint)items.Length, "Index out of range.");
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(items), (uint)index);
    }
}
