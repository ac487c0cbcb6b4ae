using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Tables;

/// <summary>
/// A list of times as vectors, so that another time is compared with many of them at once. Only the first 32 weeks are held, so
/// it may miss a meeting but never invents one.
/// </summary>
internal sealed class TimeLanes
{
    private readonly Block[] blocks;

    public TimeLanes(Time[] times)
    {
        Vector<int> Lanes(Time[] some, Func<Time, int> field)
        {
            var values = new int[Vector<int>.Count];
            Array.ConvertAll(some, time => field(time)).CopyTo(values, 0);
            return new Vector<int>(values);
        }

        blocks =
        [
            .. from some in times.Chunk(Vector<int>.Count)
            select new Block(
                Lanes(some, time => time.Days),
                Lanes(some, time => (int)time.Weeks),
                Lanes(some, time => time.Start),
                Lanes(some, time => time.End)
            ),
        ];
    }

    /// <summary>Adds an amount to the total of each time that <see cref="Time.IsWithin"/> some minutes of another.</summary>
    /// <param name="totals">Padded to whole vectors.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Charge(in Time other, int minutes, float amount, float[] totals)
    {
        var days = new Vector<int>(other.Days);
        var weeks = new Vector<int>((int)other.Weeks);
        var from = new Vector<int>(other.Start - minutes);
        var to = new Vector<int>(other.End + minutes);
        var amounts = new Vector<float>(amount);
        ref var total = ref Unsafe.As<float, Vector<float>>(ref totals.At(0));
        foreach (ref readonly var block in blocks.AsSpan())
        {
            var hoursMeet = Vector.LessThan(block.Starts, to) & Vector.GreaterThan(block.Ends, from);
            var noDate = Vector.IsZero(block.Days & days) | Vector.IsZero(block.Weeks & weeks);
            total += amounts & Vector.AndNot(hoursMeet, noDate).As<int, float>();
            total = ref Unsafe.Add(ref total, 1);
        }
    }

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Block(Vector<int> Days, Vector<int> Weeks, Vector<int> Starts, Vector<int> Ends);
}
