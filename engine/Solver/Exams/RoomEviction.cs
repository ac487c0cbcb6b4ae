using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Exams;

/// <summary>Chooses whom to turn out of a room when a party cannot be seated.</summary>
internal sealed class RoomEviction(ExamData data, ExamRooms rooms, RoomLedger ledger)
{
    private readonly List<int> leaving = [];
    private readonly List<int> chosen = [];
    private readonly List<int> slots = [];

    /// <summary>
    /// Exams of low weight whose leaving would seat a party in one room or, if it is too large for that, would empty the
    /// largest room still in use. Called again and again, it makes all the space that there can be, and then
    /// gives none.
    /// </summary>
    public List<int> Choose(in RoomNeeds party, int period, Blockers blockers)
    {
        var least = long.MaxValue;
        chosen.Clear();
        for (var i = party.Rooms.Length - 1; i >= 0 && (i >= party.FirstFit || chosen.Count == 0); i--)
        {
            if (IsClosed(party, period, party.Rooms[i]))
            {
                continue;
            }

            var weight = Clear(party, period, party.Rooms[i], blockers);
            if (weight <= least && leaving.Count > 0)
            {
                least = weight;
                chosen.Clear();
                chosen.AddRange(leaving);
            }
        }

        return chosen;
    }

    private bool IsClosed(in RoomNeeds party, int period, int room)
    {
        var isClosed = rooms.Closed[period, room] != 0;
        foreach (var later in party.RunsInto?[period] ?? [])
        {
            isClosed |= rooms.Closed[later, room] != 0;
        }

        return isClosed;
    }

    /// <summary>Lists in <see cref="leaving"/> who must leave one room, and gives their weight.</summary>
    private long Clear(in RoomNeeds party, int period, int room, Blockers blockers)
    {
        leaving.Clear();
        slots.Clear();
        long weight = 0;
        foreach (var other in data.Overlapping[period])
        {
            weight += TurnOutAll(other, room, blockers);
        }

        foreach (var later in party.RunsInto?[period] ?? [])
        {
            weight += TurnOutAll(later, room, blockers);
        }

        foreach (var earlier in rooms.MayRunInto[period])
        {
            for (var slot = ledger.FirstSlot(earlier, room); slot != RoomLedger.None; slot = ledger.NextSlot(slot))
            {
                weight += rooms.NeedsOfSlot(slot).RunsInto?[earlier].Contains(period) == true ? TurnOut(slot, blockers) : 0;
            }
        }

        var lacking = party.Size - rooms.Seats[room];
        for (var slot = ledger.FirstSlot(period, room); slot != RoomLedger.None; slot = ledger.NextSlot(slot))
        {
            if (party.Group != rooms.NeedsOfSlot(slot).Group)
            {
                weight += TurnOut(slot, blockers);
            }
            else
            {
                slots.Add(slot);
                lacking += ledger.StudentsIn(slot);
            }
        }

        while (lacking > 0 && slots.Count > 0)
        {
            var slot = BestValue(lacking, blockers);
            slots.Remove(slot);
            lacking -= ledger.StudentsIn(slot);
            weight += TurnOut(slot, blockers);
        }

        return weight;
    }

    /// <summary>The occupant that frees the most of the missing seats for its weight; the smallest among equals.</summary>
    private int BestValue(int lacking, Blockers blockers)
    {
        var best = RoomLedger.None;
        var most = (-1.0, 0);
        foreach (var slot in slots)
        {
            var students = ledger.StudentsIn(slot);
            var value = ((double)Math.Min(students, lacking) / blockers.WeightOf(rooms.ExamOfSlot[slot]), -students);
            if (value.CompareTo(most) > 0)
            {
                best = slot;
                most = value;
            }
        }

        return best;
    }

    private long TurnOutAll(int period, int room, Blockers blockers)
    {
        long weight = 0;
        for (var slot = ledger.FirstSlot(period, room); slot != RoomLedger.None; slot = ledger.NextSlot(slot))
        {
            weight += TurnOut(slot, blockers);
        }

        return weight;
    }

    private int TurnOut(int slot, Blockers blockers)
    {
        leaving.Add(rooms.ExamOfSlot[slot]);
        return blockers.WeightOf(rooms.ExamOfSlot[slot]);
    }
}
