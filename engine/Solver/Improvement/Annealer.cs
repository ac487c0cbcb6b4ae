using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Improvement;

/// <summary>Simulated annealing over one stretch of a run. The board keeps the best timetable that it meets.</summary>
internal sealed class Annealer(Board board, Stretch stretch, Cooling? cooling, UnplacedPrices prices, ulong seed) : ISearch<Cooling>
{
    private const int Batch = 4096;
    private const int SampleMoves = 20_000;

    // Keeping a timetable copies it, so a large one is kept at most once in this many accepted moves.
    private readonly int keepInterval = 1 + (board.Blueprint.Events / 2048);
    private Rng rng = new(seed);
    private int untilKeep;

    public Cooling Run<TMoves>(TMoves moves)
        where TMoves : struct, IMoves
    {
        var schedule = cooling ?? Calibrate(ref moves);
        while (!stretch.Best.IsPerfect && stretch.Advance())
        {
            var progress = schedule.ProgressAt(stretch.Position);
            var temperature = schedule.TemperatureAt(progress);

            // At first a few events in a hundred may be out at a time, and towards the end none.
            var tolerated = stretch.Best.Unplaced + (0.04 * board.Blueprint.Events * Math.Max(0, 1 - (progress / 0.9)));
            prices.Update(temperature, 0.95 * schedule.Hot, tolerated);
            var count = (int)Math.Min(Batch, stretch.Meter.Left);
            Anneal(ref moves, count, (float)temperature);
            stretch.Meter.Spend(count);
            FillAGap();
            stretch.KeepIfBest();
        }

        return schedule;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Anneal<TMoves>(ref TMoves moves, int count, float temperature)
        where TMoves : struct, IMoves
    {
        var random = rng;
        for (var i = 0; i < count; i++)
        {
            var change = moves.Propose(ref random);
            if (change == Board.Blocked)
            {
                continue;
            }

            // A rise of d is accepted with probability exp(-d / temperature).
            var allowance = double.ConvertToIntegerNative<long>(temperature * random.Exponential());
            if (change <= allowance && moves.TryApply(allowance) && --untilKeep <= 0)
            {
                untilKeep = stretch.KeepIfBest() ? keepInterval : 0;
            }
        }

        rng = random;
    }

    /// <summary>While no timetable met is as full as can be, places an event if the moves have opened a period for it.</summary>
    private void FillAGap()
    {
        if (stretch.Best.Unplaced > board.Blueprint.LeastUnplaced && board.Unplaced.Count > 0
            && board.Unplaced.Pick(ref rng) is var e && board.CheapestPeriod(e) is var period and not Board.Nowhere)
        {
            board.Place(e, period);
        }
    }

    private Cooling Calibrate<TMoves>(ref TMoves moves)
        where TMoves : struct, IMoves
    {
        var rises = new List<long>();
        for (var i = 0; i < SampleMoves; i++)
        {
            if (moves.Propose(ref rng) is > 0 and < Board.Blocked and var rise)
            {
                rises.Add(rise);
            }
        }

        var (hot, cold) = moves.Temperatures(rises.DefaultIfEmpty(1).Average(), rises.DefaultIfEmpty(1).Min());

        // A published timetable is stirred, not melted: only a few of its events are away from home at any time.
        if (board.Blueprint.Problem.Published is { ChangeCost: > 0 } published)
        {
            (hot, cold) = (Math.Min(hot, 0.2 * published.ChangeCost), Math.Min(cold, 0.2));
        }

        return new Cooling(stretch.Position, Math.Max(hot, cold), cold);
    }
}
