using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>
/// What a search is charged for leaving each event out for a while. An event's price climbs while it is out and sinks
/// while it is in, so the hard ones are soon dear enough to push their way back.
/// </summary>
internal sealed class UnplacedPrices(Board board)
{
    // An urge is fixed-point. It gains a little for each step that its event is out, and always loses a 4096th of itself.
    private const int One = 1 << 16;
    private const int Gain = One / 32;
    private const int LossShift = 12;
    private const int PressureShift = 10;

    private readonly int[] sizes = board.Data.Sizes;
    private readonly double meanSize = 1 + board.Data.Sizes.DefaultIfEmpty().Average();
    private readonly int[] urges = new int[board.Data.Events];

    // All prices are multiplied by this, which is fixed-point too.
    private int pressure = One;
    private float perUrge;
    private float perStudent;
    private bool anyUrge;

    /// <summary>Each event's urge and then the pressure, to carry to a later slice.</summary>
    public ImmutableArray<int> Learned
    {
        get => [.. urges, pressure];
        init
        {
            value.AsSpan(0, Math.Min(value.Length, urges.Length)).CopyTo(urges);
            pressure = value is [.., var last] ? last : One;
            anyUrge = urges.Any(urge => urge > 0);
        }
    }

    public long Of(int e) => double.ConvertToIntegerNative<long>((perUrge * (One + urges.At(e))) + (perStudent * sizes.At(e)));

    /// <summary>Makes every price too high to pay.</summary>
    public void Forbid() => (perUrge, perStudent) = (1e12f, 0);

    /// <summary>Called between batches of moves.</summary>
    /// <param name="least">The price of an event that has not been out lately.</param>
    /// <param name="forSize">
    /// What is added for an event of mean size. Leaving out a large one saves more, so it costs more.
    /// </param>
    /// <param name="tolerated">How many events may be out. While more are, every price climbs.</param>
    /// <param name="steps">How far the prices learn from this batch, which may be not at all.</param>
    public void Update(double least, double forSize, double tolerated, int steps)
    {
        var push = (pressure >> PressureShift) * steps;
        pressure = Math.Clamp(pressure + (board.Unplaced.Count > tolerated ? push : -push), One, One << 10);
        (perUrge, perStudent) = ((float)(least * pressure / One / One), (float)(forSize * pressure / One / meanSize));
        foreach (var e in board.Unplaced.Members)
        {
            urges[e] += Gain * steps;
            anyUrge = true;
        }

        foreach (ref var urge in anyUrge && steps > 0 ? urges.AsSpan() : [])
        {
            urge -= (urge >> LossShift) * steps;
        }
    }
}
