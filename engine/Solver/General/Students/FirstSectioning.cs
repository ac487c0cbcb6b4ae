using Timetabling.Model;

namespace Timetabling.Solver.General.Students;

/// <summary>
/// Finds sections for everyone who has none, in the cheapest way that has room. Students who take like courses are kept together,
/// which leaves few pairs of events with students in common, and sections are filled evenly. A group stays whole where it fits.
/// </summary>
internal sealed class FirstSectioning(GeneralBoard board)
{
    private readonly GeneralData data = board.Data;
    private readonly Roster roster = board.Roster;
    private readonly StudentDay[] week = new StudentDay[board.Data.Catalogue.Slots.Days];

    // For each request, the way that was last given out.
    private readonly Dictionary<Request, int> lastWays = [];

    /// <summary>Whether someone goes without, rather than have a forbidden clash.</summary>
    public bool RefusesClashes { get; init; }

    /// <summary>
    /// On a board that has events but no sectioning, gives people the ways that they had, where those have room.
    /// </summary>
    public void Restore(ImmutableArray<Sectioning> sectioning)
    {
        roster.Allot(sectioning, board.Draft.Divide, (attendee, request, way) =>
        {
            var wanted = attendee.Requests[request].Ways[way];
            if (board.WayPricer.FullSection(wanted, attendee.People) < 0)
            {
                board.Draft.Join(attendee, request, way, CostOf(attendee, wanted));
                board.Draft.Commit();
            }
        });
    }

    /// <param name="mayUnplace">
    /// Whether a section loses its place, if that is the only way to let someone in. If not, someone may be left with a forbidden
    /// clash, for the caller to mend.
    /// </param>
    public void Complete(bool mayUnplace)
    {
        var wanting = roster.Attendees.Where(attendee => attendee.WayOf.Contains(Attendee.NoWay)).ToList();
        var takers = wanting.SelectMany(attendee => attendee.Requests).CountBy(request => request.Course).ToDictionary();
        int[] Likeness(Attendee attendee) =>
            [.. attendee.Requests.Select(request => request.Course).OrderBy(course => (-takers[course], course))];

        var alikeTogether = wanting
            .OrderByDescending(attendee => attendee.People)
            .ThenBy(Likeness, Comparer<int[]>.Create((first, second) => first.AsSpan().SequenceCompareTo(second)))
            .ToList();

        // Those who are fixed in a section have fewer ways, so they choose first.
        foreach (var onlyFixed in (ReadOnlySpan<bool>)[true, false])
        {
            foreach (var attendee in alikeTogether)
            {
                Section(attendee, onlyFixed, mayUnplace);
            }
        }
    }

    private static bool IsPartlyFixed(Request request) =>
        request.Ways is [var way, ..] && way.Chosen.Length < way.Sections.Length;

    private void Section(Attendee whole, bool onlyFixed, bool mayUnplace)
    {
        for (var request = 0; request < whole.Requests.Length; request++)
        {
            if (onlyFixed && !IsPartlyFixed(whole.Requests[request]))
            {
                continue;
            }

            // A part that is divided off comes next in the ring, so it has its turn too.
            var part = whole;
            do
            {
                if (part.WayOf[request] == Attendee.NoWay)
                {
                    Enrol(part, request, mayUnplace);
                }

                part = part.NextPart;
            } while (part != whole);
        }
    }

    private void Enrol(Attendee attendee, int request, bool mayUnplace)
    {
        var ways = attendee.Requests[request].Ways;
        var chosen = Choose(attendee, attendee.Requests[request], mayUnplace);
        if (chosen == Attendee.NoWay)
        {
            return;
        }

        var room = Room(ways[chosen], mayUnplace);
        if (room < attendee.People)
        {
            // As few parts as could do, of even size.
            var parts = (attendee.People + room - 1) / room;
            board.Draft.Divide(attendee, attendee.People - ((attendee.People + parts - 1) / parts));
        }

        if (mayUnplace)
        {
            MakeWay(attendee, ways[chosen]);
        }

        lastWays[attendee.Requests[request]] = chosen;
        board.Draft.Join(attendee, request, chosen, CostOf(attendee, ways[chosen]));
        board.Draft.Commit();
    }

    private int Choose(Attendee attendee, Request request, bool mayUnplace)
    {
        var days = board.WayPricer.ReadWeek(attendee, week);
        var last = lastWays.GetValueOrDefault(request, Attendee.NoWay);
        var best = Attendee.NoWay;
        (bool Unplaces, int LeftOver, long Cost, double Fill) bestRank = default;
        for (var index = 0; index < request.Ways.Length; index++)
        {
            var way = request.Ways[index];
            var room = Room(way, mayUnplace);
            if (room < Math.Min(1, attendee.People))
            {
                continue;
            }

            var cost = board.WayPricer.Of(attendee, way, days);
            var isForbidden = GeneralData.HoldsAForbiddenClash(cost);
            if (isForbidden && RefusesClashes)
            {
                continue;
            }

            var unplaces = isForbidden || Room(way, inAnyRooms: false) < Math.Min(room, attendee.People);
            var fill = Fill(way, attendee.People);
            var rank = (unplaces, Math.Max(0, attendee.People - room), cost, index == last && fill <= 1 ? 0 : fill);
            if (best == Attendee.NoWay || rank.CompareTo(bestRank) < 0)
            {
                best = index;
                bestRank = rank;
            }
        }

        return best;
    }

    /// <summary>How many more people a way takes.</summary>
    private int Room(Way way, bool inAnyRooms)
    {
        var room = int.MaxValue;
        foreach (var e in way.Chosen)
        {
            room = Math.Min(room, inAnyRooms ? data.Limits[e] - roster.HeadCounts[e] : board.WayPricer.FreePlaces(e));
        }

        return room;
    }

    /// <summary>How full the fullest of its sections that can be avoided would be, where 1 is an even share.</summary>
    private double Fill(Way way, int people)
    {
        double fill = 0;
        foreach (var e in way.Chosen)
        {
            fill = Math.Max(fill, data.IsAvoidable[e] ? (roster.HeadCounts[e] + people) / (data.Sizes[e] + 1.0) : 0);
        }

        return fill;
    }

    private long CostOf(Attendee attendee, Way way) =>
        board.WayPricer.Of(attendee, way, board.WayPricer.ReadWeek(attendee, week));

    /// <summary>Unplaces the sections that the attendee would overfill, or could not attend.</summary>
    private void MakeWay(Attendee attendee, Way way)
    {
        foreach (var e in way.Chosen.Where(e => board.Layout.Places[e].IsSomewhere))
        {
            bool Clashes(int other) => other != e && board.Layout.Times[e].IsWithin(board.Layout.Times[other], 0);

            var hasClash = data.ForbidsClashes && (attendee.Events.ToArray().Any(Clashes) || way.Chosen.Any(Clashes));
            if (hasClash || board.WayPricer.FreePlaces(e) < attendee.People)
            {
                board.Remove(e);
            }
        }

        // What is still forbidden is too much for their days.
        foreach (var e in way.Chosen.Where(e => data.Workloads is not null && board.Layout.Places[e].IsSomewhere))
        {
            if (GeneralData.HoldsAForbiddenClash(CostOf(attendee, way)))
            {
                board.Remove(e);
            }
        }
    }
}
