using System.Diagnostics;

namespace Timetabling.Solver.Primitives;

/// <summary>Measures one piece of work against its moves and, if it has one, its time limit.</summary>
internal sealed class Meter(long moves, TimeSpan? time, CancellationToken cancellation)
{
    private readonly long started = Stopwatch.GetTimestamp();

    public long Spent { get; private set; }

    public long Left => Math.Max(0, moves - Spent);

    /// <summary>How much of the work is done, from 0 to 1. Reads the clock, so ask between batches of moves.</summary>
    public double Fraction
    {
        get
        {
            if (Spent >= moves || time <= TimeSpan.Zero || cancellation.IsCancellationRequested)
            {
                return 1;
            }

            return Math.Clamp(time is { } limit ? Stopwatch.GetElapsedTime(started) / limit : 0, (double)Spent / moves, 1);
        }
    }

    public bool IsSpent => Fraction >= 1;

    public static Meter Until(CancellationToken cancellation) => new(long.MaxValue, null, cancellation);

    public void Spend(long count) => Spent += count;
}
