using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;

namespace Timetabling.Solver.Exams;

/// <summary>Finds and prices rooms for the main party of an exam that is to have the same rooms as others.</summary>
/// <param name="periodOf">Tells which of those others are seated.</param>
internal sealed class SameRoomChooser(ExamRooms rooms, RoomLedger ledger, RoomChooser chooser, int[] periodOf)
{
    private readonly Seating[] offered = new Seating[rooms.Seats.Length];
    private readonly Seating[] best = new Seating[rooms.Seats.Length];

    /// <summary>What an exam's rules cost with it in some rooms, or <see cref="Board.Blocked"/>.</summary>
    public long CostOf(int e, ReadOnlySpan<Seating> plan)
    {
        long cost = 0;
        foreach (var rule in rooms.SameRooms[e])
        {
            var partner = rule.PartnerOf(e);
            if (periodOf[partner] != Board.Nowhere && !RoomCosts.AreSame(ledger.RoomsOf(partner), plan))
            {
                if (rule.Weight is not { } weight)
                {
                    return Board.Blocked;
                }

                cost += weight;
            }
        }

        return cost;
    }

    /// <summary>
    /// The cheapest of its seated partners' rooms and its own choice. The first of a group to be seated takes rooms that would do
    /// for them all, if there are any, or the others could not follow.
    /// </summary>
    public ReadOnlySpan<Seating> Choose(int e, int period)
    {
        var least = Board.Blocked;
        var length = 0;
        void Consider(ReadOnlySpan<Seating> plan)
        {
            var ofRules = plan.IsEmpty ? Board.Blocked : CostOf(e, plan);
            if (ofRules != Board.Blocked && ofRules + ledger.CostOf(e, period, plan) is var cost && cost < least)
            {
                least = cost;
                length = plan.Length;
                plan.CopyTo(best);
            }
        }

        var isFirst = rooms.Plans.PublishedRooms(e, period) is null;
        foreach (var partner in rooms.SameRooms.GroupOf(e))
        {
            if (partner != e && periodOf[partner] != Board.Nowhere)
            {
                isFirst = false;
                Consider(ShareOf(e, period, ledger.RoomsOf(partner)));
            }
        }

        if (isFirst)
        {
            Consider(ShareOf(e, period, chooser.ChooseAfresh(rooms.SameRooms.NeedsOfGroup(e), e, period)));
        }

        if (!isFirst || length == 0)
        {
            Consider(chooser.Choose(e, period, triesLastRoom: false));
        }

        return best.AsSpan(0, length);
    }

    /// <summary>A seated exam whose rooms a hard rule gives this one; <see cref="Board.Nowhere"/> if there is none.</summary>
    public int HardPartnerOf(int e) =>
        rooms.SameRooms[e]
            .Where(rule => rule.IsHard)
            .Select(rule => rule.PartnerOf(e))
            .FirstOrDefault(partner => periodOf[partner] != Board.Nowhere, Board.Nowhere);

    /// <summary>The exam in just the given rooms, in proportion to the head counts given.</summary>
    private ReadOnlySpan<Seating> ShareOf(int e, int period, ReadOnlySpan<Seating> given)
    {
        long total = 0;
        foreach (var seating in given)
        {
            total += seating.Students;
        }

        for (var i = 0; i < given.Length; i++)
        {
            offered[i] = given[i] with { Students = (int)((long)given[i].Students * rooms.Needs[e].Size / Math.Max(1, total)) };
        }

        return chooser.Refill(e, period, offered.AsSpan(0, given.Length), mayAddRooms: false);
    }
}
