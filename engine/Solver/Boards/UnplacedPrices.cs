using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>
/// What a search is charged for leaving each event out for a while. An event's surcharge climbs while it is out and sinks
/// while it is in, so the hard ones are soon dear enough to push their way back. A multiplier on all prices climbs while too
/// many are out, so that a run always comes back to complete timetables.
/// </summary>
internal sealed class UnplacedPrices(Board board)
{
    // Surcharges and the multiplier are fixed-point numbers, with this for 1.
    private const int One = 1 << 16;

    // A surcharge is in base prices. It gains this in each step that its event is out, so 32 steps double the price. Faster,
    // and events are forced back before the timetable has made room for them; slower, and they stay out for much of the run.
    private const int SurchargeGain = One / 32;

    // In every step it loses 1/4096 of itself. That is the length of its memory, and caps it at 128 base prices.
    private const int SurchargeDecayShift = 12;

    // In every step the multiplier rises or falls by 1/1024 of itself, so that it takes some 700 steps to double or halve.
    private const int MultiplierRateShift = 10;

    // Well within 32 bits.
    private const int GreatestMultiplier = 1024 * One;

    // Makes a price far above any allowance, yet far below overflow.
    private const float ProhibitiveRate = 1e12f;

    private readonly int[] sizes = board.Data.Sizes;
    private readonly double meanSize = 1 + board.Data.Sizes.DefaultIfEmpty().Average();
    private readonly int[] surcharges = new int[board.Data.Events];
    private int multiplier = One;
    private bool anySurcharge;

    // The two parts of a price, with the multiplier already in them.
    private float perUnit;
    private float perStudent;

    /// <summary>Each event's surcharge and then the multiplier, to carry to a later slice.</summary>
    public ImmutableArray<int> Learned
    {
        get => [.. surcharges, multiplier];
        init
        {
            value.AsSpan(0, Math.Min(value.Length, surcharges.Length)).CopyTo(surcharges);
            multiplier = value is [.., var last] ? last : One;
            anySurcharge = surcharges.Any(surcharge => surcharge > 0);
        }
    }

    public long Of(int e) =>
        double.ConvertToIntegerNative<long>((perUnit * (One + surcharges.At(e))) + (perStudent * sizes.At(e)));

    /// <summary>The price of the event that a move ejects, if any, less that of the one that it moves, if that was out.</summary>
    public long OfEjecting(int e, int from, int ejected) =>
        (ejected == Board.Nowhere ? 0 : Of(ejected)) - (from == Board.Nowhere ? Of(e) : 0);

    /// <summary>Makes every price too high to pay.</summary>
    public void Forbid()
    {
        perUnit = ProhibitiveRate;
        perStudent = 0;
    }

    /// <summary>Called between batches of moves.</summary>
    /// <param name="least">The base price: that of an event that has not been out lately.</param>
    /// <param name="forSize">
    /// What is added for an event of mean size. Leaving out a large one saves more, so it costs more.
    /// </param>
    /// <param name="tolerated">How many events may be out. While more are, every price climbs.</param>
    /// <param name="steps">How far the prices learn from this batch, which may be not at all.</param>
    public void Update(double least, double forSize, double tolerated, int steps)
    {
        var push = (multiplier >> MultiplierRateShift) * steps;
        multiplier = Math.Clamp(multiplier + (board.Unplaced.Count > tolerated ? push : -push), One, GreatestMultiplier);
        perUnit = (float)(least * multiplier / One / One);
        perStudent = (float)(forSize * multiplier / One / meanSize);
        foreach (var e in board.Unplaced.Members)
        {
            surcharges[e] += SurchargeGain * steps;
            anySurcharge = true;
        }

        if (anySurcharge && steps > 0)
        {
            foreach (ref var surcharge in surcharges.AsSpan())
            {
                surcharge -= (surcharge >> SurchargeDecayShift) * steps;
            }
        }
    }
}
