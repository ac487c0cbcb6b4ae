using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>
/// An exam timetable being worked on. It keeps the clashes and the costs of close exams itself, and leaves rooms, pair rules,
/// ties and limits on load to its <see cref="Exams.SideConstraints"/>.
/// </summary>
internal sealed class ExamBoard(ExamData data) : GridBoard(data)
{
    // Scratch space for sorting the exams of an exchange.
    private readonly int[] bySize = new int[data.Events];
    private readonly int[] sortKeys = new int[data.Events];

    /// <summary>
    /// For each exam and period, how many of the exam's students sit another exam then. An exam's cost in a period is its
    /// row times the period's row of pair costs, so a move changes just two cells for each neighbour.
    /// </summary>
    public Grid<int> Shared { get; } = new(data.Events, data.Periods);

    /// <summary>Null for a problem that has none, which then pays nothing for them.</summary>
    public SideConstraints? SideConstraints { get; } = data.HasSideConstraints ? new SideConstraints(data) : null;

    /// <summary>Null if uneven days cost nothing.</summary>
    public DayLoads? Days { get; } = data.Days is { } table ? new DayLoads(table) : null;

    public override bool RoomsClosePeriods => false;

    public override bool IsOpen(int e, int period) =>
        (data.AllowsClashes || (Shared[e, period] == 0 && !ClashesWithOverlapping(e, period, Nowhere)))
        && data.Allows(e, period)
        && data.PairRules.CostAt(e, period, PeriodOf) != Blocked
        && data.Ties?.Forbids(e, period, PeriodOf) != true;

    public override long CostOfPlacing(int e, int period, long limit = Blocked)
    {
        var cost = IsOpen(e, period) ? CostOfTime(e, period) + CostOfDay(e, period) : Blocked;
        if (cost == Blocked || cost > limit)
        {
            return Blocked;
        }

        ReadOnlySpan<Seating> plan = [];
        var sideCost = SideConstraints?.CostOfLowering(e, period, ref plan) ?? 0;
        return sideCost == Blocked ? Blocked : cost + sideCost;
    }

    public override bool TryPlace(int e, int period) => TryEnter(e, period, []);

    public override bool TryRestore(int e, Placement at) => TryEnter(e, at.Period, at.Rooms.AsSpan());

    public override long PenaltyOf(int e) => CostOfTime(e, PeriodOf[e]);

    public override Placement PlacementOf(int e) =>
        new(PeriodOf[e], SideConstraints?.Seater is { } seater ? [.. seater.RoomsOf(e)] : []);

    public override void Remove(int e)
    {
        Cost -= CostOfTime(e, PeriodOf[e]) + (SideConstraints?.Lift(e) ?? 0);
        SideConstraints?.Commit();
        Count(e, PeriodOf[e], -1);
        Cost -= CostOfDay(e, PeriodOf[e]);
        SetPeriod(e, Nowhere);
    }

    public override bool FindBlockers(int e, int period, Blockers blockers, long limit)
    {
        FindClashesAndRuleBreakers(e, period, blockers);
        data.Ties?.AddBlockers(e, period, PeriodOf, blockers);
        blockers.PeriodBlockerCount = blockers.Events.Count;
        return blockers.Weight <= limit && (SideConstraints?.AddBlockers(e, period, blockers, limit) ?? true);
    }

    public override void ListClashing(int e, int period, List<int> found)
    {
        if (!data.AllowsClashes)
        {
            base.ListClashing(e, period, found);
        }
    }

    /// <summary>Whether an exam has a neighbour in a period that overlaps a given one, leaving one period aside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ClashesWithOverlapping(int e, int period, int aside)
    {
        foreach (var other in data.Overlapping.At(period))
        {
            if (other != aside && Shared[e, other] != 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Sends each of some exams from one of two periods to the other, where no student will clash unless that is allowed. Fails,
    /// changing nothing, if the side constraints forbid it or take its cost past the allowance.
    /// </summary>
    /// <param name="change">The change in cost, apart from the side constraints.</param>
    public bool TryExchange(ReadOnlySpan<int> exams, int period, int other, long change, long allowance)
    {
        if (SideConstraints is not null && !TryExchangeSides(SideConstraints, exams, period + other, ref change, allowance))
        {
            return false;
        }

        var shared = Shared;
        foreach (var e in exams)
        {
            var from = PeriodOf.At(e);
            var to = period + other - from;
            foreach (var edge in data.Graph[e])
            {
                shared[edge.Event, from] -= edge.Students;
                shared[edge.Event, to] += edge.Students;
            }

            Days?.Move(data.Sizes.At(e), from, to);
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
        var sides = SideConstraints!;
        var period = PeriodOf.At(e);
        var size = data.Rooms!.Needs.At(e).Size;
        var change = -sides.Lift(e) - (other == Nowhere ? 0 : sides.Lift(other));
        ReadOnlySpan<Seating> plan = [new Seating(room, size)];
        if (
            TryLower(sides, e, period, ref change, allowance, size <= data.Rooms.Seats.At(room) ? plan : [])
            && (other == Nowhere || TryLower(sides, other, period, ref change, allowance, []))
        )
        {
            sides.Commit();
            Cost += change;
            return true;
        }

        return false;
    }

    /// <summary>Seats some exams anew in their periods, as best it can without one room in one period.</summary>
    public bool TryVacate(ReadOnlySpan<int> exams, int period, int room, long allowance)
    {
        var sides = SideConstraints!;
        long change = 0;
        var order = LiftLargestFirst(sides, exams, ref change);
        var isSeated = true;
        sides.Seater!.Ledger.Bar(period, room, 1);
        for (var i = 0; i < order.Length && isSeated; i++)
        {
            isSeated = TryLower(sides, order[i], PeriodOf.At(order[i]), ref change, allowance, []);
        }

        sides.Seater.Ledger.Bar(period, room, -1);
        if (isSeated)
        {
            sides.Commit();
            Cost += change;
        }

        return isSeated;
    }

    public override T Search<T>(ISearch<T> search, UnplacedPrices prices) =>
        data.IsPlain ? search.Run(new ExamMoves<On>(this, data)) : search.Run(new ExamMoves<Off>(this, data));

    public override void Keep()
    {
        base.Keep();
        SideConstraints?.Seater?.Ledger.Keep();
    }

    protected override Placement KeptPlacement(int e, int period) => new(period, SideConstraints?.Seater?.KeptRooms(e) ?? []);

    /// <summary>Lowers one exam of a trial, or undoes the whole trial.</summary>
    private static bool TryLower(
        SideConstraints sides,
        int e,
        int period,
        ref long change,
        long allowance,
        ReadOnlySpan<Seating> plan
    )
    {
        var cost = sides.TryLower(e, period, allowance - change, plan);
        if (cost == Blocked)
        {
            sides.Undo();
            return false;
        }

        change += cost;
        return true;
    }

    /// <summary>Makes an exchange in the side constraints alone, and adds their part to its change.</summary>
    /// <param name="sumOfPeriods">Less either of the two periods, it gives the other.</param>
    private bool TryExchangeSides(
        SideConstraints sides,
        ReadOnlySpan<int> exams,
        int sumOfPeriods,
        ref long change,
        long allowance
    )
    {
        foreach (var e in LiftLargestFirst(sides, exams, ref change))
        {
            if (!TryLower(sides, e, sumOfPeriods - PeriodOf.At(e), ref change, allowance, []))
            {
                return false;
            }
        }

        sides.Commit();
        return true;
    }

    /// <summary>Lifts some exams, and gives them in the order to seat them in: the largest while there is most choice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> LiftLargestFirst(SideConstraints sides, ReadOnlySpan<int> exams, scoped ref long change)
    {
        for (var i = 0; i < exams.Length; i++)
        {
            bySize[i] = exams[i];
            sortKeys[i] = -data.Sizes.At(exams[i]);
            change -= sides.Lift(exams[i]);
        }

        var order = bySize.AsSpan(0, exams.Length);
        if (order.Length > 1)
        {
            sortKeys.AsSpan(0, order.Length).Sort(order);
        }

        return order;
    }

    /// <summary>What an exam that is not counted in the days' loads would add to their cost.</summary>
    private long CostOfDay(int e, int period) => Days?.CostOfAdding(data.Sizes[e], period) ?? 0;

    /// <summary>What an exam pays in a period for its students' other exams, and for the period itself.</summary>
    private long CostOfTime(int e, int period) =>
        Vectors.Dot(Shared.Row(e), data.PairCosts.Row(period)) + data.PeriodCosts[e][period];

    private bool TryEnter(int e, int period, ReadOnlySpan<Seating> rooms)
    {
        if (!IsOpen(e, period))
        {
            return false;
        }

        var sideCost = SideConstraints?.TryLower(e, period, Blocked, rooms) ?? 0;
        if (sideCost == Blocked)
        {
            return false;
        }

        Cost += CostOfTime(e, period) + CostOfDay(e, period) + sideCost;
        Count(e, period, 1);
        SetPeriod(e, period);
        return true;
    }

    /// <summary>Counts an exam's students into <see cref="Shared"/> and its day, with a sign of 1, or out, with -1.</summary>
    private void Count(int e, int period, int sign)
    {
        Days?.Add(sign * data.Sizes[e], period);
        foreach (var edge in data.Graph[e])
        {
            Shared[edge.Event, period] += sign * edge.Students;
        }
    }
}
