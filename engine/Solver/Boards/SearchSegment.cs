using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>
/// The part of a run that one search does: what it may spend, how far it has come, and the best that it has met.
/// </summary>
/// <param name="from">Where the segment starts; a run goes from 0 to 1.</param>
/// <param name="best">The standing to beat. The board keeps any timetable that does.</param>
internal sealed class SearchSegment(
    Board board,
    Meter meter,
    double from,
    double to,
    Standing best,
    Action<double, Standing>? observer
)
{
    // Often enough for a progress display to look live.
    private const int MillisecondsBetweenReports = 100;

    private double fraction = meter.Fraction;
    private long nextReport;

    public Meter Meter { get; } = meter;

    /// <summary>The point in the run, as of the last <see cref="Advance"/>.</summary>
    public double Position => from + ((to - from) * fraction);

    /// <summary>Its share of the run.</summary>
    public double Length => to - from;

    public Standing Best { get; private set; } = best;

    /// <summary>Reads the meter, and returns whether any of the segment is left.</summary>
    public bool Advance()
    {
        fraction = Meter.Fraction;
        if (observer is not null && Environment.TickCount64 >= nextReport)
        {
            nextReport = Environment.TickCount64 + MillisecondsBetweenReports;
            observer(Position, Best);
        }

        return fraction < 1;
    }

    /// <summary>
    /// Unless the best timetable already places all that can be placed, tries one unplaced event, drawn at random, in its
    /// cheapest period. Returns whether it was placed.
    /// </summary>
    public bool FillAGap(ref Rng rng)
    {
        if (Best.Unplaced <= board.Data.LeastUnplaced || board.Unplaced.Count == 0)
        {
            return false;
        }

        var e = board.Unplaced.Pick(ref rng);
        var period = board.CheapestPeriod(e);
        return period != Board.Nowhere && board.TryPlace(e, period);
    }

    /// <summary>Has the board keep its timetable if that is the best so far, and returns whether it was.</summary>
    public bool KeepIfBest()
    {
        if (!board.Standing.Beats(Best))
        {
            return false;
        }

        Best = board.Standing;
        board.Keep();
        return true;
    }
}
