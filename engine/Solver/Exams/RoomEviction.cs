using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>Chooses whom to turn out of a room when an exam cannot be seated.</summary>
internal sealed class RoomEviction(ExamData data, ExamRooms rooms, RoomLedger ledger)
{
    private readonly List<int> leaving = [];
    private readonly List<int> chosen = [];
    private readonly List<int> slots = [];

    /// <summary>
    /// Exams of low weight whose leaving would seat an exam in one room or, if it is too large for that, would empty the
    /// largest room still in use. Called again and again, it makes space in any period of the exam's domain.
    /// </summary>
    public List<int> Choose(int e, int period, Blockers blockers)
    {
        ref var exam = ref rooms.Needs.At(e);
        var least = long.MaxValue;
        chosen.Clear();
        for (var i = exam.Rooms.Length - 1; i >= 0 && (i >= exam.FirstFit || chosen.Count == 0); i--)
        {
            if (rooms.Closed[period, exam.Rooms[i]] != 0)
            {
                continue;
            }

            var weight = Clear(exam, period, exam.Rooms[i], blockers);
            if (weight <= least && leaving.Count > 0)
            {
                least = weight;
                chosen.Clear();
                chosen.AddRange(leaving);
            }
        }

        return chosen;
    }

    /// <summary>Lists in <see cref="leaving"/> who must leave one room, and gives their weight.</summary>
    private long Clear(in RoomNeeds exam, int period, int room, Blockers blockers)
    {
        leaving.Clear();
        slots.Clear();
        long weight = 0;
        foreach (var other in data.Overlapping[period])
        {
            for (var slot = ledger.FirstSlot(other, room); slot != RoomLedger.None; slot = ledger.NextSlot(slot))
            {
                weight += TurnOut(slot, blockers);
            }
        }

        var lacking = exam.Size - rooms.Seats[room];
        for (var slot = ledger.FirstSlot(period, room); slot != RoomLedger.None; slot = ledger.NextSlot(slot))
        {
            if (exam.Group != rooms.Needs[rooms.ExamOfSlot[slot]].Group)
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

    private int TurnOut(int slot, Blockers blockers)
    {
        leaving.Add(rooms.ExamOfSlot[slot]);
        return blockers.WeightOf(rooms.ExamOfSlot[slot]);
    }
}
