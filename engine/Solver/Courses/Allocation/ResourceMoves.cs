using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>
/// Turns a drawn event, period and room into a move that leaves no event out: alone, in exchange for the event in its way, or
/// to another room or teacher in its own period. It estimates the change, and <see cref="Resources"/> costs it if it is tried.
/// </summary>
internal sealed class ResourceMoves(ResourceBoard board, CourseData data, Resources resources)
{
    private const int Nowhere = Board.Nowhere;

    private readonly ClashTable clashes = board.Clashes;
    private readonly StudentDays students = board.Students;
    private readonly Grid<int> occupants = resources.Rooms.Occupants;
    private readonly int[] periodOf = board.PeriodOf;
    private readonly List<int> partners = [];

    // The move last proposed and, if there are two, its partner's.
    private readonly Displacement[] moves = new Displacement[2];
    private int count;

    /// <summary>As <see cref="IMoves.Propose"/>, for a placed event with one clash at most in a period.</summary>
    public long Propose(int e, int to, int room, ref Rng rng)
    {
        count = 1;
        var (from, change) = (periodOf.At(e), Arrange(ref moves.At(0), e, to, room, ref rng));
        if (change == Board.Blocked || to == from || !data.LikesPairs)
        {
            return change;
        }

        var more = ArrangePartner(from, ref rng);
        count = more == Board.Blocked ? 1 : 2;
        return more == Board.Blocked ? change : change + more;
    }

    public bool TryApply(long allowance) => board.TryDisplace(moves.AsSpan(0, count), allowance);

    /// <summary>
    /// Where events are best next to each other, moving one of two leaves both alone, and a cool search never pays for
    /// that. So this sends an event from beside the first one's old period to beside its new one.
    /// </summary>
    private long ArrangePartner(int from, ref Rng rng)
    {
        var (lead, bits) = (moves.At(0), rng.Next());
        var (beside, to) = (data.Week.Beside(from, (int)bits & 1), data.Week.Beside(lead.Period, (int)(bits >> 1) & 1));

        // Moves of one-period events between four different periods cannot get in each other's way.
        if (beside == Nowhere || to == Nowhere || beside == lead.Period || to == from || to == beside || IsLong(lead))
        {
            return Board.Blocked;
        }

        partners.Clear();
        board.ListClashing(lead.Event, beside, partners);
        var partner = partners.Count == 0 ? Nowhere : partners[Rng.Scale(bits >> 2, 19, partners.Count)];
        if (partner == Nowhere || clashes.Count(partner, to) > 1)
        {
            return Board.Blocked;
        }

        Toggle(lead, from);
        var change = Arrange(ref moves.At(1), partner, to, resources.RoomOf.At(partner), ref rng);
        Toggle(lead, from);
        return change == Board.Blocked || IsLong(moves.At(1)) ? Board.Blocked : change;
    }

    private bool IsLong(in Displacement move) =>
        data.HasLongEvents
        && (data.Lengths.At(move.Event) > 1 || (move.Other != Nowhere && data.Lengths.At(move.Other) > 1));

    /// <summary>Makes a move in the students' days alone, or unmakes it.</summary>
    private void Toggle(in Displacement move, int from)
    {
        students.Toggle(move.Event, from);
        students.Toggle(move.Event, move.Period);
        if (move.Other != Nowhere)
        {
            students.Toggle(move.Other, move.Period);
            students.Toggle(move.Other, from);
        }
    }

    /// <summary>Works out a move's rooms and teachers, and gives a hopeful estimate of its change in cost.</summary>
    private long Arrange(ref Displacement move, int e, int to, int room, ref Rng rng)
    {
        var (from, ownRoom, other) = (periodOf.At(e), resources.RoomOf.At(e), clashes.Rival(occupants, e, to, room));
        other = other == e ? Nowhere : other;
        var otherFrom = other == Nowhere ? Nowhere : periodOf.At(other);
        var choices = data.TeacherTable!.Candidates.At(e).Length;
        var candidate =
            choices > data.TeacherTable.Needed.At(e) && (to == from || rng.Below(4) == 0)
                ? rng.Below(choices)
                : Resources.Any;
        if (to == from ? room == ownRoom && candidate == Resources.Any : other != Nowhere && !CanChangePlaces(e, from, to, other))
        {
            return Board.Blocked;
        }

        // Each takes the other's room, unless the one that it would rather have is free.
        move = new Displacement
        {
            Event = e,
            Period = to,
            Other = other,
            OtherPeriod = to == from ? otherFrom : from,
            Candidate = candidate,
            Room = occupants[to, room] == Nowhere || other == Nowhere ? room : resources.RoomOf.At(other),
        };
        var best = resources.Rooms.CostOfSeats(e, move.Room) - resources.LikelySaving(e);
        var spread = resources.Spread.LeastChange(e, from, ownRoom, to, move.Room);
        if (other != Nowhere)
        {
            var its = resources.RoomOf.At(other);
            move.OtherRoom = occupants[move.OtherPeriod, its] == Nowhere ? its : ownRoom;
            best += resources.Rooms.CostOfSeats(other, move.OtherRoom) - resources.LikelySaving(other);
            spread += resources.Spread.LeastChange(other, otherFrom, its, move.OtherPeriod, move.OtherRoom);
        }

        if (to != from)
        {
            var costs = data.PeriodCosts;
            move.Change =
                students.CostOfSwapping(e, from, to, other, otherFrom)
                + costs.At(e).At(to)
                - costs.At(e).At(from)
                + (other == Nowhere ? 0 : costs.At(other).At(from) - costs.At(other).At(otherFrom));
        }

        // Two lectures of one course are mostly alike, so exchanging them is worth a trial only if it may gain something.
        return other == Nowhere || !resources.Spread.AreFellows(e, other) ? move.Change + best + spread
            : move.Change + best < 0 ? move.Change + best
            : Board.Blocked;
    }

    /// <summary>
    /// Whether another event could start where one did, once that has gone to a period that the other is in the way of.
    /// </summary>
    private bool CanChangePlaces(int e, int from, int to, int other) =>
        clashes.Count(other, from) is var clashing
        && (clashing == 0 || (clashing == 1 && clashes.Only(other, from) == e))
        && !data.Overlap(e, to, other, from);
}
