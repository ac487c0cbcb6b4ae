using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.General.Workloads;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Moves;

/// <summary>
/// An event goes to a place that others hold. Each of those goes to a free place, or ejects another in its turn. This covers
/// swaps, and moves together the events that rules tie to one time or room.
/// </summary>
internal sealed class EjectionChains(GeneralBoard board, UnplacedPrices prices, Placer placer)
{
    // Out of 100, as are the next two. Long chains seldom close, but nothing else moves a dozen events that are tied together.
    private const int LongChains = 10;

    // These also eject an event that is only dear to be with. So two lectures of the same students can change places.
    private const int ChainsThatEjectTheDear = 60;

    // An event that lost only its room is best left at its time, and finding that out needs no scan.
    private const int TriesItsOwnTimeFirst = 30;

    // What is dear is the spare budget, halved up to this many times, since several small costs together may be what is in the
    // way.
    private const int MostHalvingsOfDearest = 2;

    // In repair, an event that is out is worth on average this much more than its price. Where a full week's events are all
    // alike in price, it could otherwise only ever change places with one of them.
    private const double MeanBoldness = 0.5;

    private static readonly Reach Short = new(FirstEjects: 2, OthersEject: 1, MostLifted: 7);
    private static readonly Reach Long = new(FirstEjects: 16, OthersEject: 2, MostLifted: 24);

    private readonly GeneralData data = board.Data;
    private readonly Draft draft = board.Draft;
    private readonly PlacePricer pricer = board.Pricer;
    private readonly List<int> inTheWay = [];
    private readonly List<Lifted> waiting = [];
    private Workload? relieved;

    /// <summary>Works on the board's draft, and says whether it found a change within an allowance.</summary>
    /// <param name="toRelieve">If given, the first event goes only where this workload's breaches are less.</param>
    public bool Chain(int first, long allowance, bool isRepair, Workload? toRelieve, ref Rng rng)
    {
        relieved = toRelieve;
        waiting.Clear();
        waiting.Add(placer.Lift(first, ref allowance));
        var reach = rng.Below(100) < LongChains ? Long : Short;
        int? halvings = rng.Below(100) < ChainsThatEjectTheDear ? rng.Below(MostHalvingsOfDearest + 1) : null;

        // Except in repair, one may stay out only in exchange for one that was. Letting more out, as the grid boards do, gives
        // dearer timetables.
        var wasOut = !waiting[0].Former.IsSomewhere;
        var mayStayOut = (wasOut ? 1 : 0) + (isRepair ? 1 : 0);
        if (wasOut && isRepair)
        {
            var boldness = (long)(prices.Of(first) * MeanBoldness * rng.Exponential());
            allowance = Math.Min(allowance + boldness, GeneralMoves.GreatestAllowance);
        }

        for (var turn = 0; turn < waiting.Count; turn++)
        {
            if (TryPlace(turn, BudgetOf(turn, allowance), reach, halvings, ref rng))
            {
                continue;
            }

            // Its price is on top of what it cost, so that being dear is no reason to be out. In repair, being in breach is one.
            allowance -= prices.Of(waiting[turn].Event) + (isRepair ? 0 : waiting[turn].Saved);
            if (turn == 0 || mayStayOut == 0 || allowance < draft.Change)
            {
                return false;
            }

            mayStayOut--;
        }

        return draft.Change <= allowance;
    }

    /// <summary>What is left of the allowance, less the least that those who wait behind it will need.</summary>
    private long BudgetOf(int turn, long allowance)
    {
        var budget = allowance - draft.Change;
        for (var later = turn + 1; later < waiting.Count; later++)
        {
            budget -= data.LeastCost(waiting[later].Event);
        }

        return budget;
    }

    private bool TryPlace(int turn, long budget, Reach reach, int? halvings, ref Rng rng)
    {
        var lifted = waiting[turn];
        var triesItsOwnTime = turn > 0 && rng.Below(100) < TriesItsOwnTimeFirst;
        if (triesItsOwnTime && placer.TryTime(lifted, lifted.Former.Option, budget, isNewVenue: false, Terms.Usual, ref rng))
        {
            return true;
        }

        var spare = Math.Max(0, budget - data.LeastCost(lifted.Event));
        var terms = halvings is { } shift ? new Terms(Dearest: spare >> shift) : Terms.Usual;
        placer.Scan.Scan(lifted.Event, terms);
        if (turn > 0 && placer.TryFreeTimes(lifted, budget, mustMove: false, ref rng))
        {
            return true;
        }

        var mayEject = Math.Min(turn == 0 ? reach.FirstEjects : reach.OthersEject, reach.MostLifted - waiting.Count);
        return mayEject > 0 && TryEjecting(lifted, budget, mayEject, terms, ref rng);
    }

    /// <summary>Puts an event where a few others are in its way, and adds them to those waiting.</summary>
    private bool TryEjecting(in Lifted lifted, long budget, int mayEject, Terms terms, ref Rng rng)
    {
        placer.SelectTimes(lifted.Event, budget, mayEject, mostMended: 0, ref rng);
        for (var looks = 0; looks < Placer.MostTimesPriced && DrawTime(lifted.Event, ref rng) is >= 0 and var option; looks++)
        {
            if (FindWay(lifted, option, budget, mayEject, terms, ref rng) is >= 0 and var venue)
            {
                foreach (var other in inTheWay)
                {
                    waiting.Add(new Lifted(other, board.Layout.Places[other], draft.Lift(other)));
                }

                placer.Put(lifted.Event, option, venue);
                return true;
            }
        }

        return false;
    }

    private int DrawTime(int e, ref Rng rng)
    {
        var option = placer.Scan.Draw(ref rng);
        while (option >= 0 && !Relieves(e, option, Venue.None))
        {
            option = placer.Scan.Draw(ref rng);
        }

        return option;
    }

    /// <summary>It asks nothing of any event but the first.</summary>
    private bool Relieves(int e, int option, Venue venue) =>
        relieved is null || waiting.Count > 1 || board.WorkloadPricer!.Relieves(relieved, e, data.Times[e].Times[option], venue);

    /// <summary>
    /// Lists the events in the way at a time, and gives the venue to take; -1 if too many are, or one that must stay.
    /// </summary>
    private int FindWay(in Lifted lifted, int option, long budget, int mayEject, Terms terms, ref Rng rng)
    {
        var e = lifted.Event;
        inTheWay.Clear();
        var cost = pricer.OfTime(e, option, inTheWay, terms);
        var timeIsCleared =
            inTheWay.Count <= mayEject
            && pricer.ClearsDays(inTheWay)
            && board.Chooser.ClearTeachers(e, inTheWay, weights: null)
            && CanEject(from: 0, mayEject, inTime: true);
        if (!timeIsCleared)
        {
            return -1;
        }

        var times = data.Times.At(e);
        var known = inTheWay.Count;
        var (first, affordable) = placer.Venues(e, option, budget - cost + placer.MostSaved(e), ref rng);
        for (var turn = 0; turn < affordable; turn++)
        {
            var index = first + turn < affordable ? first + turn : first + turn - affordable;
            var venue = data.Venues.At(e).Venues.At(index);
            var isAsItWas = option == lifted.Former.Option && venue == lifted.Former.Venue;
            var isWanted = !isAsItWas && (relieved?.Regime.LimitOnRooms is null || Relieves(e, option, venue));
            if (isWanted && pricer.Admits(venue, times.Times[option], times.Periods[option], e, inTheWay))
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
            var hasAnotherPlace = data.HasOtherTimes(other) || (!inTime && data.Venues.At(other).Venues.Length > 1);
            if (!hasAnotherPlace || draft.HasMoved(other))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// How many events the first of a chain may eject, how many each later one, and how many it may lift in all.
    /// </summary>
    private sealed record Reach(int FirstEjects, int OthersEject, int MostLifted);
}
