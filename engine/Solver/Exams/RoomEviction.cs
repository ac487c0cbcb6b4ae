using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>Chooses whom to turn out of a room when an exam cannot be seated.</summary>
internal sealed class RoomEviction(ExamData data, ExamRooms rooms, RoomLedger ledger)
{
    private readonly List<int> trial = [];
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
            if (
                rooms.Closed[period, exam.Rooms[i]] == 0
                && Clear(exam, period, exam.Rooms[i], blockers) is var weight
                && weight <= least
                && trial.Count > 0
            )
            {
                least = weight;
                chosen.Clear();
                chosen.AddRange(trial);
            }
        }

        return chosen;
    }

    /// <summary>Lists in <see cref="trial"/> who must leave one room, and gives their weight.</summary>
    private long Clear(in RoomNeeds exam, int period, int room, Blockers blockers)
    {
        trial.Clear();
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
        var (best, most) = (RoomLedger.None, (-1.0, 0));
        foreach (var slot in slots)
        {
            var students = ledger.StudentsIn(slot);
            var value = ((double)Math.Min(students, lacking) / blockers.WeightOf(rooms.ExamOfSlot[slot]), -students);
            (best, most) = value.CompareTo(most) > 0 ? (slot, value) : (best, most);
        }

        return best;
    }

    private int TurnOut(int slot, Blockers blockers)
    {
        trial.Add(rooms.ExamOfSlot[slot]);
        return blockers.WeightOf(rooms.ExamOfSlot[slot]);
    }
}
