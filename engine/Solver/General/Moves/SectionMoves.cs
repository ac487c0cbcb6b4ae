using Timetabling.Solver.General.Students;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Moves;

/// <summary>The moves of students between sections. Each works on the board's draft.</summary>
internal sealed class SectionMoves(GeneralBoard board)
{
    // A course may have thousands of ways. A move looks at this many, from one drawn at random.
    private const int MostWaysSeen = 48;

    // To enter a full section, a move tries so many partners there, and tries so many such sections. Most partners fail alike.
    private const int MostPartners = 2;
    private const int MostFullSections = 2;

    private readonly GeneralData data = board.Data;
    private readonly Draft draft = board.Draft;
    private readonly Roster roster = board.Roster;
    private readonly WayPricer pricer = board.WayPricer;
    private readonly StudentDay[] week = new StudentDay[board.Data.Catalogue.Slots.Days];
    private readonly StudentDay[] partnersWeek = new StudentDay[board.Data.Catalogue.Slots.Days];

    /// <summary>Each request that has more than one way.</summary>
    public static (Attendee Attendee, int Request)[] ChoicesOn(GeneralBoard board) =>
        [
            .. from attendee in board.Roster.Attendees
            from request in Enumerable.Range(0, attendee.Requests.Length)
            where attendee.Requests[request].Ways.Length > 1
            select (attendee, request),
        ];

    /// <summary>
    /// Gives a request another way, at a cost that keeps the draft within an allowance. To enter a full section, the attendee
    /// changes places with someone there. If it finds none, it leaves the draft as it was.
    /// </summary>
    public bool Resection(Attendee attendee, int request, long allowance, ref Rng rng)
    {
        var ways = attendee.Requests[request].Ways;
        var former = attendee.WayOf[request];
        if (former == Attendee.NoWay || ways.Length < 2)
        {
            return false;
        }

        var mark = draft.Mark;
        draft.Leave(attendee, request);
        var days = pricer.ReadWeek(attendee, week);
        var fullSections = 0;
        var first = rng.Below(ways.Length);
        for (var turn = 0; turn < Math.Min(ways.Length, MostWaysSeen); turn++)
        {
            var way = first + turn < ways.Length ? first + turn : first + turn - ways.Length;
            var full = pricer.FullSection(ways[way], attendee.People);
            if (way == former || (full >= 0 && fullSections == MostFullSections) || EntersUnplaced(ways[way], ways[former]))
            {
                continue;
            }

            var cost = pricer.Of(attendee, ways[way], days);
            if (draft.Change + cost > allowance)
            {
                continue;
            }

            if (full < 0)
            {
                draft.Join(attendee, request, way, cost);
                return true;
            }

            fullSections++;
            for (var partners = 0; partners < MostPartners; partners++)
            {
                if (TrySwap(attendee, request, way, full, allowance, ref rng))
                {
                    return true;
                }
            }
        }

        draft.UndoWaysTo(mark);
        return false;
    }

    /// <summary>Whether any section of a request is in a clash, or a hurry, with another of the attendee's events.</summary>
    public bool IsTroubled(Attendee attendee, int request)
    {
        foreach (var e in attendee.ChosenFor(request))
        {
            foreach (var other in attendee.Events)
            {
                if (other != e && pricer.OfPair(e, other) > 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>
    /// After an event has moved, resections those who have a clash with it, until the draft is within an allowance.
    /// </summary>
    /// <param name="mendable">The cost of the clashes that might be mended.</param>
    public bool MendClashes(int e, long allowance, long mendable, ref Rng rng)
    {
        var spare = allowance - (draft.Change - mendable);
        foreach (var number in roster.Members[e])
        {
            var attendee = roster.Attendees[number];
            var other = attendee.Events.Contains(e) ? ClashWith(e, attendee) : -1;
            if (other < 0)
            {
                continue;
            }

            var (first, second) = rng.Below(2) == 0 ? (other, e) : (e, other);
            if (!TryLeaving(attendee, first, ref rng) && !TryLeaving(attendee, second, ref rng))
            {
                spare -= data.ClashCost * attendee.People;
                if (spare < 0)
                {
                    return false;
                }
            }
        }

        return draft.Change <= allowance;
    }

    /// <summary>
    /// An event of an attendee's that overlaps another of theirs, where either might be avoided; -1 if there is none.
    /// </summary>
    private int ClashWith(int e, Attendee attendee)
    {
        var times = board.Layout.Times;
        foreach (var other in attendee.Events)
        {
            if (other != e && times.At(e).IsWithin(times.At(other), 0) && data.CanMendAClash(e, other))
            {
                return other;
            }
        }

        return -1;
    }

    /// <summary>Resections an attendee in an event's course, if that saves about as much as one clash costs.</summary>
    private bool TryLeaving(Attendee attendee, int e, ref Rng rng) =>
        data.IsAvoidable[e]
        && attendee.RequestFor(data.CourseOf[e]) is >= 0 and var request
        && Resection(attendee, request, draft.Change - (data.ClashCost / 2) - 1, ref rng);

    /// <summary>An unplaced section costs nothing, so it would draw everyone in, and then fit nowhere.</summary>
    private bool EntersUnplaced(Way way, Way former)
    {
        if (board.Unplaced.Count == 0)
        {
            return false;
        }

        foreach (var e in way.Chosen)
        {
            if (!board.Layout.Times[e].IsPlaced && !former.Chosen.AsSpan().Contains(e))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Someone drawn from a full section takes any other way that has room, once the attendee has left theirs.</summary>
    private bool TrySwap(Attendee attendee, int request, int way, int full, long allowance, ref Rng rng)
    {
        var members = roster.Members[full];
        var partner = members.Count == 0 ? attendee : roster.Attendees[members[rng.Below(members.Count)]];
        var theirs = partner == attendee ? -1 : partner.RequestFor(data.CourseOf[full]);
        if (theirs < 0 || !partner.ChosenFor(theirs).AsSpan().Contains(full))
        {
            return false;
        }

        var mark = draft.Mark;
        var wanted = attendee.Requests[request].Ways[way];
        draft.Leave(partner, theirs);
        if (pricer.FullSection(wanted, attendee.People) < 0)
        {
            draft.Join(attendee, request, way, pricer.Of(attendee, wanted, week));
            if (TryAnyWay(partner, theirs, allowance, ref rng))
            {
                return true;
            }
        }

        draft.UndoWaysTo(mark);
        return false;
    }

    private bool TryAnyWay(Attendee attendee, int request, long allowance, ref Rng rng)
    {
        var ways = attendee.Requests[request].Ways;
        var days = pricer.ReadWeek(attendee, partnersWeek);
        var first = rng.Below(ways.Length);
        var priced = 0;
        for (var turn = 0; turn < ways.Length && priced < MostWaysSeen; turn++)
        {
            var way = first + turn < ways.Length ? first + turn : first + turn - ways.Length;
            if (pricer.FullSection(ways[way], attendee.People) >= 0)
            {
                continue;
            }

            priced++;
            var cost = pricer.Of(attendee, ways[way], days);
            if (draft.Change + cost <= allowance)
            {
                draft.Join(attendee, request, way, cost);
                return true;
            }
        }

        return false;
    }
}
