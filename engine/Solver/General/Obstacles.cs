using System.Runtime.CompilerServices;

namespace Timetabling.Solver.General;

/// <summary>
/// The methods that price a place take a list for the events in its way. Without one, the first such event blocks the place. With
/// one, they are listed, and the price is that of the rest.
/// </summary>
internal static class Obstacles
{
    /// <summary>Returns whether there is a list, so that pricing can go on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Add(List<int>? inTheWay, int e)
    {
        if (inTheWay is not null && !inTheWay.Contains(e))
        {
            inTheWay.Add(e);
        }

        return inTheWay is not null;
    }

    public static void KeepFirst(this List<int> inTheWay, int count) => inTheWay.RemoveRange(count, inTheWay.Count - count);
}
