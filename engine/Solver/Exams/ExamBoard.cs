using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

internal sealed class ExamBoard(ExamBlueprint blueprint) : Board(blueprint)
{
    private readonly int[] bySize = new int[blueprint.Events];
    private readonly int[] sortKeys = new int[blueprint.Events];

    /// <summary>
    /// For each exam and period, how many of the exam's students sit another exam then. An exam's cost in a period is its
    /// row times the period's row of pair costs, so a move changes just two cells for each neighbour.
    /// </summary>
    public Grid<int> Shared { get; } = new(blueprint.Events, blueprint.Periods);

    /// <summary>Null for a problem that has none, which then pays nothing for them.</summary>
    public Extras? Extras { get; } = blueprint.HasExtras ? new Extras(blueprint) : null;

    public override bool RoomsClosePeriods => false;

    public override bool IsOpen(int e, int period) =>
        Shared[e, period] == 0
        && blueprint.Allows(e, period)
        && !ClashesWithOverlapping(e, period, Nowhere)
        && blueprint.PairRules.CostAt(e, period, PeriodOf) != Blocked;

    public override long CostOfPlacing(int e, int period, long limit = Blocked)
    {
        if (!IsOpen(e, period) || OwnCost(e, period) is var own && own > limit)
        {
            return Blocked;
        }

        ReadOnlySpan<Seating> plan = [];
        return (Extras?.CostOfLowering(e, period, ref plan) ?? 0) is var extra and not Blocked ? own + extra : Blocked;
    }

    public override bool TryPlace(int e, int period) => TryEnter(e, period, []);

    public override bool TryRestore(int e, Placement at) => TryEnter(e, at.Period, at.Rooms.AsSpan());

    public override long PenaltyOf(int e) => OwnCost(e, PeriodOf[e]);

    public override Placement PlacementOf(int e) => new(PeriodOf[e], Extras?.Ledger is { } ledger ? [.. ledger.RoomsOf(e)] : []);

    public override void Remove(int e)
    {
        Cost -= OwnCost(e, PeriodOf[e]) + (Extras?.Lift(e) ?? 0);
        Extras?.Commit();
        Count(e, PeriodOf[e], -1);
        SetPeriod(e, Nowhere);
    }

    public override bool FindBlockers(int e, int period, Blockers blockers, long limit)
    {
        FindClashesAndRuleBreakers(e, period, blockers);
        if (blockers.Weight <= limit)
        {
            Extras?.AddBlockers(e, period, blockers, limit);
        }

        return blockers.Weight <= limit;
    }

    /// <summary>Whether an exam has a neighbour in a period that overlaps a given one, leaving one period aside.</summary>
    public bool ClashesWithOverlapping(int e, int period, int aside)
    {
        foreach (var other in blueprint.Overlapping.At(period))
        {
            if (other != aside && Shared[e, other] != 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Sends each of some exams from one of two periods to the other, where no student will clash. Fails, changing
    /// nothing, if the extras forbid it or take its cost past the allowance.
    /// </summary>
    /// <param name="change">The change in cost, apart from the extras.</param>
    public bool TryExchange(ReadOnlySpan<int> exams, int period, int other, long change, long allowance)
    {
        if (Extras is not null && !TryExchangeExtras(Extras, exams, period + other, ref change, allowance))
        {
            return false;
        }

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
        return true;
    }

    /// <summary>
    /// Seats an exam anew in its period: in a given room if that could hold it, and otherwise as best it can. Another
    /// exam, if one is given, makes way and is then seated as best it can.
    /// </summary>
    public bool TryReseat(int e, int room, int other, long allowance)
    {
        var (extras, period, size) = (Extras!, PeriodOf.At(e), blueprint.Sizes.At(e));
        var change = -extras.Lift(e) - (other == Nowhere ? 0 : extras.Lift(other));
        ReadOnlySpan<Seating> plan = [new Seating(room, size)];
        if (
            TryLower(extras, e, period, ref change, allowance, size <= blueprint.Rooms!.Seats.At(room) ? plan : [])
            && (other == Nowhere || TryLower(extras, other, period, ref change, allowance, []))
        )
        {
            extras.Commit();
            Cost += change;
            return true;
        }

        return false;
    }

    public override T Search<T>(ISearch<T> search, UnplacedPrices prices) =>
        blueprint.IsPlain ? search.Run(new ExamMoves<On>(this, blueprint)) : search.Run(new ExamMoves<Off>(this, blueprint));

    public override void Keep()
    {
        base.Keep();
        Extras?.Ledger?.Keep();
    }

    protected override Placement KeptPlacement(int e, int period) => new(period, Extras?.Ledger?.KeptRooms(e) ?? []);

    /// <summary>Lowers one exam of a trial, or undoes the whole trial.</summary>
    private static bool TryLower(Extras extras, int e, int period, ref long change, long allowance, ReadOnlySpan<Seating> plan)
    {
        var cost = extras.TryLower(e, period, allowance - change, plan);
        if (cost == Blocked)
        {
            extras.Undo();
            return false;
        }

        change += cost;
        return true;
    }

    private bool TryExchangeExtras(Extras extras, ReadOnlySpan<int> exams, int sumOfPeriods, ref long change, long allowance)
    {
        for (var i = 0; i < exams.Length; i++)
        {
            (bySize[i], sortKeys[i]) = (exams[i], -blueprint.Sizes.At(exams[i]));
            change -= extras.Lift(exams[i]);
        }

        // The largest are seated first, while there is most choice.
        var order = bySize.AsSpan(0, exams.Length);
        if (order.Length > 1)
        {
            sortKeys.AsSpan(0, order.Length).Sort(order);
        }

        foreach (var e in order)
        {
            if (!TryLower(extras, e, sumOfPeriods - PeriodOf.At(e), ref change, allowance, []))
            {
                return false;
            }
        }

        extras.Commit();
        return true;
    }

    private long OwnCost(int e, int period) =>
        Vectors.Dot(Shared.Row(e), blueprint.PairCosts.Row(period)) + blueprint.PeriodCosts[e][period];

    private bool TryEnter(int e, int period, ReadOnlySpan<Seating> rooms)
    {
        var extra = IsOpen(e, period) ? Extras?.TryLower(e, period, Blocked, rooms) ?? 0 : Blocked;
        if (extra != Blocked)
        {
            Cost += OwnCost(e, period) + extra;
            Count(e, period, 1);
            SetPeriod(e, period);
        }

        return extra != Blocked;
    }

    private void Count(int e, int period, int sign)
    {
        foreach (var edge in blueprint.Graph[e])
        {
            Shared[edge.Event, period] += sign * edge.Students;
        }
    }
}
