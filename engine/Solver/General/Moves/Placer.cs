using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Moves;

/// <summary>
/// Lifts an event off the board's draft, and finds it a free place within a budget. All moves of events are made of this.
/// </summary>
/// <remarks>
/// The allowance is known before the new place is chosen. So a move does not try one place at random and mostly fail, but draws
/// among those that it can afford, as slice sampling does.
/// </remarks>
internal sealed class Placer(GeneralBoard board, UnplacedPrices prices)
{
    /// <summary>How many of a scan's times are priced before a move gives up. From 2 to 10 do about equally well.</summary>
    public const int MostTimesPriced = 4;

    private const long Blocked = Board.Blocked;

    // A free venue is too dear only through walks and rules on rooms, and then most others are too.
    private const int MostVenuesPriced = 3;

    // Out of 100. Most venues are dear, so an even draw would seldom find a cheap one. Never drawing evenly does worse, since
    // events then stop making way.
    private const int StartsAmongTheCheapest = 80;
    private const int StartsAtAWantedVenue = 75;

    // Out of 100, for an event whose people have limits on their rooms or buildings.
    private const int StartsNearANeighbour = 80;

    // Days seldom save the most that they might, so a scan hopes for that halved up to this many times.
    private const int MostHalvingsOfHope = 3;

    private readonly GeneralData data = board.Data;
    private readonly Draft draft = board.Draft;
    private readonly PlacePricer pricer = board.Pricer;
    private readonly long[] mostSaved = [.. Enumerable.Range(0, board.Data.Events).Select(board.Chooser.MostSaved)];
    private readonly List<int> wanted = [];

    public TimeScan Scan { get; } = new(board);

    /// <summary>
    /// One that is unplaced adds to the allowance its price, and the least that it would cost if nothing were in its way.
    /// </summary>
    public Lifted Lift(int e, ref long allowance)
    {
        var former = board.Layout.Places.At(e);
        if (former.IsSomewhere)
        {
            return new Lifted(e, former, draft.Lift(e));
        }

        Scan.Scan(e, Terms.Usual);
        var worth = prices.Of(e) + Scan.LeastCost + data.Venues[e].Costs[0];
        allowance = Math.Min(allowance + worth, GeneralMoves.GreatestAllowance);
        return new Lifted(e, former, Saved: 0);
    }

    /// <summary>About the most that a lifted event can take off the cost of its time and its venue.</summary>
    public long MostSaved(int e) => mostSaved.At(e) + (board.WorkloadPricer?.MostSaved(e) ?? 0);

    /// <summary>Lists the scanned times at which an event might be within a budget.</summary>
    public void SelectTimes(int e, long budget, int mostBlockers, float mostMended, ref Rng rng)
    {
        var hope = mostSaved.At(e) == 0 ? 0 : mostSaved[e] >> rng.Below(MostHalvingsOfHope + 1);
        hope += board.WorkloadPricer?.MostSaved(e) ?? 0;
        Scan.Select(budget - data.Venues.At(e).Costs[0] + hope, mostBlockers, mostMended);
    }

    /// <summary>Puts an event that has just been scanned at a time that is free.</summary>
    public bool TryFreeTimes(in Lifted lifted, long budget, bool mustMove, ref Rng rng)
    {
        SelectTimes(lifted.Event, budget, mostBlockers: 0, mostMended: 0, ref rng);
        for (var looks = 0; looks < MostTimesPriced && Scan.Draw(ref rng) is >= 0 and var option; looks++)
        {
            if (TryTime(lifted, option, budget, isNewVenue: mustMove && option == lifted.Former.Option, Terms.Usual, ref rng))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Puts an event at a time, in the first free venue that it can afford, counting from one drawn at random.</summary>
    public bool TryTime(in Lifted lifted, int option, long budget, bool isNewVenue, Terms terms, ref Rng rng)
    {
        var e = lifted.Event;
        var list = data.Venues.At(e);
        var times = data.Times.At(e);
        var hopefulBudget = budget + MostSaved(e);
        var (first, affordable) = Venues(e, option, hopefulBudget - times.Costs.At(option), ref rng);

        // With a choice of teachers, even the same venue may be a change.
        var shunned = isNewVenue && data.Teachers.At(e).Length < 2 ? lifted.Former.Venue : null;
        var ofTime = Blocked;
        var priced = 0;
        for (var turn = 0; turn < affordable && priced < MostVenuesPriced; turn++)
        {
            var index = first + turn < affordable ? first + turn : first + turn - affordable;
            var venue = list.Venues.At(index);
            var isRuledOut = venue == shunned || (ofTime != Blocked && ofTime + list.Costs.At(index) > hopefulBudget);
            if (isRuledOut || !pricer.Admits(venue, times.Times.At(option), times.Periods.At(option), e, inTheWay: null))
            {
                continue;
            }

            // The time is priced only once a venue is known to be free, since that is the dearer test.
            if (ofTime == Blocked)
            {
                ofTime = OfTimeAndDays(e, option, hopefulBudget - list.Costs[0], terms);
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

    /// <summary>Puts an event at a time and in a venue that have been cleared for it, whatever that costs.</summary>
    public void Put(int e, int option, int venue)
    {
        var ofTime = OfTimeAndDays(e, option, budget: Blocked, Terms.Usual);
        var place = Place.Nowhere;
        var cost = ofTime == Blocked ? Blocked : board.Chooser.OfFreeVenue(e, option, venue, out place);
        if (cost == Blocked)
        {
            throw new InvalidOperationException($"Event {e} does not fit where the way was cleared for it.");
        }

        draft.Put(e, place, ofTime + cost);
    }

    /// <summary>How many of an event's venues are within a budget, and the one of them to try first.</summary>
    public (int First, int Affordable) Venues(int e, int option, long budget, ref Rng rng)
    {
        var list = data.Venues.At(e);
        var affordable = list.CountWithin(budget);
        if (affordable < 2)
        {
            return (0, affordable);
        }

        var near =
            board.Neighbours is { } neighbours && rng.Below(100) < StartsNearANeighbour
                ? neighbours.VenueFor(e, data.Times[e].Times[option], affordable, ref rng)
                : -1;
        if (near >= 0)
        {
            return (near, affordable);
        }

        if (data.Links.Rooms.At(e).Length > 0 || !data.RoomPrices.AreAllFree)
        {
            board.Chooser.ListWantedVenues(e, wanted);
            var index = wanted.Count > 0 && rng.Below(100) < StartsAtAWantedVenue ? wanted[rng.Below(wanted.Count)] : affordable;
            if (index < affordable)
            {
                return (index, affordable);
            }
        }

        return (rng.Below(rng.Below(100) < StartsAmongTheCheapest ? list.Cheapest : affordable), affordable);
    }

    private long OfTimeAndDays(int e, int option, long budget, Terms terms)
    {
        var ofTime = pricer.OfTime(e, option, inTheWay: null, terms);
        var ofDays = ofTime == Blocked || ofTime > budget ? Blocked : pricer.OfDays();
        return ofDays == Blocked ? Blocked : ofTime + ofDays;
    }
}
