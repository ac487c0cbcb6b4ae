using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>
/// The board for a week that is not <see cref="CourseData.IsPlain"/>: one with teachers, long events, weeks, or rooms that
/// differ in cost. Rooms and teachers are chosen as part of each move, by <see cref="Allocation.Resources"/>. Everything else in
/// this folder serves this board alone, and only <see cref="CourseData"/> refers to the folder.
/// </summary>
internal sealed class ResourceBoard : CourseBoard
{
    private readonly ResourceBlockers resourceBlockers;
    private readonly int[] keptRooms;
    private readonly int[] keptTeachers;

    public ResourceBoard(CourseData data)
        : base(data, data.HasSimpleStudents ? new SimpleDays(data) : new GroupDays(data))
    {
        Resources = new Resources(data);
        resourceBlockers = new ResourceBlockers(this, data, Resources);
        keptRooms = new int[data.Events];
        keptTeachers = new int[Resources.Chosen.Length];
        Cost = Resources.CostWhenEmpty;
    }

    public Resources Resources { get; }

    public override bool RoomsClosePeriods => false;

    public override bool IsOpen(int e, int period) => IsOpenBarRooms(e, period);

    public override long CostOfPlacing(int e, int period, long limit = Blocked)
    {
        if (!IsOpen(e, period))
        {
            return Blocked;
        }

        var resourceCost = LowerAfresh(e, period);
        Resources.Undo();
        return resourceCost == Blocked ? Blocked : resourceCost + CostOfTime(e, period);
    }

    public override bool TryPlace(int e, int period) => IsOpen(e, period) && TryEnter(e, period, LowerAfresh(e, period));

    public override bool TryRestore(int e, Placement at) =>
        IsOpen(e, at.Period) && Data.HasOneSuitableRoom(e, at) && TryEnter(e, at.Period, LowerExactly(e, at));

    public override Placement PlacementOf(int e) => PlacementFrom(e, PeriodOf[e], Resources.RoomOf, Resources.Chosen);

    public override void Remove(int e)
    {
        Cost -= Resources.Lift(e);
        Resources.Commit();
        Leave(e);
    }

    public override bool FindBlockers(int e, int period, Blockers blockers, long limit)
    {
        FindClashesAndRuleBreakers(e, period, blockers);
        if (blockers.Weight <= limit)
        {
            resourceBlockers.Add(e, period, blockers);
        }

        return blockers.Weight <= limit;
    }

    /// <summary>Whether an event that started in a period would overlap another, in some week.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WouldMeet(int e, int period, int other)
    {
        var start = PeriodOf.At(other);
        return start != Nowhere && Data.Overlap(e, period, other, start) && (Data.WeeksOf.At(e) & Data.WeeksOf.At(other)) != 0;
    }

    /// <summary>
    /// Makes moves after which no student or fixed teacher will clash. Fails, changing nothing, if a pair rule, the rooms or
    /// the teachers forbid one, or take their cost past the allowance.
    /// </summary>
    public bool TryDisplace(ReadOnlySpan<Displacement> moves, long allowance)
    {
        long change = 0;
        for (var i = 0; i < moves.Length && change != Blocked; i++)
        {
            var resourceChange = Resources.TryDisplace(moves[i]);
            change = resourceChange == Blocked ? Blocked : change + resourceChange + moves[i].Change;
        }

        if (change == Blocked || change > allowance)
        {
            Resources.Undo();
            return false;
        }

        Resources.Commit();
        foreach (ref readonly var move in moves)
        {
            Shift(move);
        }

        Cost += change;
        return true;
    }

    public override T Search<T>(ISearch<T> search, UnplacedPrices prices) => search.Run(new ResourceBoardMoves(this, prices));

    public override void Keep()
    {
        base.Keep();
        Resources.RoomOf.CopyTo(keptRooms, 0);
        Resources.Chosen.CopyTo(keptTeachers, 0);
    }

    public override void ListClashing(int e, int period, List<int> found)
    {
        if (!Data.HasLongEvents)
        {
            base.ListClashing(e, period, found);
            return;
        }

        foreach (var edge in Clashes.Count(e, period) == 0 ? [] : Data.Graph[e])
        {
            if (WouldMeet(e, period, edge.Event))
            {
                found.Add(edge.Event);
            }
        }
    }

    protected override Placement KeptPlacement(int e, int period) => PlacementFrom(e, period, keptRooms, keptTeachers);

    private long LowerAfresh(int e, int period)
    {
        Resources.Lift(e);
        Resources.TeachersOf(e).Fill(Resources.Any);
        return Resources.TryLower(e, period, Resources.Any);
    }

    private long LowerExactly(int e, Placement at)
    {
        int[] wanted = [.. at.Teachers.Distinct().Select(teacher => Array.IndexOf(Data.TeacherTable!.Candidates[e], teacher))];
        if (wanted.Length != Resources.TeachersOf(e).Length || wanted.Contains(Resources.Any))
        {
            return Blocked;
        }

        Resources.Lift(e);
        wanted.CopyTo(Resources.TeachersOf(e));
        var cost = Resources.TryLower(e, at.Period, at.Rooms[0].Room);
        return Resources.RoomOf[e] == at.Rooms[0].Room && Resources.TeachersOf(e).SequenceEqual(wanted) ? cost : Blocked;
    }

    /// <summary>Ends a trial of placing an event, whose rooms and teachers have cost so much or are blocked.</summary>
    private bool TryEnter(int e, int period, long resourceCost)
    {
        if (resourceCost == Blocked)
        {
            Resources.Undo();
            return false;
        }

        Resources.Commit();
        Cost += resourceCost;
        Enter(e, period);
        return true;
    }

    private Placement PlacementFrom(int e, int period, int[] rooms, int[] chosen) =>
        new(period, [new Seating(rooms[e], Data.Sizes[e])]) { Teachers = Data.TeacherTable!.TeachersOf(e, chosen) };
}
