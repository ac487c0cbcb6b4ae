using System.Numerics;
using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Sets;
using Timetabling.Solver.General.Students;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.General.Workloads;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General;

/// <summary>
/// Prices a place for an unplaced event exactly, in steps: first its time, and then any venues and teachers at that time. Each
/// step gives <see cref="Board.Blocked"/> where a hard rule forbids it: see <see cref="Obstacles"/>.
/// </summary>
internal sealed class PlacePricer(GeneralData data, Layout layout, Roster roster, Diaries? diaries, WorkloadPricer? workloads)
{
    private const long Blocked = Board.Blocked;

    private readonly Time[] times = layout.Times;

    // The events so near the time last priced that the walk to them matters.
    private readonly List<Near> nearStudents = [];
    private readonly List<Near> nearRules = [];

    private int e;
    private int period;
    private Time time;
    private Terms terms;

    /// <summary>The rules on the time, and the students' clashes.</summary>
    public long OfTime(int priced, int option, List<int>? inTheWay) => OfTime(priced, option, inTheWay, Terms.Usual);

    /// <summary>Likewise, on terms that also hold for the venues priced next.</summary>
    public long OfTime(int priced, int option, List<int>? inTheWay, Terms onTerms)
    {
        var list = data.Times.At(priced);
        e = priced;
        terms = onTerms;
        period = list.Periods.At(option);
        time = list.Times.At(option);
        var ofOthers = OfTimeLinks(inTheWay);
        var ofGaps = ofOthers == Blocked ? Blocked : OfGapLinks(inTheWay);
        var ofClashes = ofGaps == Blocked ? Blocked : OfClashes(inTheWay);
        return ofClashes == Blocked ? Blocked : list.Costs.At(option) + ofOthers + ofGaps + ofClashes;
    }

    /// <summary>
    /// What the time last priced does to the days of its students, and of the rules on several events. It may save.
    /// </summary>
    public long OfDays()
    {
        var cost = workloads?.OfTime(e, time) ?? 0;
        if (cost == Blocked)
        {
            return Blocked;
        }

        foreach (var rule in data.SetRules.At(e))
        {
            var before = rule.IsHard ? 0 : rule.Cost(times);
            times[e] = time;
            var after = rule.Cost(times);
            times[e] = default;
            if (after == Blocked)
            {
                return Blocked;
            }

            cost += after - before;
        }

        cost += layout.OfDays?.CostOfAdding(time.Days) ?? 0;
        return diaries is null ? cost : cost + diaries.CostOfAdding(e, time);
    }

    /// <summary>
    /// Lists the events that hard rules on days put in the way of the time last priced, unless it breaks one alone.
    /// </summary>
    public bool ClearsDays(List<int> inTheWay)
    {
        foreach (var rule in data.SetRules.At(e))
        {
            times[e] = time;
            var isBroken = rule.IsHard && rule.Cost(times) == Blocked && MakeWay(rule, inTheWay) == Blocked;
            times[e] = default;
            if (isBroken)
            {
                return false;
            }
        }

        return workloads?.Clears(e, time, inTheWay) ?? true;
    }

    /// <summary>A quick test of whether a venue is large enough, open and free at the time last priced.</summary>
    public bool Admits(Venue venue, in Time at, int start, int priced, List<int>? inTheWay)
    {
        if (data.MustSeatItsPeople.At(priced) && venue.Seats < roster.HeadCounts.At(priced))
        {
            return false;
        }

        foreach (var room in venue.Rooms)
        {
            var isClosed = data.RoomClosures.CostOf(room, start, data.Lengths.At(priced)) == Blocked;
            if (isClosed || !layout.OfRoom.At(room).Admit(at, times, inTheWay))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// For a venue that <see cref="Admits"/> the event. Its cost in the event's <see cref="VenueList"/> is left out.
    /// </summary>
    public long OfVenue(Venue venue, List<int>? inTheWay)
    {
        long cost = 0;
        foreach (ref readonly var link in data.Links.Rooms.At(e).AsSpan())
        {
            if (!link.Holds(venue, layout.Places.At(link.Other).Venue) && !Pay(link.Weight, link.Other, inTheWay, ref cost))
            {
                return Blocked;
            }
        }

        foreach (var near in nearRules)
        {
            if (near.Gap < WalkTo(near.Event, venue).Minutes && !Pay(near.Weight, near.Event, inTheWay, ref cost))
            {
                return Blocked;
            }
        }

        foreach (var near in nearStudents)
        {
            cost += near.Weight * data.CostOfHurrying(WalkTo(near.Event, venue), near.Gap, time.Days & times.At(near.Event).Days);
        }

        foreach (var room in venue.Rooms)
        {
            cost += data.RoomClosures.CostOf(room, period, data.Lengths.At(e));
        }

        if (data.MissingSeatCost > 0 && data.GrowsWithItsPeople[e])
        {
            var listed = Math.Max(0, data.FixedPeople[e] - venue.Seats);
            cost += data.MissingSeatCost * (Math.Max(0, roster.HeadCounts[e] - venue.Seats) - listed);
        }

        cost += workloads?.OfVenue(e, time, venue) ?? 0;
        return data.RoomPrices.AreAllFree ? cost : cost + data.RoomPrices.Of(e, period, time, venue, layout);
    }

    /// <summary>For one of the event's possible teachers, by their place in its list.</summary>
    public long OfTeacher(int index, Venue venue, List<int>? inTheWay)
    {
        var teacher = data.Teachers[e][index];
        var bookings = layout.OfTeacher[teacher];
        var cost = bookings.Admit(time, times, inTheWay)
            ? data.TeacherPrices.Of(teacher, e, period, time, bookings.Events, times)
            : Blocked;
        if (cost != Blocked && workloads is not null)
        {
            cost = Sum(cost, workloads.OfTeacher(teacher, e, time, venue, inTheWay));
        }

        if (cost == Blocked || data.Walks.Reach == 0)
        {
            return cost;
        }

        foreach (var other in bookings.Events)
        {
            if (time.IsWithin(times[other], data.Walks.Reach) && time.GapTo(times[other]) is >= 0 and var gap)
            {
                cost += WalkTo(other, venue).TeacherCost(gap) * int.PopCount(time.Days & times[other].Days);
            }
        }

        return cost;
    }

    /// <summary>All the steps, for a place that is already chosen.</summary>
    public long Of(int priced, in Place place, bool isKnownToFit)
    {
        var cost = OfTime(priced, place.Option, inTheWay: null);
        var fits = cost != Blocked && (isKnownToFit || Admits(place.Venue, time, period, e, inTheWay: null));
        cost = fits ? Sum(Sum(cost + place.VenueCost, OfVenue(place.Venue, inTheWay: null)), OfDays()) : Blocked;
        for (var chosen = place.Teachers; chosen != 0 && cost != Blocked; chosen &= chosen - 1)
        {
            cost = Sum(cost, OfTeacher(BitOperations.TrailingZeroCount(chosen), place.Venue, inTheWay: null));
        }

        return cost;
    }

    private static long Sum(long first, long second) => first == Blocked || second == Blocked ? Blocked : first + second;

    /// <summary>For a broken rule. Returns whether pricing can go on.</summary>
    private bool Pay(long weight, int other, List<int>? inTheWay, ref long cost)
    {
        if (terms.PutsInTheWay(weight, other, data))
        {
            return Obstacles.Add(inTheWay, other);
        }

        cost += weight;
        return true;
    }

    private Walk WalkTo(int other, Venue venue) => data.Walks.Between(venue.Site, layout.Sites.At(other));

    private long OfTimeLinks(List<int>? inTheWay)
    {
        long cost = 0;
        foreach (ref readonly var link in data.Links.Others.At(e).AsSpan())
        {
            ref readonly var other = ref times.At(link.Other);
            if (other.IsPlaced && !link.Holds(time, other, data.Catalogue) && !Pay(link.Weight, link.Other, inTheWay, ref cost))
            {
                return Blocked;
            }
        }

        return cost;
    }

    private long OfGapLinks(List<int>? inTheWay)
    {
        var at = time;
        var all = times;
        long cost = 0;
        nearRules.Clear();
        foreach (ref readonly var link in data.Links.Gaps.At(e).AsSpan())
        {
            if (!at.IsWithin(all.At(link.Other), link.Reach))
            {
                continue;
            }

            var gap = at.GapTo(all.At(link.Other));
            if (gap >= link.Minutes)
            {
                nearRules.Add(new Near(link.Other, gap, link.Weight));
            }
            else if (!Pay(link.Weight, link.Other, inTheWay, ref cost))
            {
                return Blocked;
            }
        }

        return cost;
    }

    private long OfClashes(List<int>? inTheWay)
    {
        var at = time;
        var all = times;
        var reach = data.Walks.Reach;
        var shared = roster.Shared.At(e);
        var others = shared.Others;
        long people = 0;
        nearStudents.Clear();
        for (var index = 0; index < others.Length; index++)
        {
            var other = others[index];
            if (!at.IsWithin(all.At(other), reach))
            {
                continue;
            }

            var gap = at.GapTo(all.At(other));
            if (gap >= 0)
            {
                nearStudents.Add(new Near(other, gap, shared.PeopleAt(index)));
            }
            else if (
                !terms.ClashPutsInTheWay(shared.PeopleAt(index), other, data)
                || (terms.MendsClashes && data.CanMendAClash(e, other))
            )
            {
                people += shared.PeopleAt(index);
            }
            else if (!Obstacles.Add(inTheWay, other))
            {
                return Blocked;
            }
        }

        return people * data.ClashCost;
    }

    /// <summary>
    /// Lists enough of a broken rule's events for it to hold without them: first those listed already, then those on the same
    /// days.
    /// </summary>
    private long MakeWay(SetRule rule, List<int> inTheWay)
    {
        var cost = Blocked;
        for (var pass = 0; pass < 3 && cost == Blocked; pass++)
        {
            for (var i = 0; i < rule.Events.Length && cost == Blocked; i++)
            {
                // Starting from a place that depends on the time spares the first listed from always being the one to go.
                var other = rule.Events[(i + time.Id) % rule.Events.Length];
                var isNext = pass == 0 ? inTheWay.Contains(other) : pass == 2 || rule.MayBeInTheWay(times[other], time);
                if (isNext && other != e && times[other].IsPlaced)
                {
                    Obstacles.Add(inTheWay, other);
                    times[other] = default;
                    cost = rule.Cost(times);
                }
            }
        }

        foreach (var other in rule.Events)
        {
            ref readonly var place = ref layout.Places[other];
            times[other] = place.IsSomewhere ? data.Times[other].Times[place.Option] : default;
        }

        return cost;
    }

    /// <param name="Weight">Of a rule, or the people shared.</param>
    private readonly record struct Near(int Event, int Gap, long Weight);
}
