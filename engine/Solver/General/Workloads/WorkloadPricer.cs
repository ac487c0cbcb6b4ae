using Timetabling.Model.Rules.Workloads;
using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Students;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Workloads;

/// <summary>What an unplaced event, or a way through a course, would add to people's workloads.</summary>
internal sealed class WorkloadPricer(GeneralData data, Layout layout, WorkloadBook book, Breaches breaches)
{
    private const long Blocked = Board.Blocked;

    private readonly int[] rises = new int[data.Workloads!.All.Select(regime => regime.Limits.Length).DefaultIfEmpty().Max()];
    private readonly bool anyDependsOnRooms = data.Workloads.All.Exists(regime => regime.Limits.Any(one => one.DependsOnRooms));
    private readonly List<int> setAside = [];

    // A workload for each list of limits, on which an attendee's sections are tried.
    private readonly Dictionary<Limit[], Workload> spares = [];

    /// <summary>
    /// For its students and its lists, leaving rooms aside. It is <see cref="Board.Blocked"/> if a limit forbids it.
    /// </summary>
    public long OfTime(int e, in Time time) => OfAttending(e, time, Venue.None, ofRooms: false);

    /// <summary>The rest, for the same.</summary>
    public long OfVenue(int e, in Time time, Venue venue) => anyDependsOnRooms ? OfAttending(e, time, venue, ofRooms: true) : 0;

    /// <param name="inTheWay">See <see cref="Obstacles"/>. With a list, the price is 0 if the way can be cleared.</param>
    public long OfTeacher(int teacher, int e, in Time time, Venue venue, List<int>? inTheWay)
    {
        if (book.OfTeacher(teacher) is not { } load)
        {
            return 0;
        }

        book.Stays.Set(e, time, venue);
        return inTheWay is null ? Of(load, e, ofRooms: null)
            : MakeWay(load, e, inTheWay) ? 0
            : Blocked;
    }

    /// <summary>Lists the events that its students' and its lists' limits put in the way, unless it breaks one alone.</summary>
    public bool Clears(int e, in Time time, List<int> inTheWay)
    {
        book.Stays.Set(e, time, Venue.None);
        foreach (var load in book.Attending(e))
        {
            if (!MakeWay(load, e, inTheWay))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a workload that has just lost an event would break its rules less with it at another place.</summary>
    public bool Relieves(Workload load, int e, in Time time, Venue venue)
    {
        book.Stays.Set(e, time, venue);
        load.RisesWith(e, ofRooms: null, rises);
        var excesses = load.Excesses;
        var change = 0;
        for (var index = 0; index < excesses.Length; index++)
        {
            change += load.Regime.Limits.At(index).IsPriced ? excesses[index] + rises.At(index) - load.Settled.At(index) : 0;
        }

        return change < 0;
    }

    /// <summary>The most that an unplaced event could take off, by filling gaps and thin days.</summary>
    public long MostSaved(int e)
    {
        long saved = 0;
        foreach (var load in book.Attending(e))
        {
            saved += CostOf(load, onlyWhatCanFall: true);
        }

        foreach (var teacher in data.Teachers.At(e))
        {
            saved += book.OfTeacher(teacher) is { } load ? CostOf(load, onlyWhatCanFall: true) : 0;
        }

        return saved;
    }

    /// <summary>For an attendee who has none of a way. What a limit forbids is priced as a forbidden clash is.</summary>
    public long OfWay(Attendee attendee, Way way)
    {
        if (book.Of(attendee)?.Regime is not { } regime)
        {
            return 0;
        }

        if (!spares.TryGetValue(regime.Limits, out var spare))
        {
            spare = book.New(regime);
            spares[regime.Limits] = spare;
        }

        spare.Regime = regime;
        spare.People = attendee.People;
        spare.Reload(attendee.Events, layout);
        var before = CostOf(spare, onlyWhatCanFall: false);
        foreach (var e in way.Chosen)
        {
            if (layout.Times.At(e).IsPlaced)
            {
                spare.Add(e);
            }
        }

        return CostOf(spare, onlyWhatCanFall: false) - before;
    }

    private long OfAttending(int e, in Time time, Venue venue, bool ofRooms)
    {
        book.Stays.Set(e, time, venue);
        long cost = 0;
        foreach (var load in book.Attending(e))
        {
            var own = Of(load, e, ofRooms);
            if (own == Blocked)
            {
                return Blocked;
            }

            cost += own;
        }

        return cost;
    }

    private long Of(Workload load, int e, bool? ofRooms)
    {
        load.RisesWith(e, ofRooms, rises);
        var limits = load.Regime.Limits;
        long cost = 0;
        for (var index = 0; index < limits.Length; index++)
        {
            if (limits[index].IsVeto && rises.At(index) > 0)
            {
                return Blocked;
            }

            cost += rises.At(index) * PriceOf(load, index);
        }

        return cost;
    }

    private long CostOf(Workload load, bool onlyWhatCanFall)
    {
        var limits = load.Regime.Limits;
        var excesses = load.Excesses;
        long cost = 0;
        for (var index = 0; index < limits.Length; index++)
        {
            cost += onlyWhatCanFall && !limits[index].CanFall ? 0 : excesses[index] * PriceOf(load, index);
        }

        return cost;
    }

    /// <summary>For each unit of excess.</summary>
    private long PriceOf(Workload load, int index) =>
        load.Regime.Limits.At(index) switch
        {
            { IsPriced: true } => breaches.Prices.At(load.Regime.FirstLimit + index),
            { IsVeto: true } => GeneralData.ForbiddenClash * Math.Max(1, load.People),
            var limit => limit.Weight * load.People,
        };

    /// <summary>Lists enough of a workload's events for one more to fit without them. Those listed already go first.</summary>
    private bool MakeWay(Workload load, int e, List<int> inTheWay)
    {
        if (Forbidding(load, e) is null)
        {
            return true;
        }

        setAside.Clear();
        foreach (var other in inTheWay)
        {
            if (load.Has(other))
            {
                setAside.Add(other);
                load.Remove(other);
            }
        }

        var limit = Forbidding(load, e);
        while (limit is not null && NextToGo(load, limit, e) is >= 0 and var other)
        {
            inTheWay.Add(other);
            setAside.Add(other);
            load.Remove(other);
            limit = Forbidding(load, e);
        }

        foreach (var other in setAside)
        {
            load.Add(other);
        }

        return limit is null;
    }

    private Limit? Forbidding(Workload load, int e)
    {
        load.RisesWith(e, ofRooms: false, rises);
        var limits = load.Regime.Limits;
        for (var index = 0; index < limits.Length; index++)
        {
            if (limits[index].IsVeto && rises.At(index) > 0)
            {
                return limits[index];
            }
        }

        return null;
    }

    /// <summary>
    /// For a limit on the week, an event of the lightest other day. Otherwise one of the same days, and if possible one whose
    /// going is enough. It is -1 if there is none.
    /// </summary>
    private int NextToGo(Workload load, Limit limit, int e)
    {
        var time = book.Stays[e].Time;
        var isOnDays = limit.Rule.Kind == WorkloadKinds.MaxDays;
        var reachesOtherDays = isOnDays || limit.Rule.Kind == WorkloadKinds.MaxPeriods;
        var best = -1;
        var bestRank = int.MaxValue;
        for (var day = 0; day < load.Days; day++)
        {
            var count = load.On(day).Length;
            for (var turn = 0; turn < count && bestRank > 0; turn++)
            {
                // Starting from a place that depends on the time spares the day's first event from always being the one to go.
                var other = load.On(day)[(turn + time.Id) % count];
                var sharesADate = book.Stays[other].Time.SharesADateWith(time);
                var rank =
                    !limit.Counts(other) || (!reachesOtherDays && !sharesADate) ? int.MaxValue
                    : IsEnough(load, limit, other, e) ? 0
                    : sharesADate && isOnDays ? int.MaxValue - 1
                    : count;
                if (rank < bestRank)
                {
                    best = other;
                    bestRank = rank;
                }
            }
        }

        return best;
    }

    private bool IsEnough(Workload load, Limit limit, int other, int e)
    {
        load.Remove(other);
        var isEnough = Forbidding(load, e) != limit;
        load.Add(other);
        return isEnough;
    }
}
