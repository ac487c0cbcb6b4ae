using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Improvement;

/// <summary>Simulated annealing over one segment of a run.</summary>
/// <param name="schedule">Null to derive one from the problem.</param>
/// <param name="ends">The point in the run by which it is to be cold.</param>
internal sealed class Annealer(
    Board board,
    SearchSegment segment,
    Schedule? schedule,
    double ends,
    UnplacedPrices prices,
    ulong seed
) : ISearch<Schedule>
{
    private const int SampleMoves = 20_000;
    private const int SettlingPrices = 100;

    // Prices are learned in so many steps however long the run is. Prices that swing faster force dear events in and
    // cheap ones out more quickly than a cool timetable can heal.
    private const int PriceSteps = 10_000;
    private const int MostStepsAtOnce = 64;

    /// <summary>Whether the run is so near its end that an event which was ejected would hardly find its way back.</summary>
    public bool IsSettling { get; init; }

    public Schedule Run<TMoves>(TMoves moves)
        where TMoves : struct, IMoves
    {
        var cooling = schedule is null ? Calibrate(ref moves) : schedule with { Ends = ends };
        var (cooler, dearness) = (new Cooler(board, segment, cooling), IsSettling ? SettlingPrices : 1);
        for (var walker = new Walker(board, segment, seed); walker.GoesOn;)
        {
            var (before, temperature) = (cooler.Progress, cooler.Advance());
            var steps = Math.Min((int)(cooler.Progress * PriceSteps) - (int)(before * PriceSteps), MostStepsAtOnce);

            // A tight week finds its shape while hot, and only if events come and go freely. So at first three in a
            // hundred may be out at a time, and towards the end none; and size is charged for only as the week cools.
            var tolerated = segment.Best.Unplaced + (0.03 * board.Data.Events * Math.Max(0, 1 - (cooler.Progress / 0.9)));
            var forSize = dearness * moves.Scales.PriceOfSize * (cooling.First - temperature);
            prices.Update(dearness * temperature, forSize, tolerated, steps);
            walker.Walk(ref moves, new Metropolis((float)temperature));
        }

        return cooler.Finish();
    }

    private Schedule Calibrate<TMoves>(ref TMoves moves)
        where TMoves : struct, IMoves
    {
        var (rises, rng) = (new List<long>(), new Rng(Rng.Derive(seed, 0)));
        for (var i = 0; i < SampleMoves; i++)
        {
            if (moves.Propose(ref rng) is > 0 and < Board.Blocked and var rise)
            {
                rises.Add(rise);
            }
        }

        var (hot, cold) = moves.Scales.Temperatures(rises.DefaultIfEmpty(1).Average(), rises.DefaultIfEmpty(1).Min(), board);

        // A published timetable is stirred, not melted: only a few of its events are away from home at any time.
        if (board.Data.Problem.Published is { ChangeCost: > 0 } published)
        {
            (hot, cold) = (Math.Min(hot, 0.2 * published.ChangeCost), Math.Min(cold, 0.2));
        }

        return new Schedule(segment.Position, ends, Math.Max(hot, cold), cold);
    }

    /// <summary>Accepts a rise of d with probability exp(-d / temperature).</summary>
    private readonly struct Metropolis(float temperature) : IAcceptance
    {
        public long Allowance(ref Rng rng) => double.ConvertToIntegerNative<long>(temperature * rng.Exponential());
    }
}
