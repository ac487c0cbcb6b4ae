using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

internal sealed class ExamBoard(ExamBlueprint blueprint) : Board(blueprint)
{
    /// <summary>
    /// For each exam and period, how many of the exam's students sit another exam then. An exam's cost in a period is its
    /// row times the period's row of pair costs, so a move changes just two cells for each neighbour.
    /// </summary>
    public Grid<int> Shared { get; } = new(blueprint.Events, blueprint.Periods);

    public override bool RoomsClosePeriods => false;

    public override bool IsOpen(int e, int period) => Shared[e, period] == 0;

    public override long CostOfPlacing(int e, int period) => IsOpen(e, period) ? PairCost(e, period) : Blocked;

    public override void Place(int e, int period)
    {
        Cost += PairCost(e, period);
        Count(e, period, 1);
        SetPeriod(e, period);
    }

    public override bool TryRestore(int e, Placement at)
    {
        if (!IsOpen(e, at.Period))
        {
            return false;
        }

        Place(e, at.Period);
        return true;
    }

    public override void Remove(int e)
    {
        Cost -= PairCost(e, PeriodOf[e]);
        Count(e, PeriodOf[e], -1);
        SetPeriod(e, Nowhere);
    }

    public override bool FindBlockers(int e, int period, Blockers blockers, long limit)
    {
        blockers.Clear();
        AddClashing(e, period, blockers);
        return blockers.Weight <= limit;
    }

    /// <summary>Sends each of some exams from one of two periods to the other, at a known change in cost.</summary>
    public void Exchange(ReadOnlySpan<int> exams, int period, int other, long change)
    {
        var shared = Shared;
        foreach (var e in exams)
        {
            var from = PeriodOf.At(e);
            var to = period + other - from;
            foreach (var edge in blueprint.Graph[e])
            {
                shared[edge.Event, from] -= edge.Students;
                shared[edge.Event, to] += edge.Students;
            }

            SetPeriod(e, to);
        }

        Cost += change;
    }

    public override T Search<T>(ISearch<T> search, UnplacedPrices prices) => search.Run(new ExamMoves(this, blueprint));

    protected override Placement KeptPlacement(int e, int period) => new(period);

    private int PairCost(int e, int period) => Vectors.Dot(Shared.Row(e), blueprint.PairCosts.Row(period));

    private void Count(int e, int period, int sign)
    {
        foreach (var edge in blueprint.Graph[e])
        {
            Shared[edge.Event, period] += sign * edge.Students;
        }
    }
}
