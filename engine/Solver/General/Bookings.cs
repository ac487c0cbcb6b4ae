using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General;

/// <summary>The events that one room or one teacher has, in no order. Their days and hours are kept as vectors.</summary>
internal sealed class Bookings
{
    private const int Lanes = 16;

    private int[] events = [];
    private short[] days = [];
    private short[] starts = [];
    private short[] ends = [];
    private int count;

    public ReadOnlySpan<int> Events => events.AsSpan(0, count);

    public void Add(int e, in Time time)
    {
        if (count == events.Length)
        {
            Array.Resize(ref events, count + Lanes);
            Array.Resize(ref days, count + Lanes);
            Array.Resize(ref starts, count + Lanes);
            Array.Resize(ref ends, count + Lanes);
        }

        events[count] = e;
        days[count] = (short)time.Days;
        starts[count] = (short)time.Start;
        ends[count] = (short)time.End;
        count++;
    }

    public void Remove(int e)
    {
        var index = Events.IndexOf(e);
        count--;
        events[index] = events[count];
        days[index] = days[count];
        starts[index] = starts[count];
        ends[index] = ends[count];

        // An unused lane has no days, so it meets nothing.
        days[count] = 0;
    }

    /// <summary>
    /// Whether a time overlaps none of the events. If there is a list, those that it overlaps are added to that, and the answer
    /// is true.
    /// </summary>
    /// <param name="times">Of all events.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admit(in Time time, Time[] times, List<int>? inTheWay)
    {
        var itsDays = Vector256.Create((short)time.Days);
        var itsStart = Vector256.Create((short)time.Start);
        var itsEnd = Vector256.Create((short)time.End);
        for (var first = 0; first < count; first += Lanes)
        {
            var hoursMeet = Vector256.LessThan(Load(starts, first), itsEnd) & Vector256.GreaterThan(Load(ends, first), itsStart);
            var meet = Vector256.AndNot(hoursMeet, Vector256.IsZero(Load(days, first) & itsDays));
            for (var lanes = meet.ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                var other = events.At(first + BitOperations.TrailingZeroCount(lanes));
                if ((times.At(other).Weeks & time.Weeks) != 0 && !Obstacles.Add(inTheWay, other))
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<short> Load(short[] values, int first) => Vector256.LoadUnsafe(ref values.At(first));
}
