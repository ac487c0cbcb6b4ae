using System.Runtime.InteropServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.General.Workloads;

namespace Timetabling.Solver.General;

/// <summary>Chooses the venue and the teachers for an unplaced event whose time is given.</summary>
internal sealed class PlaceChooser(GeneralData data, Layout layout, PlacePricer pricer, WorkloadPricer? workloads)
{
    private const long Blocked = Board.Blocked;

    // Venues are listed cheapest first, so only so many that fit are priced. More would seldom find a cheaper one.
    private const int MostVenuesPriced = 4;

    private readonly long[] teacherCosts = new long[sizeof(ulong) * 8];
    private readonly List<int> wanted = [];
    private readonly List<int> inTheWay = [];
    private readonly List<int> lightest = [];

    /// <summary>The cheapest place at a time, or <see cref="Board.Blocked"/>, as it may be when that is over the limit.</summary>
    public long Cheapest(int e, int option, long limit, out Place cheapest)
    {
        cheapest = Place.Nowhere;
        var ofTime = pricer.OfTime(e, option, inTheWay: null);
        var isTooDear = ofTime == Blocked || ofTime - MostSaved(e) - (workloads?.MostSaved(e) ?? 0) > limit;
        var ofDays = isTooDear ? Blocked : pricer.OfDays();
        if (ofDays == Blocked)
        {
            return Blocked;
        }

        var list = data.Venues[e];
        var least = Blocked;
        var priced = 0;
        ListWantedVenues(e, wanted);
        for (var turn = -wanted.Count; turn < list.Venues.Length && (turn < 0 || priced < MostVenuesPriced); turn++)
        {
            var index = turn < 0 ? wanted[~turn] : turn;
            if (!pricer.Admits(list.Venues[index], data.Times[e].Times[option], data.Times[e].Periods[option], e, inTheWay: null))
            {
                continue;
            }

            var cost = OfFreeVenue(e, option, index, out var place);
            priced += cost == Blocked || turn < 0 ? 0 : 1;
            if (cost < least)
            {
                least = cost;
                cheapest = place;
            }
        }

        return least == Blocked ? Blocked : ofTime + ofDays + least;
    }

    /// <summary>A venue of the event's list that admits it, with the cheapest teachers, at the time last priced.</summary>
    public long OfFreeVenue(int e, int option, int index, out Place place)
    {
        var list = data.Venues[e];
        var venue = list.Venues[index];
        var cost = pricer.OfVenue(venue, inTheWay: null);
        ulong teachers = 0;
        var ofTeachers = cost == Blocked ? Blocked : CheapestTeachers(e, venue, out teachers);
        place = new Place(option, venue, list.Costs[index], teachers);
        return ofTeachers == Blocked ? Blocked : cost + ofTeachers + list.Costs[index];
    }

    /// <summary>As many free teachers as the event needs, at the time last priced.</summary>
    public long CheapestTeachers(int e, Venue venue, out ulong chosen)
    {
        chosen = 0;
        if (data.Teachers[e].Length == 0)
        {
            return 0;
        }

        var costs = teacherCosts.AsSpan(0, data.Teachers[e].Length);
        for (var index = 0; index < costs.Length; index++)
        {
            costs[index] = pricer.OfTeacher(index, venue, inTheWay: null);
        }

        return TakeLeast(costs, data.Problem.CourseEvents[e].TeachersNeeded, out chosen);
    }

    /// <summary>
    /// Lists the events in the way of the teachers who are least busy at the time last priced, if enough are not away.
    /// </summary>
    public bool ClearTeachers(int e, List<int> found, Blockers? weights)
    {
        var costs = teacherCosts.AsSpan(0, data.Teachers[e].Length);
        var known = found.Count;
        for (var index = 0; index < costs.Length; index++)
        {
            var isAway = pricer.OfTeacher(index, Venue.None, found) == Blocked;
            costs[index] = isAway ? Blocked : WeightFrom(known, found, weights);
            found.KeepFirst(known);
        }

        if (TakeLeast(costs, data.Problem.CourseEvents[e].TeachersNeeded, out var chosen) == Blocked)
        {
            return false;
        }

        for (; chosen != 0; chosen &= chosen - 1)
        {
            pricer.OfTeacher((int)ulong.TrailingZeroCount(chosen), Venue.None, found);
        }

        return true;
    }

    /// <inheritdoc cref="Board.FindBlockers"/>
    public bool FindBlockers(int e, int option, Blockers blockers, long limit)
    {
        blockers.Clear();
        inTheWay.Clear();
        pricer.OfTime(e, option, inTheWay);
        if (WeightFrom(0, inTheWay, blockers) > limit || !pricer.ClearsDays(inTheWay) || !ClearTeachers(e, inTheWay, blockers))
        {
            return false;
        }

        blockers.PeriodBlockerCount = inTheWay.Count;
        if (!ClearLightestVenue(e, option, blockers))
        {
            return false;
        }

        inTheWay.ForEach(blockers.Add);
        return blockers.Weight <= limit;
    }

    /// <summary>
    /// The venues that an event has reason to want, by their place in its list: its published one, and its fellows'.
    /// </summary>
    public void ListWantedVenues(int e, List<int> found)
    {
        void Want(Venue? venue)
        {
            var index = venue is null || venue == Venue.None ? -1 : data.Venues[e].IndexOf(venue);
            if (index >= 0 && !found.Contains(index))
            {
                found.Add(index);
            }
        }

        found.Clear();
        foreach (var link in data.Links.Rooms[e])
        {
            Want(link.IsSame ? layout.Places[link.Other].Venue : null);
        }

        foreach (var lecture in data.RoomPrices.FellowLectures[e])
        {
            Want(layout.Places[lecture].Venue);
        }

        Want(data.RoomPrices.PublishedVenues[e]);
    }

    /// <summary>
    /// About the most that an event's days, rooms and teachers can take off the cost of its time, workloads aside.
    /// </summary>
    public long MostSaved(int e)
    {
        var onADay = data.RoomPrices.MostSaved + (data.TeacherPrices.MostSaved * data.Problem.CourseEvents[e].TeachersNeeded);
        var saved = (onADay + ((data.DayPrices?.MostSaved ?? 0) * (long)data.Sizes[e])) * data.Times[e].MostDays;
        foreach (var rule in data.SetRules[e])
        {
            saved += rule.MostSaved;
        }

        return saved;
    }

    /// <summary>The sum of so many of the least costs, with a bit for each. It spoils the list.</summary>
    private static long TakeLeast(Span<long> costs, int count, out ulong chosen)
    {
        chosen = 0;
        long sum = 0;
        for (var taken = 0; taken < count; taken++)
        {
            var least = 0;
            for (var index = 1; index < costs.Length; index++)
            {
                least = costs[index] < costs[least] ? index : least;
            }

            if (costs[least] == Blocked)
            {
                return Blocked;
            }

            sum += costs[least];
            costs[least] = Blocked;
            chosen |= 1UL << least;
        }

        return sum;
    }

    private static long WeightFrom(int first, List<int> events, Blockers? weights)
    {
        long weight = 0;
        for (var index = first; index < events.Count; index++)
        {
            weight += weights?.WeightOf(events[index]) ?? 1;
        }

        return weight;
    }

    private bool ClearLightestVenue(int e, int option, Blockers weights)
    {
        var times = data.Times[e];
        var known = inTheWay.Count;
        var least = Blocked;
        foreach (var venue in data.Venues[e].Venues)
        {
            if (pricer.Admits(venue, times.Times[option], times.Periods[option], e, inTheWay))
            {
                pricer.OfVenue(venue, inTheWay);
                if (WeightFrom(known, inTheWay, weights) is var weight && weight < least)
                {
                    least = weight;
                    lightest.Clear();
                    lightest.AddRange(CollectionsMarshal.AsSpan(inTheWay)[known..]);
                }
            }

            inTheWay.KeepFirst(known);
            if (least == 0)
            {
                return true;
            }
        }

        inTheWay.AddRange(lightest);
        return least != Blocked;
    }
}
