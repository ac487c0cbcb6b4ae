using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>
/// The board for a week that is <see cref="CourseData.IsPlain"/>, as Socha's and ITC-2002's are. Rooms cost nothing, so a move
/// is costed without them, and they are matched only once it is accepted.
/// </summary>
internal sealed class PlainCourseBoard(CourseData data) : CourseBoard(data, new SimpleDays(data))
{
    private readonly int[] keptRooms = new int[data.Events];

    public RoomMatching Matching { get; } = new(data);

    public override bool RoomsClosePeriods => true;

    public override bool IsOpen(int e, int period) => IsOpenBarRooms(e, period) && Matching.CanSeat(e, period);

    public override long CostOfPlacing(int e, int period, long limit = Blocked) =>
        IsOpen(e, period) ? CostOfTime(e, period) : Blocked;

    public override bool TryPlace(int e, int period)
    {
        if (!IsOpenBarRooms(e, period) || !Matching.TrySeat(e, period))
        {
            return false;
        }

        Enter(e, period);
        return true;
    }

    public override bool TryRestore(int e, Placement at)
    {
        if (!IsOpenBarRooms(e, at.Period) || !Data.HasOneSuitableRoom(e, at) || !Matching.TrySeat(e, at.Period, at.Rooms[0].Room))
        {
            return false;
        }

        Enter(e, at.Period);
        return true;
    }

    public override Placement PlacementOf(int e) => new(PeriodOf[e], [new Seating(Matching.RoomOf[e], Data.Sizes[e])]);

    public override void Remove(int e)
    {
        Matching.Vacate(PeriodOf[e], Matching.RoomOf[e]);
        Leave(e);
    }

    public override bool FindBlockers(int e, int period, Blockers blockers, long limit)
    {
        FindClashesAndRuleBreakers(e, period, blockers);
        if (blockers.Weight <= limit)
        {
            Matching.AddBlocker(e, period, blockers);
        }

        return blockers.Weight <= limit;
    }

    /// <summary>
    /// Makes a move after which no student will clash. Fails, changing nothing, if a pair rule or the rooms forbid it.
    /// </summary>
    public bool TryDisplace(in Displacement move)
    {
        if (!PairRulesAllow(move) || !Matching.TryDisplace(move, PeriodOf.At(move.Event)))
        {
            return false;
        }

        Shift(move);
        Cost += move.Change;
        return true;
    }

    public override T Search<T>(ISearch<T> search, UnplacedPrices prices) => search.Run(new PlainCourseMoves(this, prices));

    public override void Keep()
    {
        base.Keep();
        Matching.RoomOf.CopyTo(keptRooms, 0);
    }

    protected override Placement KeptPlacement(int e, int period) => new(period, [new Seating(keptRooms[e], Data.Sizes[e])]);

    private bool PairRulesAllow(in Displacement move)
    {
        var rules = Data.PairRules;
        if (rules.IsEmpty || move.Other == Nowhere)
        {
            return rules.CostAt(move.Event, move.Period, PeriodOf) != Blocked;
        }

        // A rule may tie the two events to each other, so each is checked with the other already moved.
        var from = PeriodOf.At(move.Event);
        var otherFrom = PeriodOf.At(move.Other);
        PeriodOf.At(move.Event) = move.Period;
        PeriodOf.At(move.Other) = move.OtherPeriod;
        var allowed =
            rules.CostAt(move.Event, move.Period, PeriodOf) != Blocked
            && (move.OtherPeriod == Nowhere || rules.CostAt(move.Other, move.OtherPeriod, PeriodOf) != Blocked);
        PeriodOf.At(move.Event) = from;
        PeriodOf.At(move.Other) = otherFrom;
        return allowed;
    }
}
