using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Moves;

/// <summary>The moves of events. Each works on the board's draft, and says whether it found a change within an allowance.</summary>
/// <remarks>
/// The allowance is known before the new place is chosen. So a move does not try one place at random and mostly fail, but draws
/// among those that it can afford, as slice sampling does.
/// </remarks>
internal sealed class EventMoves(GeneralBoard board, UnplacedPrices prices, SectionMoves sections)
{
    private const long Blocked = Board.Blocked;

    private readonly GeneralData data = board.Data;
    private readonly Draft draft = board.Draft;
    private readonly PlacePricer pricer = board.Pricer;
    private readonly Place[] places = board.Layout.Places;
    private readonly TimeScan scan = new(board);
    private readonly long[] mostSaved = [.. Enumerable.Range(0, board.Data.Events).Select(board.Chooser.MostSaved)];
    private readonly List<int> inTheWay = [];
    private readonly List<int> wanted = [];
    private readonly List<Lifted> waiting = [];

    /// <summary>To another time, or another venue, that is free.</summary>
    public bool Relocate(int e, long allowance, bool keepsTime, ref Rng rng)
    {
        var lifted = Lift(e, ref allowance);
        var budget = allowance - draft.Change;
        if (keepsTime && lifted.Former.IsSomewhere)
        {
            return TryTime(lifted, lifted.Former.Option, budget, isNewVenue: true, mendsClashes: false, ref rng);
        }

        scan.Scan(e);
        return TryFreeTimes(lifted, budget, mustMove: true, ref rng);
    }

    /// <summary>To a time at which some of its students have a clash, which they then mend by changing sections.</summary>
    public bool RelocateAndResection(int e, long allowance, ref Rng rng)
    {
        var lifted = Lift(e, ref allowance);
        var budget = allowance - draft.Change;
        var mendable = (float)(K.Flex * data.ClashCost);
        scan.Scan(e);
        scan.Select(budget + Hope(e, ref rng), mostBlockers: 0, mendable);
        for (var looks = 0; looks < K.Looks && scan.Draw(ref rng) is >= 0 and var option; looks++)
        {
            var mended = (long)scan.AvoidableAt(option);
            if (option != lifted.Former.Option && TryTime(lifted, option, budget + mended, isNewVenue: false, true, ref rng))
            {
                return draft.Change <= allowance || sections.MendClashes(e, allowance, mended, ref rng);
            }
        }

        return false;
    }

    /// <summary>
    /// An ejection chain: to a place that others hold, each of which goes to a free place, or ejects another in its turn. It covers
    /// swaps, and the events that rules tie to one time or room moving together.
    /// </summary>
    public bool Chain(int first, long allowance, ref Rng rng)
    {
        waiting.Clear();
        waiting.Add(Lift(first, ref allowance));
        var wasOut = !waiting[0].Former.IsSomewhere;
        var outs = 0;
        for (var turn = 0; turn < waiting.Count; turn++)
        {
            var lifted = waiting[turn];
            var budget = allowance - draft.Change;
            for (var later = turn + 1; later < waiting.Count; later++)
            {
                budget -= LeastCost(waiting[later].Event);
            }

            scan.Scan(lifted.Event);
            var mayEject = Math.Min(turn == 0 ? K.Block + (rng.Below(8) == 0 ? 3 : 0) : 1, K.Depth + 1 - waiting.Count + (turn == 0 ? 3 : 0));
            if ((turn > 0 && TryFreeTimes(lifted, budget, mustMove: false, ref rng)) || TryEjecting(lifted, budget, mayEject, ref rng))
            {
                continue;
            }

            // It stays out, at its price. That is on top of what it cost, so that being dear is no reason to be out.
            outs++;
            allowance -= prices.Of(lifted.Event) + lifted.Saved;
            if (turn == 0 || outs > (wasOut ? 1 : 0) + K.Out || allowance < draft.Change)
            {
                return false;
            }
        }

        return draft.Change <= allowance;
    }

    private long LeastCost(int e) => data.Times[e].LeastCost + data.Venues[e].Costs[0];

    /// <summary>One that is unplaced has its price to spend.</summary>
    private Lifted Lift(int e, ref long allowance)
    {
        var former = places.At(e);
        if (former.IsSomewhere)
        {
            return new Lifted(e, former, draft.Lift(e));
        }

        allowance = Math.Min(allowance + prices.Of(e) + LeastCost(e), GeneralMoves.GreatestAllowance);
        return new Lifted(e, former, Saved: 0);
    }

    /// <summary>A guess at what an event's days will take off the cost of its time. It is usually small, but may be all there is.</summary>
    private long Hope(int e, ref Rng rng) => mostSaved.At(e) == 0 ? 0 : mostSaved[e] >> rng.Below(4);

    private bool TryFreeTimes(in Lifted lifted, long budget, bool mustMove, ref Rng rng)
    {
        scan.Select(budget - data.Venues[lifted.Event].Costs[0] + Hope(lifted.Event, ref rng), mostBlockers: 0, mendable: 0);
        for (var looks = 0; looks < K.Looks && scan.Draw(ref rng) is >= 0 and var option; looks++)
        {
            if (TryTime(lifted, option, budget, mustMove && option == lifted.Former.Option, mendsClashes: false, ref rng))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Puts an event at a time, in the first free venue that it can afford, counting from one drawn at random.</summary>
    private bool TryTime(in Lifted lifted, int option, long budget, bool isNewVenue, bool mendsClashes, ref Rng rng)
    {
        var e = lifted.Event;
        var list = data.Venues.At(e);
        var times = data.Times.At(e);
        var affordable = Affordable(list, budget - times.Costs.At(option) + mostSaved.At(e));
        var first = FirstVenue(lifted, affordable, ref rng);
        var ofTime = Blocked;
        var priced = 0;
        for (var turn = 0; turn < affordable && priced < 3; turn++)
        {
            var index = first + turn < affordable ? first + turn : first + turn - affordable;
            var venue = list.Venues.At(index);
            var isRuledOut = (isNewVenue && venue == lifted.Former.Venue && data.Teachers.At(e).Length < 2)
                || (ofTime != Blocked && ofTime + list.Costs.At(index) - mostSaved.At(e) > budget);
            if (isRuledOut || !pricer.Admits(venue, times.Times.At(option), times.Periods.At(option), e, inTheWay: null))
            {
                continue;
            }

            // The time is priced only once a venue is known to be free, since that is the dearer test.
            if (ofTime == Blocked)
            {
                ofTime = OfTimeAndDays(e, option, budget - list.Costs[0], mendsClashes);
                if (ofTime == Blocked)
                {
                    return false;
                }
            }

            priced++;
            var cost = board.Chooser.OfFreeVenue(e, option, index, out var place);
            if (cost != Blocked && ofTime + cost <= budget)
            {
                draft.Put(e, place, ofTime + cost);
                return true;
            }
        }

        return false;
    }

    private long OfTimeAndDays(int e, int option, long budget, bool mendsClashes)
    {
        var ofTime = pricer.OfTime(e, option, inTheWay: null, mendsClashes);
        var ofDays = ofTime == Blocked || ofTime - mostSaved.At(e) > budget ? Blocked : pricer.OfDays();
        return ofDays == Blocked ? Blocked : ofTime + ofDays;
    }

    /// <summary>How many of the cheapest venues are within a budget.</summary>
    private static int Affordable(VenueList list, long budget)
    {
        var costs = list.Costs;
        if (costs[^1] <= budget)
        {
            return costs.Length;
        }

        var count = 0;
        while (costs.At(count) <= budget)
        {
            count++;
        }

        return count;
    }

    /// <summary>Where to start among the venues: one that the event has reason to want, the cheapest, or any.</summary>
    private int FirstVenue(in Lifted lifted, int affordable, ref Rng rng)
    {
        if (affordable < 2)
        {
            return 0;
        }

        var e = lifted.Event;
        if (data.Links.Rooms.At(e).Length > 0 || !data.RoomPrices.AreAllFree)
        {
            board.Chooser.ListWantedVenues(e, wanted);
            if (wanted.Count > 0 && rng.Below(4) != 0 && wanted[rng.Below(wanted.Count)] is var index && index < affordable)
            {
                return index;
            }
        }

        return rng.Below(100) < K.A ? 0 : rng.Below(affordable);
    }

    /// <summary>Puts an event where a few others are in its way, and adds them to those waiting.</summary>
    private bool TryEjecting(in Lifted lifted, long budget, int mayEject, ref Rng rng)
    {
        var e = lifted.Event;
        if (mayEject <= 0)
        {
            return false;
        }

        scan.Select(budget - data.Venues[e].Costs[0] + Hope(e, ref rng), mayEject, mendable: data.ForbidsClashes ? (float)1e20 : 0);
        for (var looks = 0; looks < K.Looks && scan.Draw(ref rng) is >= 0 and var option; looks++)
        {
            if (FindWay(lifted, option, budget, mayEject, ref rng) is >= 0 and var venue)
            {
                foreach (var other in inTheWay)
                {
                    waiting.Add(new Lifted(other, places[other], draft.Lift(other)));
                }

                var ofTime = OfTimeAndDays(e, option, Blocked, mendsClashes: false);
                var place = Place.Nowhere;
                var cost = ofTime == Blocked ? Blocked : board.Chooser.OfFreeVenue(e, option, venue, out place);
                if (cost == Blocked)
                {
                    throw new InvalidOperationException($"Event {e} does not fit where the way was cleared for it.");
                }

                draft.Put(e, place, ofTime + cost);
                return true;
            }
        }

        return false;
    }

    /// <summary>Lists the events in the way at a time, and gives the venue to take; -1 if too many are, or one that must stay.</summary>
    private int FindWay(in Lifted lifted, int option, long budget, int mayEject, ref Rng rng)
    {
        var e = lifted.Event;
        var times = data.Times.At(e);
        var list = data.Venues.At(e);
        inTheWay.Clear();
        var cost = pricer.OfTime(e, option, inTheWay);
        if (!CanEject(0, mayEject, inTime: true) || !pricer.ClearsDays(inTheWay) || !board.Chooser.ClearTeachers(e, inTheWay, null))
        {
            return -1;
        }

        var known = inTheWay.Count;
        var affordable = CanEject(0, mayEject, inTime: true) ? Affordable(list, budget - cost + mostSaved[e]) : 0;
        var first = FirstVenue(lifted, affordable, ref rng);
        for (var turn = 0; turn < affordable; turn++)
        {
            var index = first + turn < affordable ? first + turn : first + turn - affordable;
            var venue = list.Venues.At(index);
            var isAsItWas = option == lifted.Former.Option && venue == lifted.Former.Venue;
            if (!isAsItWas && pricer.Admits(venue, times.Times[option], times.Periods[option], e, inTheWay))
            {
                pricer.OfVenue(venue, inTheWay);
                if (CanEject(known, mayEject, inTime: false))
                {
                    return index;
                }
            }

            inTheWay.KeepFirst(known);
        }

        return -1;
    }

    /// <summary>An event that the chain has moved already stays, as does one with nowhere else to go.</summary>
    private bool CanEject(int from, int mayEject, bool inTime)
    {
        if (inTheWay.Count > mayEject)
        {
            return false;
        }

        for (var index = from; index < inTheWay.Count; index++)
        {
            var other = inTheWay[index];
            var hasAnotherPlace = data.Times.At(other).Times.Length > 1 || (!inTime && data.Venues.At(other).Venues.Length > 1);
            if (!hasAnotherPlace || draft.HasMoved(other))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>An event that is off the board for the moment, where it was, and what it cost there.</summary>
    private readonly record struct Lifted(int Event, Place Former, long Saved);
}
