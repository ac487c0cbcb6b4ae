using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>
/// A week being worked on. In a plain problem rooms are matched, and only once a move is accepted; in any other they are
/// chosen, with teachers, by <see cref="Courses.Resources"/>.
/// </summary>
internal sealed class CourseBoard : GridBoard
{
    private readonly CourseData data;
    private readonly ResourceBlockers? resourceBlockers;
    private readonly int[] keptRooms;
    private readonly int[] keptTeachers;

    public CourseBoard(CourseData data)
        : base(data)
    {
        this.data = data;
        Clashes = new ClashTable(data);
        Students = data.HasSimpleStudents ? new SimpleDays(data) : new GroupDays(data);
        if (data.IsPlain)
        {
            Matching = new RoomMatching(data);
        }
        else
        {
            Resources = new Resources(data);
            (resourceBlockers, Cost) = (new ResourceBlockers(this, data, Resources), Resources.CostWhenEmpty);
        }

        (keptRooms, keptTeachers) = (new int[data.Events], new int[Resources?.Chosen.Length ?? 0]);
    }

    public ClashTable Clashes { get; }

    public StudentDays Students { get; }

    /// <summary>A board has either this or <see cref="Resources"/>.</summary>
    public RoomMatching? Matching { get; }

    public Resources? Resources { get; }

    /// <summary>For each period and room, an event that is there.</summary>
    public Grid<int> Occupants => Matching?.Occupants ?? Resources!.Rooms.Occupants;

    public override bool RoomsClosePeriods => Matching is not null;

    public override bool IsOpen(int e, int period) => IsOpenBarRooms(e, period) && Matching?.CanSeat(e, period) != false;

    public override long CostOfPlacing(int e, int period, long limit = Blocked)
    {
        if (!IsOpen(e, period))
        {
            return Blocked;
        }

        var extra = Resources is null ? 0 : LowerAfresh(Resources, e, period);
        Resources?.Undo();
        return extra == Blocked ? Blocked : extra + OwnCost(e, period);
    }

    public override bool TryPlace(int e, int period) =>
        IsOpenBarRooms(e, period)
        && TryEnter(
            e,
            period,
            Resources is not null ? LowerAfresh(Resources, e, period)
                : Matching!.TrySeat(e, period) ? 0
                : Blocked
        );

    public override bool TryRestore(int e, Placement at) =>
        IsOpenBarRooms(e, at.Period)
        && at.Rooms is [var (room, _)]
        && data.SuitableRooms.Has(e, room)
        && TryEnter(
            e,
            at.Period,
            Resources is not null ? LowerExactly(Resources, e, at)
                : Matching!.TrySeat(e, at.Period, room) ? 0
                : Blocked
        );

    public override long PenaltyOf(int e) => Students.CostOfPlaced(e, PeriodOf[e]) + data.PeriodCosts[e][PeriodOf[e]];

    public override Placement PlacementOf(int e) =>
        PlacementFrom(e, PeriodOf[e], Matching?.RoomOf ?? Resources!.RoomOf, Resources?.Chosen ?? []);

    public override void Remove(int e)
    {
        var period = PeriodOf[e];
        Matching?.Vacate(period, Matching.RoomOf[e]);
        Cost -= Resources?.Lift(e) ?? 0;
        Resources?.Commit();
        Shift(e, Nowhere);
        Cost -= OwnCost(e, period);
    }

    public override bool FindBlockers(int e, int period, Blockers blockers, long limit)
    {
        FindClashesAndRuleBreakers(e, period, blockers);
        if (blockers.Weight <= limit)
        {
            Matching?.AddBlocker(e, period, blockers);
            resourceBlockers?.Add(e, period, blockers);
        }

        return blockers.Weight <= limit;
    }

    /// <summary>Whether an event that started in a period would overlap another, in some week.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WouldMeet(int e, int period, int other) =>
        PeriodOf.At(other) is var start and not Nowhere
        && data.Overlap(e, period, other, start)
        && (data.WeeksOf.At(e) & data.WeeksOf.At(other)) != 0;

    /// <summary>
    /// In a plain problem, makes a move after which no student will clash. Fails, changing nothing, if a pair rule or the
    /// rooms forbid it.
    /// </summary>
    public bool TryDisplace(in Displacement move)
    {
        if (!PairRulesAllow(move) || !Matching!.TryDisplace(move, PeriodOf.At(move.Event)))
        {
            return false;
        }

        Shift(move);
        Cost += move.Change;
        return true;
    }

    /// <summary>
    /// In any other, makes moves after which no student or fixed teacher will clash. Fails, changing nothing, if a pair
    /// rule, the rooms or the teachers forbid one, or take their cost past the allowance.
    /// </summary>
    public bool TryDisplace(ReadOnlySpan<Displacement> moves, long allowance)
    {
        long change = 0;
        for (var i = 0; i < moves.Length && change != Blocked; i++)
        {
            change = Resources!.TryDisplace(moves[i]) is var more and not Blocked ? change + more + moves[i].Change : Blocked;
        }

        if (change == Blocked || change > allowance)
        {
            Resources!.Undo();
            return false;
        }

        Resources!.Commit();
        foreach (ref readonly var move in moves)
        {
            Shift(move);
        }

        Cost += change;
        return true;
    }

    public override T Search<T>(ISearch<T> search, UnplacedPrices prices) =>
        data.IsPlain
            ? search.Run(new CourseMoves<On>(this, data, prices))
            : search.Run(new CourseMoves<Off>(this, data, prices));

    public override void Keep()
    {
        base.Keep();
        (Matching?.RoomOf ?? Resources!.RoomOf).CopyTo(keptRooms, 0);
        Resources?.Chosen.CopyTo(keptTeachers, 0);
    }

    public override void ListClashing(int e, int period, List<int> found)
    {
        if (!data.HasLongEvents)
        {
            base.ListClashing(e, period, found);
            return;
        }

        foreach (var edge in Clashes.Count(e, period) == 0 ? [] : data.Graph[e])
        {
            if (WouldMeet(e, period, edge.Event))
            {
                found.Add(edge.Event);
            }
        }
    }

    protected override Placement KeptPlacement(int e, int period) => PlacementFrom(e, period, keptRooms, keptTeachers);

    private static long LowerAfresh(Resources resources, int e, int period)
    {
        resources.Lift(e);
        resources.TeachersOf(e).Fill(Resources.Any);
        return resources.TryLower(e, period, Resources.Any);
    }

    private long LowerExactly(Resources resources, int e, Placement at)
    {
        int[] wanted =
        [
            .. at.Teachers.Distinct().Select(teacher => Array.IndexOf(data.TeacherTable!.Candidates[e], teacher)),
        ];
        if (wanted.Length != resources.TeachersOf(e).Length || wanted.Contains(Resources.Any))
        {
            return Blocked;
        }

        resources.Lift(e);
        wanted.CopyTo(resources.TeachersOf(e));
        var cost = resources.TryLower(e, at.Period, at.Rooms[0].Room);
        return resources.RoomOf[e] == at.Rooms[0].Room && resources.TeachersOf(e).SequenceEqual(wanted) ? cost : Blocked;
    }

    private long OwnCost(int e, int period) => Students.CostAt(e, period) + data.PeriodCosts[e][period];

    /// <summary>Ends a trial of placing an event, whose rooms and teachers have cost so much or are blocked.</summary>
    private bool TryEnter(int e, int period, long extra)
    {
        if (extra == Blocked)
        {
            Resources?.Undo();
            return false;
        }

        Resources?.Commit();
        Cost += OwnCost(e, period) + extra;
        Shift(e, period);
        return true;
    }

    private Placement PlacementFrom(int e, int period, int[] rooms, int[] chosen) =>
        new(period, [new Seating(rooms[e], data.Sizes[e])])
        {
            Teachers = data.TeacherTable?.TeachersOf(e, chosen) ?? [],
        };

    private bool IsOpenBarRooms(int e, int period) =>
        Clashes.Count(e, period) == 0 && data.PairRules.CostAt(e, period, PeriodOf) != Blocked;

    private bool PairRulesAllow(in Displacement move)
    {
        var (rules, e, other) = (data.PairRules, move.Event, move.Other);
        if (rules.IsEmpty || other == Nowhere)
        {
            return rules.CostAt(e, move.Period, PeriodOf) != Blocked;
        }

        var before = (PeriodOf.At(e), PeriodOf.At(other));
        (PeriodOf.At(e), PeriodOf.At(other)) = (move.Period, move.Refuge);
        var allowed =
            rules.CostAt(e, move.Period, PeriodOf) != Blocked
            && (move.Refuge == Nowhere || rules.CostAt(other, move.Refuge, PeriodOf) != Blocked);
        (PeriodOf.At(e), PeriodOf.At(other)) = before;
        return allowed;
    }

    private void Shift(in Displacement move)
    {
        if (move.Period != PeriodOf.At(move.Event))
        {
            Shift(move.Event, move.Period);
        }

        if (move.Other != Nowhere && move.Refuge != PeriodOf.At(move.Other))
        {
            Shift(move.Other, move.Refuge);
        }
    }

    /// <summary>Records an event's new period, or its removal, in the clashes and the students' days.</summary>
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
