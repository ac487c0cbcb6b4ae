using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Exams;

/// <summary>
/// Seats whole exams. A simple one is a single party, and goes straight to the ledger. The parties of any other may want the same
/// rooms, so they are seated one by one to learn what the exam would cost, and unseated again.
/// </summary>
internal sealed class ExamSeater
{
    private const int NoParty = -1;

    private readonly ExamRooms rooms;
    private readonly RoomChooser chooser;
    private readonly SameRoomChooser sameRooms;
    private readonly RoomEviction eviction;
    private readonly int[] periodOf;
    private readonly bool areAllSimple;

    // The plan last found for an exam that is not simple; the rooms last asked for of one; and one party's part of a plan.
    private readonly List<Seating> found = [];
    private readonly List<Seating> gathered = [];
    private readonly List<Seating> ofParty = [];

    // The party for which there were no rooms, in the last trial that failed.
    private int stuck;

    /// <param name="periodOf">Tells which exams are seated.</param>
    public ExamSeater(ExamData data, ExamRooms rooms, int[] periodOf)
    {
        this.rooms = rooms;
        this.periodOf = periodOf;
        areAllSimple = Enumerable.Range(0, data.Events).All(rooms.IsSimple);
        Ledger = new RoomLedger(data, rooms);
        chooser = new RoomChooser(rooms, Ledger);
        sameRooms = new SameRoomChooser(rooms, Ledger, chooser, periodOf);
        eviction = new RoomEviction(data, rooms, Ledger);
    }

    public RoomLedger Ledger { get; }

    /// <summary>A seated exam's rooms. The span is good until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Seating> RoomsOf(int e) => IsSimple(e) ? Ledger.RoomsOf(e) : Gather(e, gathered);

    public ImmutableArray<Seating> KeptRooms(int e) =>
        IsSimple(e) ? [.. Ledger.KeptRooms(e)] : [.. rooms.PartiesOf(e).SelectMany(index => Ledger.KeptRooms(index).ToArray())];

    /// <summary>The most that unseating an exam could save, if so many leave in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MostSaved(int e, int period, int leaving) =>
        IsSimple(e) ? Ledger.MostSaved(e, period, leaving) : MostSavedByParties(e, period, leaving);

    /// <summary>What seating an exam would cost, or <see cref="Board.Blocked"/>, and the rooms that it would have.</summary>
    /// <param name="plan">The rooms that it must have. Those of a party that has none here are chosen.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(int e, int period, ref ReadOnlySpan<Seating> plan)
    {
        if (!IsSimple(e))
        {
            return CostOfParties(e, period, ref plan);
        }

        plan =
            plan.IsEmpty ? chooser.Choose(e, period)
            : chooser.Fits(e, period, plan) ? plan
            : [];
        return plan.IsEmpty ? Board.Blocked : Ledger.CostOf(e, period, plan);
    }

    /// <summary>Seats an exam by a plan that fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Seat(int e, int period, ReadOnlySpan<Seating> plan)
    {
        if (IsSimple(e))
        {
            Ledger.Seat(e, period, plan);
        }
        else
        {
            SeatParties(e, period, plan);
        }
    }

    /// <summary>Frees an exam's seats, and gives the cost saved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Unseat(int e, int period) => IsSimple(e) ? Ledger.Unseat(e, period) : UnseatParties(e, period);

    /// <summary>Lists the exams in one room, and those that are to have the same rooms as one of them.</summary>
    public void ListLeaving(int e, int period, int room, List<int> leaving)
    {
        leaving.Clear();
        for (var slot = Ledger.FirstSlot(period, room); slot != RoomLedger.None; slot = Ledger.NextSlot(slot))
        {
            Add(rooms.ExamOfSlot[slot]);
        }

        foreach (var partner in rooms.SameRooms.GroupOf(e))
        {
            Add(partner);
        }

        void Add(int exam)
        {
            if (periodOf[exam] != Board.Nowhere && !leaving.Contains(exam))
            {
                leaving.Add(exam);
            }
        }
    }

    /// <summary>
    /// Exams whose leaving would bring an unseated one nearer to having rooms. It is null if that has rooms already, and empty if
    /// nobody's leaving would help.
    /// </summary>
    public List<int>? InTheWayOf(int e, int period, Blockers blockers)
    {
        ReadOnlySpan<Seating> plan = [];
        if (CostOf(e, period, ref plan) != Board.Blocked)
        {
            return null;
        }

        if (IsSimple(e))
        {
            return eviction.Choose(rooms.Needs[e], period, blockers);
        }

        if (stuck == e && sameRooms.HardPartnerOf(e) is not Board.Nowhere and var partner)
        {
            int[] theirs = [.. Ledger.RoomsOf(partner).ToArray().Select(seating => seating.Room).Intersect(rooms.Needs[e].Rooms)];
            var others = eviction.Choose(rooms.Needs[e] with { Rooms = theirs, FirstFit = 0 }, period, blockers);
            return others.Count > 0 ? others : [partner];
        }

        // A party that would fit by itself is kept out by the exam's others, so any of their rooms may have to be emptied.
        var leaving = eviction.Choose(rooms.Needs[stuck], period, blockers);
        foreach (var party in rooms.PartiesOf(e).Select(index => rooms.Needs[index]).Where(_ => leaving.Count == 0))
        {
            leaving = eviction.Choose(party with { Size = Limits.Enrolments, FirstFit = party.Rooms.Length }, period, blockers);
        }

        return leaving;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSimple(int e) => areAllSimple || rooms.IsSimple(e);

    private ReadOnlySpan<Seating> Gather(int e, List<Seating> seatings)
    {
        seatings.Clear();
        foreach (var index in rooms.PartiesOf(e))
        {
            seatings.AddRange(Ledger.RoomsOf(index));
        }

        return CollectionsMarshal.AsSpan(seatings);
    }

    private ReadOnlySpan<Seating> PartOf(ReadOnlySpan<Seating> plan, int index)
    {
        ofParty.Clear();
        foreach (var seating in plan)
        {
            if (seating.Party == rooms.Needs[index].Party)
            {
                ofParty.Add(seating);
            }
        }

        return CollectionsMarshal.AsSpan(ofParty);
    }

    /// <summary>
    /// What a seated exam pays beside its parties: for rules on the same room, or for giving up published rooms.
    /// </summary>
    private long CostBesideParties(int e, int period) =>
        rooms.Needs[e].MaxRooms == 0 ? rooms.Plans.Of(e, period, []) : sameRooms.CostOf(e, Ledger.RoomsOf(e));

    private long MostSavedByParties(int e, int period, int leaving)
    {
        var saved = CostBesideParties(e, period);
        foreach (var index in rooms.PartiesOf(e))
        {
            saved += Ledger.MostSaved(index, period, leaving);
        }

        return saved;
    }

    private void SeatParties(int e, int period, ReadOnlySpan<Seating> plan)
    {
        foreach (var index in rooms.PartiesOf(e))
        {
            Ledger.Seat(index, period, PartOf(plan, index));
        }
    }

    private long UnseatParties(int e, int period)
    {
        var saved = CostBesideParties(e, period);
        foreach (var index in rooms.PartiesOf(e))
        {
            saved += Ledger.Unseat(index, period);
        }

        return saved;
    }

    /// <summary>The main party goes first, so that others may join it. If that leaves one out, that one goes first.</summary>
    private long CostOfParties(int e, int period, ref ReadOnlySpan<Seating> plan)
    {
        var cost = TryParties(e, period, plan, first: NoParty);
        if (cost == Board.Blocked && stuck != rooms.PartiesOf(e)[0] && MightFitFirst(stuck, period))
        {
            cost = TryParties(e, period, plan, first: stuck);
        }
        else if (cost != Board.Blocked && plan.IsEmpty && HasPublishedParties(e, period))
        {
            cost = TryParties(e, period, plan, CheapestFirst(e, period));
        }

        plan = cost == Board.Blocked ? [] : Gather(e, found);
        return cost;
    }

    private bool HasPublishedParties(int e, int period) =>
        rooms.PartiesOf(e).Length > 1 && rooms.Plans.PublishedRooms(e, period) is not null;

    /// <summary>A party that has grown might otherwise take the published seats of one that comes after it.</summary>
    private int CheapestFirst(int e, int period) => rooms.PartiesOf(e).MinBy(first => TryParties(e, period, [], first));

    private bool MightFitFirst(int index, int period) => !chooser.Choose(index, period, triesLastRoom: false).IsEmpty;

    /// <summary>Seats an exam's parties and unseats them again, so that the ledger remembers their rooms.</summary>
    private long TryParties(int e, int period, ReadOnlySpan<Seating> plan, int first)
    {
        var parties = rooms.PartiesOf(e);
        var start = Math.Max(0, Array.IndexOf(parties, first));
        long cost = 0;
        var seated = 0;
        for (; seated < parties.Length; seated++)
        {
            stuck = parties[(start + seated) % parties.Length];
            var own = RoomsFor(stuck, period, PartOf(plan, stuck));
            if (own.IsEmpty)
            {
                break;
            }

            cost += Ledger.Seat(stuck, period, own);
        }

        for (var i = 0; i < seated; i++)
        {
            Ledger.Unseat(parties[(start + i) % parties.Length], period);
        }

        return seated < parties.Length ? Board.Blocked : cost + CostBesideParties(e, period);
    }

    /// <summary>A party's last room is not tried first, since the choice must not depend on earlier trials.</summary>
    private ReadOnlySpan<Seating> RoomsFor(int index, int period, ReadOnlySpan<Seating> given)
    {
        var isTied = rooms.Needs[index].Party == Party.Main && rooms.SameRooms.Ties(index);
        if (given.IsEmpty)
        {
            return isTied ? sameRooms.Choose(index, period) : chooser.Choose(index, period, triesLastRoom: false);
        }

        return chooser.Fits(index, period, given) && !(isTied && sameRooms.CostOf(index, given) == Board.Blocked) ? given : [];
    }
}
