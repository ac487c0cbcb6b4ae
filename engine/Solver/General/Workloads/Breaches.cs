using Timetabling.Solver.General.Students;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Workloads;

/// <summary>
/// The hard rules on someone's days that a board's timetable breaks, and what a search is charged for them. Only those that
/// <see cref="Limit.IsPriced"/> can be broken. The charge is part of a draft's change, but never of the board's cost.
/// </summary>
internal sealed class Breaches(WorkloadData rules, WorkloadBook book)
{
    /// <summary>
    /// The price of each unit of excess, unless repair has set a lower one. It is far above any allowance, yet hundreds of them
    /// are less than a forbidden clash.
    /// </summary>
    public const long Prohibitive = 1L << 28;

    // For each limit of each regime, how many workloads break it. Only a divided group has several.
    private readonly int[] broken = new int[rules.LimitsInAll];

    /// <summary>For each limit of each regime: see <see cref="Regime.FirstLimit"/>. They may change only between moves.</summary>
    public long[] Prices { get; } = [.. Enumerable.Repeat(Prohibitive, rules.LimitsInAll)];

    /// <summary>As the reference scorer counts them: once for each rule and owner.</summary>
    public int Count { get; private set; }

    /// <summary>The workloads that have any, in no order.</summary>
    public List<Workload> Workloads { get; } = [];

    /// <summary>The limits that a workload breaks, numbered as <see cref="Prices"/> are.</summary>
    public static IEnumerable<int> BrokenBy(Workload load) =>
        from index in Enumerable.Range(0, load.Settled.Length)
        where load.Settled[index] > 0
        select load.Regime.FirstLimit + index;

    /// <summary>Takes note of a change that is to stand, and gives what it added to the charge.</summary>
    public long Settle()
    {
        long change = 0;
        foreach (var load in book.Touched)
        {
            load.IsTouched = false;
            change += Settle(load);
        }

        book.Touched.Clear();
        return change;
    }

    /// <summary>A new part of a group breaks what the whole did. That is no new breach, and is charged to no change.</summary>
    public void Divide(Attendee whole, Attendee part)
    {
        if (book.Divide(whole, part) is { } load)
        {
            Settle(load);
        }
    }

    private long Settle(Workload load)
    {
        var regime = load.Regime;
        var excesses = load.Excesses;
        var before = 0;
        var after = 0;
        long change = 0;
        for (var index = 0; index < excesses.Length; index++)
        {
            if (!regime.Limits.At(index).IsPriced)
            {
                continue;
            }

            ref var breaking = ref broken.At(regime.FirstLimit + index);
            Count -= Math.Sign(breaking) * regime.Owners;
            breaking += Math.Sign(excesses[index]) - Math.Sign(load.Settled[index]);
            Count += Math.Sign(breaking) * regime.Owners;
            before += load.Settled[index];
            after += excesses[index];
            change += Prices.At(regime.FirstLimit + index) * (excesses[index] - load.Settled[index]);
            load.Settled[index] = excesses[index];
        }

        if (before == 0 && after > 0)
        {
            Workloads.Add(load);
        }
        else if (before > 0 && after == 0)
        {
            Workloads.Remove(load);
        }

        return change;
    }
}
