using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

internal sealed class CourseBoard(CourseBlueprint blueprint) : Board(blueprint)
{
    private readonly int[] keptRooms = new int[blueprint.Events];

    public ClashTable Clashes { get; } = new(blueprint);

    public StudentDays Students { get; } = new(blueprint);

    public RoomMatching Rooms { get; } = new(blueprint);

    public override bool RoomsClosePeriods => true;

    public override bool IsOpen(int e, int period) => IsOpenBarRooms(e, period) && Rooms.CanSeat(e, period);

    public override long CostOfPlacing(int e, int period, long limit = Blocked) => IsOpen(e, period) ? Students.CostAt(e, period) : Blocked;

    public override void Place(int e, int period)
    {
        Rooms.TrySeat(e, period);
        Cost += Students.CostAt(e, period);
        Shift(e, period);
    }

    public override bool TryRestore(int e, Placement at)
    {
        if (!IsOpenBarRooms(e, at.Period) || at.Rooms is not [var (room, _)]
            || !blueprint.SuitableRooms.Has(e, room) || Rooms.Occupant(at.Period, room) != RoomMatching.Empty)
        {
            return false;
        }

        Rooms.Seat(e, at.Period, room);
        Cost += Students.CostAt(e, at.Period);
        Shift(e, at.Period);
        return true;
    }

    public override void Remove(int e)
    {
        Rooms.Vacate(PeriodOf[e], Rooms.RoomOf[e]);
        Cost -= Students.CostAt(e, PeriodOf[e]);
        Shift(e, Nowhere);
    }

    public override bool FindBlockers(int e, int period, Blockers blockers, long limit)
    {
        FindClashesAndRuleBreakers(e, period, blockers);
        if (blockers.Weight > limit)
        {
            return false;
        }

        if (Rooms.Search(e, period) == RoomMatching.Empty)
        {
            var lightest = Nowhere;
            foreach (var room in Rooms.Bottleneck)
            {
                var occupant = Rooms.Occupant(period, room);
                if (blockers.Contains(occupant))
                {
                    return true;
                }

                lightest = lightest == Nowhere || blockers.WeightOf(occupant) < blockers.WeightOf(lightest) ? occupant : lightest;
            }

            blockers.Add(lightest);
        }

        return blockers.Weight <= limit;
    }

    /// <summary>
    /// Puts an event in a period and sends another, if one is given, from there to a third period or nowhere, at a known
    /// change in cost. No student may clash afterwards. Fails, changing no period, if a pair rule or the rooms forbid it.
    /// </summary>
    public bool TryDisplace(int e, int period, int displaced, int refuge, long change)
    {
        if (!PairRulesAllow(e, period, displaced, refuge) || !TryReseat(e, period, displaced, refuge))
        {
            return false;
        }

        Shift(e, period);
        if (displaced != Nowhere)
        {
            Shift(displaced, refuge);
        }

        Cost += change;
        return true;
    }

    public override T Search<T>(ISearch<T> search, UnplacedPrices prices) => search.Run(new CourseMoves(this, blueprint, prices));

    public override void Keep()
    {
        base.Keep();
        Rooms.RoomOf.CopyTo(keptRooms, 0);
    }

    protected override Placement KeptPlacement(int e, int period) => new(period, [new Seating(keptRooms[e], blueprint.Sizes[e])]);

    private bool IsOpenBarRooms(int e, int period) =>
        Clashes.Count(e, period) == 0 && blueprint.PairRules.CostAt(e, period, PeriodOf) != Blocked;

    private bool PairRulesAllow(int e, int period, int displaced, int refuge)
    {
        var rules = blueprint.PairRules;
        if (displaced == Nowhere)
        {
            return rules.CostAt(e, period, PeriodOf) != Blocked;
        }

        var origin = PeriodOf.At(e);
        (PeriodOf.At(e), PeriodOf.At(displaced)) = (period, refuge);
        var allowed = rules.CostAt(e, period, PeriodOf) != Blocked && (refuge == Nowhere || rules.CostAt(displaced, refuge, PeriodOf) != Blocked);
        (PeriodOf.At(e), PeriodOf.At(displaced)) = (origin, period);
        return allowed;
    }

    private bool TryReseat(int e, int period, int displaced, int refuge)
    {
        var (origin, room) = (PeriodOf.At(e), Rooms.RoomOf.At(e));
        var displacedRoom = displaced == Nowhere ? 0 : Rooms.RoomOf.At(displaced);
        if (origin != Nowhere)
        {
            Rooms.Vacate(origin, room);
        }

        if (displaced != Nowhere)
        {
            Rooms.Vacate(period, displacedRoom);
        }

        // The two searches are in different periods, so neither spoils the other.
        var relocates = displaced != Nowhere && refuge != Nowhere;
        if ((!relocates || Rooms.CanSeat(displaced, refuge)) && Rooms.TrySeat(e, period))
        {
            return !relocates || Rooms.TrySeat(displaced, refuge);
        }

        if (origin != Nowhere)
        {
            Rooms.Seat(e, origin, room);
        }

        if (displaced != Nowhere)
        {
            Rooms.Seat(displaced, period, displacedRoom);
        }

        return false;
    }

    /// <summary>Records an event's new period, or its removal, everywhere but in the rooms and the cost.</summary>
    private void Shift(int e, int period)
    {
        if (PeriodOf.At(e) is var old and not Nowhere)
        {
            Clashes.Remove(e, old);
            Students.Toggle(e, old);
        }

        if (period != Nowhere)
        {
            Clashes.Add(e, period);
            Students.Toggle(e, period);
        }

        SetPeriod(e, period);
    }
}
