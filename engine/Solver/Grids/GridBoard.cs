using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Grids;

/// <summary>
/// A board whose events all choose from one short list of periods, and which knows the events in each. Only the methods
/// that move whole periods, or build day by day, ask for one. All the others run on any <see cref="Board"/>.
/// </summary>
internal abstract class GridBoard(GridData data) : Board(data)
{
    public new GridData Data { get; } = data;

    /// <summary>For each period, the set of the events that start in it.</summary>
    public Grid<ulong> Members { get; } = Bits.NewSets(data.Periods, data.Events);

    /// <summary>The same board, for a method that runs only on a grid.</summary>
    public static GridBoard From(Board board) =>
        board as GridBoard ?? throw new NotSupportedException($"This method needs a grid of periods, not a {board.GetType()}.");

    /// <summary>What a placed event's students and its period cost on its account.</summary>
    public abstract long PenaltyOf(int e);

    /// <summary>Adds to a list the neighbours that an event would overlap in a period.</summary>
    public virtual void ListClashing(int e, int period, List<int> found)
    {
        Data.Graph.ListNeighbours(e, Members.Row(period), found);
        foreach (var other in Data.Overlapping[period])
        {
            Data.Graph.ListNeighbours(e, Members.Row(other), found);
        }
    }

    /// <summary>Records an event's new period, or its removal, in the tables that every grid board has.</summary>
    protected void SetPeriod(int e, int period)
    {
        var former = PeriodOf.At(e);
        if (former != Nowhere)
        {
            Members.Flip(former, e);
        }

        if (period != Nowhere)
        {
            Members.Flip(period, e);
        }

        RecordPeriod(e, period);
    }

    /// <summary>
    /// Starts a list of blockers with the events that a shared student or a hard pair rule puts in an event's way.
    /// </summary>
    protected void FindClashesAndRuleBreakers(int e, int period, Blockers blockers)
    {
        blockers.Clear();
        ListClashing(e, period, blockers.Events);
        blockers.WeighFrom(0);
        foreach (var link in Data.PairRules[e])
        {
            if (link.Rule.IsHard && !Data.PairRules.Holds(link, period, PeriodOf[link.Other]))
            {
                blockers.Add(link.Other);
            }
        }

        blockers.PeriodBlockerCount = blockers.Events.Count;
    }
}
