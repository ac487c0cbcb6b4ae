using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>
/// A timetable being worked on, with the tables that make changes cheap to cost. It breaks no hard rule but those in
/// <see cref="BreachCount"/>, and <see cref="Cost"/> always equals the reference scorer's soft cost. This is all that
/// construction, ordering, repair and annealing see of it, and it assumes nothing about how periods lie in time.
/// </summary>
internal abstract class Board
{
    /// <summary>The period of an unplaced event.</summary>
    public const int Nowhere = -1;

    /// <summary>The cost of a change that a hard rule forbids.</summary>
    public const long Blocked = long.MaxValue;

    private readonly int[] keptPeriods;
    private int unplacedPins;

    protected Board(ProblemData data)
    {
        Data = data;
        PeriodOf = [.. Enumerable.Repeat(Nowhere, data.Events)];
        keptPeriods = [.. PeriodOf];
        unplacedPins = data.IsPinned.Count(pinned => pinned);
        Unplaced = new IndexSet(data.Events);
    }

    public ProblemData Data { get; }

    /// <summary>Each event's period, or <see cref="Nowhere"/>.</summary>
    public int[] PeriodOf { get; }

    public IndexSet Unplaced { get; }

    public long Cost { get; protected set; }

    /// <inheritdoc cref="Standing.Breaches"/>
    public int BreachCount { get; protected set; }

    public Standing Standing
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Unplaced.Count, Cost, unplacedPins, BreachCount);
    }

    /// <summary>Whether every event is placed, bar those that no timetable could place.</summary>
    public bool IsAsFullAsCanBe => Unplaced.Count <= Data.LeastUnplaced;

    /// <summary>Whether placing one event can close a period to events that share no student or rule with it.</summary>
    public abstract bool RoomsClosePeriods { get; }

    /// <summary>The events that one may not overlap although the conflict graph has no edge between them.</summary>
    public virtual IEnumerable<int> OthersKeptApartFrom(int e) => [];

    /// <summary>Whether a period counts towards an unplaced event's saturation degree.</summary>
    public abstract bool IsOpen(int e, int period);

    /// <summary>
    /// What placing an unplaced event would add to the cost, or <see cref="Blocked"/>, as it may be when over the limit. A
    /// change in the breaches adds or takes off a very high price, which the board's cost leaves out.
    /// </summary>
    public abstract long CostOfPlacing(int e, int period, long limit = Blocked);

    /// <summary>Places an unplaced event unless it is blocked. The board chooses its rooms and teachers.</summary>
    public abstract bool TryPlace(int e, int period);

    /// <summary>As <see cref="TryPlace"/>, where the event is known to fit.</summary>
    public void Place(int e, int period)
    {
        if (!TryPlace(e, period))
        {
            throw new InvalidOperationException($"Event {e} was found to fit period {period}, but does not.");
        }
    }

    public abstract Placement PlacementOf(int e);

    /// <summary>Places an unplaced event exactly as given, unless a hard rule forbids that.</summary>
    public abstract bool TryRestore(int e, Placement at);

    public abstract void Remove(int e);

    /// <summary>
    /// Finds placed events of low total weight without which an unplaced event would fit a period of its domain.
    /// Gives up, returning false, once they weigh more than the limit.
    /// </summary>
    public abstract bool FindBlockers(int e, int period, Blockers blockers, long limit);

    /// <summary>Runs a search with this board's moves.</summary>
    public abstract T Search<T>(ISearch<T> search, UnplacedPrices prices);

    /// <summary>
    /// On a board that carries breaches, moves events until none is left and all are placed, or the run reaches a point. Returns
    /// what it has learned, to go on from.
    /// </summary>
    /// <param name="learned">What an earlier call returned; empty at first.</param>
    public virtual ImmutableArray<int> RepairBreaches(
        SearchSegment segment,
        double until,
        ImmutableArray<int> learned,
        ulong seed
    ) => learned;

    /// <summary>In words, a hard rule that is broken for someone who has a placed event; null if there is none.</summary>
    public virtual string? BreachAround(int e) => null;

    /// <summary>Remembers the present timetable, cheaply, for <see cref="Kept"/>.</summary>
    public virtual void Keep() => PeriodOf.CopyTo(keptPeriods, 0);

    public virtual Timetable Kept() =>
        new([.. keptPeriods.Select((period, e) => period == Nowhere ? null : KeptPlacement(e, period))]);

    /// <summary>The present timetable. It replaces the kept one.</summary>
    public Timetable ToTimetable()
    {
        Keep();
        return Kept();
    }

    /// <summary>The last of the cheapest periods that an unplaced event fits, or <see cref="Nowhere"/>.</summary>
    public int CheapestPeriod(int e)
    {
        var domain = Data.Domains[e];
        var best = Nowhere;
        var least = Blocked;
        for (var i = domain.Length - 1; i >= 0; i--)
        {
            var cost = CostOfPlacing(e, domain[i], least - 1);
            if (cost < least)
            {
                best = domain[i];
                least = cost;
            }
        }

        return best;
    }

    protected abstract Placement KeptPlacement(int e, int period);

    /// <summary>Records an event's new period, or its removal, in the tables that every board has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void RecordPeriod(int e, int period)
    {
        if (PeriodOf.At(e) == Nowhere)
        {
            Unplaced.Remove(e);
            unplacedPins -= Data.IsPinned[e] ? 1 : 0;
        }

        PeriodOf.At(e) = period;
        if (period == Nowhere)
        {
            Unplaced.Add(e);
            unplacedPins += Data.IsPinned[e] ? 1 : 0;
        }
    }
}
