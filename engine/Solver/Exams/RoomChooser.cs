using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>Finds seats for an exam: the smallest of the cheapest rooms that hold it, or else a split over few rooms.</summary>
internal sealed class RoomChooser(ExamRooms rooms, RoomLedger ledger)
{
    private const int NoRoom = -1;

    private readonly Seating[] plan = new Seating[rooms.Seats.Length];

    /// <summary>Rooms for an unseated exam; none if there is no space. The span is good until the next call.</summary>
    public ReadOnlySpan<Seating> Choose(int e, int period)
    {
        ref var exam = ref rooms.Needs.At(e);
        var published = rooms.Costs.PublishedRooms(e, period);
        if (!published.IsDefault && Refill(exam, period, published.AsSpan()))
        {
            return plan.AsSpan(0, published.Length);
        }

        // Its last room is tried first: that saves the search, and lets whole periods change places as they are packed.
        var last = ledger.RoomsOf(e) is [var only] ? only.Room : NoRoom;
        var room = Cheapest(e, period, exam.Size, exam.FirstFit, favourite: last, planned: 0);
        if (room != NoRoom)
        {
            plan[0] = new Seating(room, exam.Size);
            return plan.AsSpan(0, 1);
        }

        return plan.AsSpan(0, exam.MaxRooms > 1 ? Split(e, period) : 0);
    }

    /// <summary>Whether an unseated exam could be seated exactly as given.</summary>
    public bool Fits(int e, int period, ReadOnlySpan<Seating> given)
    {
        ref var exam = ref rooms.Needs.At(e);
        long seated = 0;
        for (var i = 0; i < given.Length; i++)
        {
            var (room, students) = given[i];
            if (!exam.Rooms.Contains(room) || ledger.Space(exam, period, room) < students || Uses(given[..i], room))
            {
                return false;
            }

            seated += students;
        }

        return seated == exam.Size && given.Length > 0 && given.Length <= exam.MaxRooms;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Uses(ReadOnlySpan<Seating> seatings, int room)
    {
        foreach (var seating in seatings)
        {
            if (seating.Room == room)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Plans the exam's students, whose number may have changed, into given rooms with head counts near those given.
    /// </summary>
    private bool Refill(in RoomNeeds exam, int period, ReadOnlySpan<Seating> given)
    {
        if (given.IsEmpty || given.Length > exam.MaxRooms)
        {
            return false;
        }

        var left = exam.Size;
        for (var i = 0; i < given.Length; i++)
        {
            var space = ledger.Space(exam, period, given[i].Room);
            if (space < 0 || !exam.Rooms.Contains(given[i].Room))
            {
                return false;
            }

            plan[i] = given[i] with { Students = Math.Min(Math.Min(given[i].Students, space), left) };
            left -= plan[i].Students;
        }

        foreach (ref var seating in plan.AsSpan(0, given.Length))
        {
            var more = Math.Min(left, ledger.Space(exam, period, seating.Room) - seating.Students);
            seating = seating with { Students = seating.Students + more };
            left -= more;
        }

        return left == 0;
    }

    /// <summary>Fills the emptiest rooms until the rest fit in one. Gives the number of rooms, or 0.</summary>
    private int Split(int e, int period)
    {
        ref var exam = ref rooms.Needs.At(e);
        var left = exam.Size;
        for (var count = 0; count < exam.MaxRooms; count++)
        {
            var emptiest = NoRoom;
            var most = 0;
            for (var i = exam.Rooms.Length - 1; i >= 0 && rooms.Seats.At(exam.Rooms.At(i)) > most; i--)
            {
                var room = exam.Rooms.At(i);
                var space = ledger.Space(exam, period, room);
                if (space > most && !Uses(plan.AsSpan(0, count), room))
                {
                    emptiest = room;
                    most = space;
                }
            }

            if (most >= left && emptiest != NoRoom)
            {
                plan[count] = new Seating(Cheapest(e, period, left, 0, NoRoom, count), left);
                return count + 1;
            }

            if (emptiest == NoRoom || (long)most * (exam.MaxRooms - count) < left)
            {
                break;
            }

            plan[count] = new Seating(emptiest, most);
            left -= most;
        }

        return 0;
    }

    /// <summary>The cheapest room with enough space that is not among the first <paramref name="planned"/> of the plan.</summary>
    /// <param name="firstFit">Where to start among the exam's rooms.</param>
    /// <param name="favourite">A room to try before those, and so to prefer among equals.</param>
    private int Cheapest(int e, int period, int students, int firstFit, int favourite, int planned)
    {
        ref var exam = ref rooms.Needs.At(e);
        var hasWishes = rooms.Costs.HasWishes(e, period);
        var best = NoRoom;
        var least = Board.Blocked;
        for (var i = favourite == NoRoom ? firstFit : firstFit - 1; i < exam.Rooms.Length && least > 0; i++)
        {
            var room = i < firstFit ? favourite : exam.Rooms.At(i);
            if (ledger.Space(exam, period, room) >= students && !Uses(plan.AsSpan(0, planned), room))
            {
                var cost =
                    ledger.CostOfEntering(exam, period, room)
                    + (hasWishes ? rooms.Costs.OfWishes(e, period, [new Seating(room, students)]) : 0);
                if (cost < least)
                {
                    best = room;
                    least = cost;
                }
            }
        }

        return best;
    }
}
