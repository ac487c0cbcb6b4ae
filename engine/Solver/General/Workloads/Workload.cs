using System.Numerics;
using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Workloads;

/// <summary>The placed events of one owner, day by day, and how far they go past each of that owner's limits.</summary>
/// <remarks>
/// Adding and removing an event only mark its days as stale. They are measured again when an excess is asked for.
/// </remarks>
internal sealed class Workload
{
    // Room for a usual day. It grows where one is fuller.
    private const int FirstCapacity = 4;

    private readonly Stays stays;
    private readonly ulong[] weeks;
    private readonly ulong term;
    private readonly bool isACycle;
    private readonly bool holdsAllEveryWeek;
    private readonly Limit[] limits;

    // For each day, its events in order of start and then of number.
    private readonly int[][] byDay;
    private readonly int[] counts;

    // For each limit, each of the different weeks, and each day.
    private readonly int[] measures;

    // For each limit and each of the different weeks.
    private readonly Tally[] tallies;

    // For each limit.
    private readonly int[] excesses;

    // Space to work in.
    private readonly List<int> rooms = [];
    private int[] counted = new int[FirstCapacity];
    private Week fresh;

    private int staleDays;

    public Workload(Regime regime, Stays stays, WorkloadData rules)
    {
        Regime = regime;
        People = regime.People;
        this.stays = stays;
        weeks = rules.Weeks;
        term = weeks.Aggregate(0UL, (all, week) => all | week);
        isACycle = rules.IsACycle;
        holdsAllEveryWeek = rules.HoldsAllEveryWeek;
        limits = regime.Limits;
        byDay = Array.ConvertAll(regime.ClosedSlots[0], _ => new int[FirstCapacity]);
        counts = new int[byDay.Length];
        measures = new int[limits.Length * weeks.Length * byDay.Length];
        Array.Fill(measures, Limit.EmptyDay);
        tallies = new Tally[limits.Length * weeks.Length];
        excesses = new int[limits.Length];
        Settled = new int[limits.Length];
    }

    /// <summary>It may be changed only for another with the same limits, and only before a <see cref="Reload"/>.</summary>
    public Regime Regime { get; set; }

    public int People { get; set; }

    /// <summary>For each limit, its excess when the board last committed a change.</summary>
    public int[] Settled { get; }

    /// <summary>Whether it has been changed since then.</summary>
    public bool IsTouched { get; set; }

    public int Days => byDay.Length;

    /// <summary>For each limit.</summary>
    public ReadOnlySpan<int> Excesses
    {
        get
        {
            for (var limit = 0; staleDays != 0 && limit < limits.Length; limit++)
            {
                excesses[limit] = Measure(limit, staleDays, keeps: true);
            }

            staleDays = 0;
            return excesses;
        }
    }

    public ReadOnlySpan<int> On(int day) => byDay.At(day).AsSpan(0, counts.At(day));

    public bool Has(int e) => stays[e].Time.IsPlaced && On(stays[e].Time.FirstDay).Contains(e);

    /// <summary>The days that add to a limit which was broken when the board last committed a change, a bit for each.</summary>
    public int DaysAtFault()
    {
        _ = Excesses;
        var days = 0;
        for (var row = 0; row < tallies.Length; row++)
        {
            var index = row / weeks.Length;
            for (var day = 0; Settled[index] > 0 && day < Days; day++)
            {
                days |= Math.Sign(limits[index].ShareOfTally(measures[(row * Days) + day])) << day;
            }
        }

        return days;
    }

    /// <summary>It must have one. Each of its days is as likely, so the events of thin days are drawn most.</summary>
    /// <param name="days">A bit for each day to draw from, each of which has an event; 0 for any.</param>
    public int AnyEvent(int days, ref Rng rng)
    {
        var day = rng.Below(Days);
        while (counts[day] == 0 || (days != 0 && ((days >> day) & 1) == 0))
        {
            day = rng.Below(Days);
        }

        return byDay[day][rng.Below(counts[day])];
    }

    /// <summary>At its <see cref="Stay"/>.</summary>
    public void Add(int e)
    {
        Insert(e);
        staleDays |= stays[e].Time.Days;
    }

    public void Remove(int e)
    {
        Extract(e);
        staleDays |= stays[e].Time.Days;
    }

    /// <summary>Gives it those of some events that are placed, and no others.</summary>
    public void Reload(ReadOnlySpan<int> events, Layout layout)
    {
        Array.Clear(counts);
        staleDays = (1 << Days) - 1;
        foreach (var e in events)
        {
            if (layout.Times.At(e).IsPlaced)
            {
                Insert(e);
            }
        }
    }

    /// <summary>
    /// What one more event, at its <see cref="Stay"/>, would add to each limit's excess. It may be less than nothing.
    /// </summary>
    /// <param name="ofRooms">
    /// Only the limits that depend on rooms are measured if it is true, and only the others if false.
    /// </param>
    /// <param name="rises">Is given a value for each limit.</param>
    public void RisesWith(int e, bool? ofRooms, Span<int> rises)
    {
        var before = Excesses;
        Insert(e);
        for (var index = 0; index < limits.Length; index++)
        {
            var limit = limits[index];
            var isMeasured = limit.DependsOnRooms == (ofRooms ?? limit.DependsOnRooms) && limit.Counts(e);
            rises[index] = isMeasured ? Measure(index, stays[e].Time.Days, keeps: false) - before[index] : 0;
        }

        Extract(e);
    }

    /// <summary>A limit's excess, with some days measured afresh.</summary>
    private int Measure(int index, int freshDays, bool keeps)
    {
        var limit = limits.At(index);
        if (limit.CountsRooms)
        {
            return limit.OfAWeek.Excess(RoomsInUse(limit));
        }

        var excess = 0;
        var ofTerm = default(Tally);
        for (var alike = 0; alike < weeks.Length; alike++)
        {
            var row = (index * weeks.Length) + alike;
            var tally = tallies.At(row);
            for (var days = freshDays; days != 0; days &= days - 1)
            {
                var day = BitOperations.TrailingZeroCount(days);
                ref var known = ref measures.At((row * Days) + day);
                var measure = MeasureDay(limit, day, alike);
                tally.Sum += limit.ShareOfTally(measure) - limit.ShareOfTally(known);
                tally.BusyDays += (measure == Limit.EmptyDay ? 0 : 1) - (known == Limit.EmptyDay ? 0 : 1);
                known = keeps ? measure : known;
                fresh[day] = measure;
            }

            if (keeps)
            {
                tallies.At(row) = tally;
            }

            var ofWeek =
                tally.BusyDays == 0 ? 0
                : limit.Stretch == Stretch.Day ? tally.Sum
                : limit.Stretch == Stretch.Week ? limit.OfAWeek.Excess(tally.Sum)
                : limit.Stretch == Stretch.SomeDays ? OfRunsOfDays(limit, row, freshDays)
                : 0;
            excess = isACycle ? excess + ofWeek : Math.Max(excess, ofWeek);
            ofTerm.Sum += tally.Sum;
            ofTerm.BusyDays += tally.BusyDays;
        }

        return limit.Stretch == Stretch.Term && ofTerm.BusyDays > 0 ? limit.OfAWeek.Excess(ofTerm.Sum) : excess;
    }

    private int OfRunsOfDays(Limit limit, int row, int freshDays)
    {
        for (var day = 0; day < Days; day++)
        {
            fresh[day] = Math.Max(0, ((freshDays >> day) & 1) != 0 ? fresh[day] : measures.At((row * Days) + day));
        }

        return limit.OfAWeek.Excess(fresh[..Days]);
    }

    private int RoomsInUse(Limit limit)
    {
        rooms.Clear();
        for (var day = 0; day < Days; day++)
        {
            foreach (var e in On(day))
            {
                ref readonly var stay = ref stays[e];
                if (stay.Room >= 0 && (stay.Time.Weeks & term) != 0 && limit.Counts(e) && !rooms.Contains(stay.Room))
                {
                    rooms.Add(stay.Room);
                }
            }
        }

        return rooms.Count;
    }

    private int MeasureDay(Limit limit, int day, int alike)
    {
        var held = On(day);
        if (!(holdsAllEveryWeek && limit.CountsAll))
        {
            var week = weeks.At(alike);
            var count = 0;
            foreach (var e in held)
            {
                counted.At(count) = e;
                count += (stays[e].Time.Weeks & week) != 0 && limit.Counts(e) ? 1 : 0;
            }

            held = counted.AsSpan(0, count);
        }

        var marked = (limit.CountedSlots ?? Regime.ClosedSlots).At(alike).At(day);
        return held.IsEmpty ? Limit.EmptyDay : limit.OfADay(held, stays, day, marked);
    }

    private void Insert(int e)
    {
        var start = stays[e].Time.Start;
        for (var days = stays[e].Time.Days; days != 0; days &= days - 1)
        {
            var day = BitOperations.TrailingZeroCount(days);
            var index = counts.At(day)++;
            if (index == byDay.At(day).Length)
            {
                Array.Resize(ref byDay[day], 2 * index);
                Array.Resize(ref counted, Math.Max(counted.Length, 2 * index));
            }

            var held = byDay.At(day);
            for (; index > 0 && IsLater(held.At(index - 1), start, e); index--)
            {
                held.At(index) = held.At(index - 1);
            }

            held.At(index) = e;
        }
    }

    private bool IsLater(int other, int start, int e) =>
        stays[other].Time.Start > start || (stays[other].Time.Start == start && other > e);

    private void Extract(int e)
    {
        for (var days = stays[e].Time.Days; days != 0; days &= days - 1)
        {
            var day = BitOperations.TrailingZeroCount(days);
            var held = byDay.At(day);
            var kept = 0;
            for (var index = 0; index < counts.At(day); index++)
            {
                held.At(kept) = held.At(index);
                kept += held.At(index) != e ? 1 : 0;
            }

            counts.At(day) = kept;
        }
    }

    /// <param name="Sum">Of its days' <see cref="Limit.ShareOfTally"/>.</param>
    /// <param name="BusyDays">How many have an event that counts.</param>
    private record struct Tally(int Sum, int BusyDays);

    [InlineArray(Limits.DaysInAWeek)]
    private struct Week
    {
        private int first;
    }
}
