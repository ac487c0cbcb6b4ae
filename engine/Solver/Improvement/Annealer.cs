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
    // Proposed but not made, in order to set the temperatures. A larger sample gives a steadier mean, and delays the start.
    private const int SampleMoves = 20_000;

    // While settling, ejecting an event costs this many times more, so that it seldom happens.
    private const int SettlingPriceFactor = 100;

    // Prices are learned in so many steps however long the run is. Prices that swing faster force costly events in and
    // cheap ones out more quickly than a cool timetable can heal. A short run takes fewer, rather than many in one batch.
    private const int PriceSteps = 10_000;
    private const int MostPriceStepsInABatch = 64;

    // A tight week finds its shape while hot, and only if events come and go freely. So at first this share of them may be
    // out at a time. It falls evenly, to none at a point that leaves time to polish a complete timetable.
    private const double FirstShareEjected = 0.03;
    private const double NoneEjectedFrom = 0.9;

    // A timetable that is being mended is kept cool, so that only a few of its events are away from their published places
    // at any time. It starts at no more than a share of the cost of one change, and ends where a rise of 1 is seldom taken.
    private const double MendingShareOfChangeCost = 0.2;
    private const double MendingLastTemperature = 0.2;

    /// <summary>Whether the run is so near its end that an event which was ejected would hardly find its way back.</summary>
    public bool IsSettling { get; init; }

    public Schedule Run<TMoves>(TMoves moves)
        where TMoves : struct, IMoves
    {
        var temperatures = schedule is null ? Calibrate(ref moves) : schedule with { Ends = ends };
        var cooling = new AdaptiveCooling(board, segment, temperatures) { IsSteady = !moves.Scales.AdaptsPace };
        var walker = new Walker(board, segment, seed);
        var priceFactor = IsSettling ? SettlingPriceFactor : 1;
        while (walker.GoesOn)
        {
            var progressBefore = cooling.Progress;
            var temperature = cooling.Advance();

            // An event's size is charged for only as the timetable cools.
            var leastPrice = priceFactor * temperature;
            var priceOfSize = priceFactor * moves.Scales.PriceOfSize * (temperatures.First - temperature);
            var steps = PriceStepsBetween(progressBefore, cooling.Progress);
            prices.Update(leastPrice, priceOfSize, ToleratedUnplaced(cooling.Progress), steps);

            walker.Walk(ref moves, new Metropolis((float)temperature));
        }

        return cooling.Finish();
    }

    private static int PriceStepsBetween(double before, double after) =>
        Math.Min((int)(after * PriceSteps) - (int)(before * PriceSteps), MostPriceStepsInABatch);

    /// <summary>How many events may be out before the price of every ejection starts to climb.</summary>
    private double ToleratedUnplaced(double progress) =>
        segment.Best.Unplaced + (FirstShareEjected * board.Data.Events * Math.Max(0, 1 - (progress / NoneEjectedFrom)));

    /// <summary>Chooses the first and last temperatures from the uphill changes in a sample of moves.</summary>
    private Schedule Calibrate<TMoves>(ref TMoves moves)
        where TMoves : struct, IMoves
    {
        var rises = moves.Scales.SampleRises?.Invoke(Rng.Derive(seed, 0)) ?? QuotedRises(ref moves);
        var (hot, cold) = moves.Scales.Temperatures(rises.DefaultIfEmpty(1).Average(), rises.DefaultIfEmpty(1).Min(), board);
        if (board.Data.Problem.Published is { ChangeCost: > 0 } published)
        {
            hot = Math.Min(hot, MendingShareOfChangeCost * published.ChangeCost);
            cold = Math.Min(cold, MendingLastTemperature);
        }

        return new Schedule(segment.Position, ends, Math.Max(hot, cold), cold);
    }

    private List<long> QuotedRises<TMoves>(ref TMoves moves)
        where TMoves : struct, IMoves
    {
        var rises = new List<long>();
        var rng = new Rng(Rng.Derive(seed, 0));
        for (var i = 0; i < SampleMoves; i++)
        {
            var change = moves.Propose(ref rng);
            if (change is > 0 and < Board.Blocked)
            {
                rises.Add(change);
            }
        }

        return rises;
    }

    /// <summary>Accepts a rise of d with probability exp(-d / temperature).</summary>
    private readonly struct Metropolis(float temperature) : IAcceptance
    {
        public long Allowance(ref Rng rng) => double.ConvertToIntegerNative<long>(temperature * rng.Exponential());
    }
}
