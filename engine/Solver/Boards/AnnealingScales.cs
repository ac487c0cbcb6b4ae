namespace Timetabling.Solver.Boards;

/// <summary>
/// How annealing fits its temperatures and prices to one kind of moves. Each is a multiple of something measured on the
/// problem, so that it holds whatever the weights. A rise is the change in cost of an uphill move, among a random sample.
/// </summary>
internal sealed record AnnealingScales
{
    /// <summary>
    /// The first temperature. Too high wastes moves on a random timetable; too low keeps the shape that construction gave it.
    /// </summary>
    public required double HotPerMeanRise { get; init; }

    /// <summary>
    /// The last temperature is the greatest of this and the next two. Too high leaves the timetable unpolished; too low wastes
    /// moves on one that no longer changes.
    /// </summary>
    public double ColdPerMeanRise { get; init; }

    public double ColdPerLeastRise { get; init; }

    /// <summary>Of the starting timetable's cost, divided among its events.</summary>
    public double ColdPerCostOfAnEvent { get; init; }

    /// <summary>
    /// What ejecting an event of mean size costs for its size, as a share of the fall in temperature. Too low, and the search
    /// leaves out the large events for what they save; too high, and they can never make way.
    /// </summary>
    public double PriceOfSize { get; init; }

    /// <summary>Whether the pace of cooling follows how freely events move. If not, it is even.</summary>
    public bool AdaptsPace { get; init; } = true;

    /// <summary>For moves that quote nothing: draws a sample of rises from a seed, and leaves the board as it was.</summary>
    public Func<ulong, List<long>>? SampleRises { get; init; }

    /// <summary>The first and last temperatures for a board.</summary>
    public (double Hot, double Cold) Temperatures(double meanRise, double leastRise, Board board)
    {
        var coldByRises = Math.Max(ColdPerMeanRise * meanRise, ColdPerLeastRise * leastRise);
        var coldByCost = ColdPerCostOfAnEvent * board.Cost / Math.Max(1, board.Data.Events);
        return (HotPerMeanRise * meanRise, Math.Max(coldByRises, coldByCost));
    }
}
