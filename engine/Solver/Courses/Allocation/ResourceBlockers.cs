using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>
/// For repair, which forces an unplaced event into a period: finds the events that must leave for it to have its teachers and
/// a room, choosing the teachers and the room whose events weigh least.
/// </summary>
internal sealed class ResourceBlockers(ResourceBoard board, CourseData data, Resources resources)
{
    private readonly TeacherTable teachers = data.TeacherTable!;
    private readonly long[] roomWeights = new long[data.Rooms];
    private readonly List<int> present = [];
    private readonly List<int> taken = [];

    /// <summary>Adds to the blockers the events of the teachers, and then of the room, that weigh least.</summary>
    public void Add(int e, int period, Blockers blockers)
    {
        taken.Clear();
        while (taken.Count < teachers.Needed[e])
        {
            taken.Add(LightestTeacher(e, period, blockers));
            foreach (var other in resources.Teachers.EventsOf(teachers.Candidates[e][taken[^1]]))
            {
                if (board.WouldMeet(e, period, other))
                {
                    blockers.Add(other);
                }
            }
        }

        foreach (var room in data.UsableRooms[e])
        {
            if (resources.Rooms.IsFree(e, period, room))
            {
                return;
            }
        }

        var lightest = LightestRoom(e, period, blockers);
        foreach (var other in present)
        {
            if (resources.RoomOf[other] == lightest)
            {
                blockers.Add(other);
            }
        }
    }

    private int LightestTeacher(int e, int period, Blockers blockers)
    {
        var (best, least) = (Resources.Any, long.MaxValue);
        for (var candidate = 0; candidate < teachers.Candidates[e].Length; candidate++)
        {
            if (teachers.TimeCosts[e][candidate][period] != Board.Blocked && !taken.Contains(candidate))
            {
                long weight = 0;
                foreach (var other in resources.Teachers.EventsOf(teachers.Candidates[e][candidate]))
                {
                    weight += board.WouldMeet(e, period, other) && !blockers.Contains(other) ? blockers.WeightOf(other) : 0;
                }

                (best, least) = weight < least ? (candidate, weight) : (best, least);
            }
        }

        return best;
    }

    /// <summary>Also lists, in <see cref="present"/>, the events that would be held at the same time.</summary>
    private int LightestRoom(int e, int period, Blockers blockers)
    {
        present.Clear();
        Array.Clear(roomWeights);
        for (var start = Math.Max(0, period - data.LongestEvent + 1); start < period + data.Lengths[e]; start++)
        {
            foreach (var other in Bits.In(board.Members.Row(start)))
            {
                if (board.WouldMeet(e, period, other) && !blockers.Contains(other))
                {
                    present.Add(other);
                    roomWeights[resources.RoomOf[other]] += blockers.WeightOf(other);
                }
            }
        }

        var (best, least) = (Resources.Any, long.MaxValue);
        foreach (var room in data.UsableRooms[e])
        {
            (best, least) =
                roomWeights[room] < least && resources.Rooms.IsOpen(e, period, room) ? (room, roomWeights[room]) : (best, least);
        }

        return best;
    }
}
