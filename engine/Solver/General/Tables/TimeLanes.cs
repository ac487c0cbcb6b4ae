using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Timetabling.Solver.General.Tables;

/// <summary>
/// Several times as vectors, so that another time is compared with all of them at once. Only the first 32 weeks are held, so it
/// may miss a meeting but never invents one.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct TimeLanes(Vector<int> Days, Vector<int> Weeks, Vector<int> Starts, Vector<int> Ends)
{
    /// <summary>A list of times, padded with ones that have no days.</summary>
    public static TimeLanes[] Of(Time[] times) =>
        [
            .. from some in times.Chunk(Vector<int>.Count)
            select new TimeLanes(
                Lanes(some, time => time.Days),
                Lanes(some, time => (int)time.Weeks),
                Lanes(some, time => time.Start),
                Lanes(some, time => time.End)
            ),
        ];

    /// <summary>One time in every lane, with some minutes added at each end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TimeLanes Around(in Time time, int minutes) =>
        new(new(time.Days), new((int)time.Weeks), new(time.Start - minutes), new(time.End + minutes));

    /// <summary>All bits are set in each lane where the two overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> Overlaps(in TimeLanes other) =>
        Vector.AndNot(Vector.LessThan(Starts, other.Ends) & Vector.GreaterThan(Ends, other.Starts), SharesNoDateWith(other));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> SharesNoDateWith(in TimeLanes other) =>
        Vector.IsZero(Days & other.Days) | Vector.IsZero(Weeks & other.Weeks);

    /// <summary>From the earlier start to the later end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<int> MinutesSpannedWith(in TimeLanes other) => Vector.Max(Ends, other.Ends) - Vector.Min(Starts, other.Starts);

    private static Vector<int> Lanes(Time[] some, Func<Time, int> field)
    {
        var values = new int[Vector<int>.Count];
        Array.ConvertAll(some, time => field(time)).CopyTo(values, 0);
        return new Vector<int>(values);
    }
}
