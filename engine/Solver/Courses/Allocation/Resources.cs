using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>
/// The rooms and teachers of a <see cref="ResourceBoard"/>'s events. It chooses them, and adds up all that they cost, with
/// travel, the spread of courses and weighted pair rules. A change is tried here by lifting events out and lowering them
/// elsewhere, and undone if it fails, before the board's own tables are touched.
/// </summary>
internal sealed class Resources
{
    /// <summary>In place of a room or a candidate: no preference.</summary>
    public const int Any = -1;

    // Of the free rooms that are large enough, this many of the smallest are compared.
    private const int RoomsCompared = 6;

    private readonly CourseData data;
    private readonly CourseRooms courseRooms;
    private readonly TeacherTable teacherTable;
    private readonly DayCounts? days;
    private readonly List<Walk> walks = [];

    // What each placed event paid for its room and its pair rules when it was lowered.
    private readonly long[] paid;

    // The trial, and its events' former teachers end to end.
    private readonly UndoLog<Place> trial = new();
    private readonly List<int> formerTeachers = [];

    public Resources(CourseData data)
    {
        (this.data, courseRooms, teacherTable) = (data, data.CourseRooms!, data.TeacherTable!);
        PeriodOf = [.. Enumerable.Repeat(Board.Nowhere, data.Events)];
        RoomOf = [.. Enumerable.Repeat(Any, data.Events)];
        paid = new long[data.Events];
        days = DayCounts.For((CourseProblem)data.Problem, data.Problem.Periods.Select(period => period.Day).Distinct());
        Chosen = [.. Enumerable.Repeat(Any, data.Events * teacherTable.MostNeeded)];
        (Rooms, Teachers, Spread) = (
            new RoomBookings(data),
            new TeacherLedger(data),
            new CourseSpread(data, PeriodOf)
        );
    }

    /// <summary>As on the board, except during a trial.</summary>
    public int[] PeriodOf { get; }

    /// <summary>Each event's room or, if it is unplaced, its last.</summary>
    public int[] RoomOf { get; }

    /// <summary>A row for each event: its teachers, or its last, as places among its candidates.</summary>
    public int[] Chosen { get; }

    public RoomBookings Rooms { get; }

    public TeacherLedger Teachers { get; }

    public CourseSpread Spread { get; }

    /// <summary>With nothing placed, courses lack their days and teachers their hours.</summary>
    public long CostWhenEmpty => Spread.Cost + Teachers.CostOfHours;

    public Span<int> TeachersOf(int e) => Chosen.AsSpan(e * teacherTable.MostNeeded, teacherTable.Needed.At(e));

    /// <summary>
    /// A hopeful guess at what a placed event would save by leaving its room and its teachers' time. It is no bound: it misses
    /// the travel and pair rules that later events paid for. It only steers which moves are tried in full, so a cost that is
    /// left out of it is still counted, but is seldom searched away.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LikelySaving(int e)
    {
        var saved = Math.Max(0, paid.At(e)) + courseRooms.GapWeight + CostOfDay(PeriodOf.At(e));
        if (teacherTable.HasCosts)
        {
            foreach (var candidate in TeachersOf(e))
            {
                saved += Teachers.LikelySaving(e, PeriodOf.At(e), candidate);
            }
        }

        return saved;
    }

    /// <summary>Makes an event part of a trial, lifts it if it is placed, and gives the cost saved.</summary>
    public long Lift(int e)
    {
        var (period, room) = (PeriodOf.At(e), RoomOf.At(e));
        trial.Record(e, new Place(period, room, paid.At(e), formerTeachers.Count));
        foreach (var candidate in TeachersOf(e))
        {
            formerTeachers.Add(candidate);
        }

        if (period == Board.Nowhere)
        {
            return 0;
        }

        Count(e, period, -1);
        var saved = data.PairRules.CostAt(e, period, PeriodOf) - Spread.Update(e) + CostOfDay(period);
        foreach (var candidate in TeachersOf(e))
        {
            saved += Teachers.CostOfAdding(e, period, candidate);
        }

        GatherWalks(e, period);
        return saved + CostOfRoom(e, period, room);
    }

    /// <summary>
    /// Lowers an event of the trial, and gives the cost or <see cref="Board.Blocked"/>. It has the given room and its last
    /// teachers where they are free, and otherwise the cheapest.
    /// </summary>
    public long TryLower(int e, int period, int room)
    {
        var rules = data.PairRules.CostAt(e, period, PeriodOf);
        if (rules == Board.Blocked || ChooseTeachers(e, period) is var teachers && teachers == Board.Blocked)
        {
            return Board.Blocked;
        }

        GatherWalks(e, period);
        room = room != Any && Rooms.IsFree(e, period, room) ? room : ChooseRoom(e, period);
        if (room == Any)
        {
            return Board.Blocked;
        }

        (RoomOf.At(e), paid.At(e)) = (room, rules + CostOfRoom(e, period, room));
        var ofDay = CostOfDay(period);
        Count(e, period, 1);
        return paid.At(e) + teachers + ofDay + Spread.Update(e);
    }

    /// <summary>Adds a move to the trial, and gives its change in the costs kept here or <see cref="Board.Blocked"/>.</summary>
    public long TryDisplace(in Displacement move)
    {
        var (e, other) = (move.Event, move.Other);
        var saved = Lift(e);
        saved += other == Board.Nowhere ? 0 : Lift(other);
        if (move.Candidate != Any && TeachersOf(e) is var chosen && !chosen.Contains(move.Candidate))
        {
            chosen[move.Room % chosen.Length] = move.Candidate;
        }

        var first = TryLower(e, move.Period, move.Room);
        var second =
            first == Board.Blocked || other == Board.Nowhere || move.OtherPeriod == Board.Nowhere
                ? 0
                : TryLower(other, move.OtherPeriod, move.OtherRoom);
        return first == Board.Blocked || second == Board.Blocked ? Board.Blocked : first + second - saved;
    }

    /// <summary>Ends the trial, and lets it stand.</summary>
    public void Commit()
    {
        trial.Commit();
        formerTeachers.Clear();
    }

    /// <summary>Ends the trial, putting each of its events back as it was.</summary>
    public void Undo()
    {
        trial.Undo(new Undoing(this));
        formerTeachers.Clear();
    }

    private void PutBack(int e, in Place place)
    {
        RoomOf.At(e) = place.Room;
        paid.At(e) = place.Paid;
        var teachers = TeachersOf(e);
        for (var i = 0; i < teachers.Length; i++)
        {
            teachers[i] = formerTeachers[place.FirstTeacher + i];
        }

        if (place.Period != Board.Nowhere)
        {
            Count(e, place.Period, 1);
        }

        Spread.Update(e);
    }

    /// <summary>What one more event would pay for crowding a period's day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long CostOfDay(int period) => days?.CostOfAdding(1 << data.Week.DayOf.At(period)) ?? 0;

    private void Count(int e, int period, int sign)
    {
        days?.Count(1 << data.Week.DayOf.At(period), sign);
        PeriodOf.At(e) = sign > 0 ? period : Board.Nowhere;
        Rooms.Book(e, period, RoomOf.At(e), sign);
        Spread.Count(e, period, RoomOf.At(e), sign);
        foreach (var candidate in TeachersOf(e))
        {
            Teachers.Book(e, period, candidate, sign);
        }
    }

    private long ChooseTeachers(int e, int period)
    {
        long total = 0;
        var chosen = TeachersOf(e);
        for (var i = 0; i < chosen.Length; i++)
        {
            var least = chosen[i] == Any ? Board.Blocked : Teachers.CostOfAdding(e, period, chosen[i]);
            for (
                var (candidate, isKept) = (0, least != Board.Blocked);
                !isKept && candidate < teacherTable.Candidates.At(e).Length;
                candidate++
            )
            {
                if (!chosen.Contains(candidate) && Teachers.CostOfAdding(e, period, candidate) is var cost && cost < least)
                {
                    (chosen[i], least) = (candidate, cost);
                }
            }

            if (least == Board.Blocked)
            {
                return Board.Blocked;
            }

            total += least;
        }

        return total;
    }

    /// <summary>The cheapest of its course's rooms and the free rooms nearest its size; of all, if it has wishes.</summary>
    private int ChooseRoom(int e, int period)
    {
        var (best, least, left) = (Any, Board.Blocked, courseRooms.Costs.HasWishes(e, period) ? int.MaxValue : RoomsCompared);
        void Compare(int room)
        {
            if (room != Any && Rooms.IsFree(e, period, room))
            {
                var cost = CostOfRoom(e, period, room) + Spread.CostOfRoom(e, room);
                (best, least, left) = cost < least ? (room, cost, left - 1) : (best, least, left - 1);
            }
        }

        var (usable, first) = (data.UsableRooms.At(e), courseRooms.FirstFit.At(e));
        for (var i = 0; i < usable.Length && left > 0; i++)
        {
            Compare(usable.At(first + i < usable.Length ? first + i : usable.Length - 1 - i));
        }

        foreach (var fellow in Spread.Fellows(e))
        {
            Compare(RoomOf.At(fellow));
        }

        return best;
    }

    /// <summary>What a lifted event would pay for a room, with the walks last gathered.</summary>
    private long CostOfRoom(int e, int period, int room)
    {
        var cost = Rooms.CostOfAdding(e, period, room);
        foreach (var walk in walks)
        {
            cost += courseRooms.Travel!.CostOf(walk, room);
        }

        return cost;
    }

    /// <summary>Lists who would come to a lifted event from the period before, or go on to the one after.</summary>
    private void GatherWalks(int e, int period)
    {
        if (courseRooms.Travel is not { } travel)
        {
            return;
        }

        var (end, lengths) = (period + data.Lengths.At(e), data.Lengths);
        void Add(int other, int students, int teachers)
        {
            var start = PeriodOf.At(other);
            var minutes =
                start == end ? travel.MinutesBefore(end)
                : start != Board.Nowhere && start + lengths.At(other) == period ? travel.MinutesBefore(period)
                : -1;
            if (minutes >= 0 && (data.WeeksOf.At(e) & data.WeeksOf.At(other)) != 0)
            {
                walks.Add(new Walk(RoomOf.At(other), minutes, students, teachers));
            }
        }

        walks.Clear();
        foreach (var edge in data.Graph[e])
        {
            Add(edge.Event, edge.Students, 0);
        }

        foreach (var candidate in TeachersOf(e))
        {
            foreach (var other in Teachers.EventsOf(teacherTable.Candidates.At(e).At(candidate)))
            {
                Add(other, 0, 1);
            }
        }
    }

    /// <summary>Where an event was before the trial.</summary>
    private readonly record struct Place(int Period, int Room, long Paid, int FirstTeacher);

    private readonly struct Undoing(Resources resources) : IUndoable<Place>
    {
        public void TakeOut(int e)
        {
            var period = resources.PeriodOf.At(e);
            if (period != Board.Nowhere)
            {
                resources.Count(e, period, -1);
            }
        }

        public void PutBack(int e, in Place place) => resources.PutBack(e, place);
    }
}
