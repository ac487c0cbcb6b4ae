namespace Timetabling.Model.Rules.Workloads;

/// <summary>One event on one of its days. Times are minutes after midnight.</summary>
/// <param name="Reach">An event that starts by then follows straight on.</param>
/// <param name="Minutes">Of teaching, which leaves out the changeovers within a long event.</param>
/// <param name="FirstSlot">With <paramref name="EndSlot"/>, what it takes up of the <see cref="DayGrid"/>.</param>
/// <param name="Building">Empty if it has no room, or its room has no building.</param>
/// <param name="Room">Likewise empty if it has none.</param>
internal sealed record Stint(
    int Event,
    int Start,
    int End,
    int Reach,
    int Minutes,
    int FirstSlot,
    int EndSlot,
    string Building,
    string Room
);

/// <summary>One date on which someone has events, with the plain measures by which rules and reports judge it.</summary>
/// <param name="Day">As in <see cref="Period.Day"/>.</param>
/// <param name="Stints">At least one, in order of start and then of event.</param>
/// <param name="FirstSlot">The day's own.</param>
/// <param name="MarkedSlots">
/// Those that a rule counts or, for the other kinds, those in which they could have had no event.
/// </param>
internal sealed record WorkDay(int Day, List<Stint> Stints, int FirstSlot, IReadOnlySet<int> MarkedSlots)
{
    public int Minutes => Stints.Sum(stint => stint.Minutes);

    /// <summary>The minutes from its first start to its last end.</summary>
    public int Span => Stints.Max(stint => stint.End) - Stints[0].Start;

    /// <summary>The minutes from the end of each run to the start of the next.</summary>
    public IEnumerable<int> Waits
    {
        get
        {
            var runs = Runs();
            return runs.Zip(runs.Skip(1), (earlier, later) => later.Start - earlier.End);
        }
    }

    /// <summary>How many periods between its events are free, and were open to them.</summary>
    public int FreeSlots =>
        Enumerable
            .Range(Stints[0].FirstSlot, Stints.Max(stint => stint.EndSlot) - Stints[0].FirstSlot)
            .Count(slot => !MarkedSlots.Contains(slot) && !IsBusyIn(slot));

    /// <summary>How many periods before its first event were open to them.</summary>
    public int FreeSlotsBefore =>
        Enumerable.Range(FirstSlot, Stints[0].FirstSlot - FirstSlot).Count(slot => !MarkedSlots.Contains(slot));

    public int BusyMarkedSlots =>
        Enumerable
            .Range(FirstSlot, Stints.Max(stint => stint.EndSlot) - FirstSlot)
            .Count(slot => MarkedSlots.Contains(slot) && IsBusyIn(slot));

    /// <summary>
    /// For each change from one place to another, the minutes that there are for it. Events with no place are passed over.
    /// </summary>
    public IEnumerable<int> Changes(Func<Stint, string> placeOf)
    {
        var placed = Stints.FindAll(stint => placeOf(stint) != "");
        return from step in placed.Zip(placed.Skip(1))
               where placeOf(step.First) != placeOf(step.Second)
               select step.Second.Start - step.First.End;
    }

    /// <summary>The stretches in which each event follows straight on from those before it.</summary>
    public List<(int Start, int End)> Runs()
    {
        var runs = new List<(int Start, int End)>();
        var reach = -1;
        foreach (var stint in Stints)
        {
            if (stint.Start <= reach)
            {
                runs[^1] = (runs[^1].Start, Math.Max(runs[^1].End, stint.End));
            }
            else
            {
                runs.Add((stint.Start, stint.End));
            }

            reach = Math.Max(reach, stint.Reach);
        }

        return runs;
    }

    /// <summary>Whether any of it falls between two times.</summary>
    public bool IsBusyBetween(int start, int end) => Stints.Exists(stint => stint.Start < end && start < stint.End);

    /// <summary>The most minutes on end that are free between two times.</summary>
    public int LongestFreeBetween(int start, int end)
    {
        var longest = 0;
        var freeFrom = start;
        foreach (var stint in Stints.Where(stint => stint.Start < end))
        {
            longest = Math.Max(longest, stint.Start - freeFrom);
            freeFrom = Math.Max(freeFrom, stint.End);
        }

        return Math.Max(longest, end - freeFrom);
    }

    private bool IsBusyIn(int slot) => Stints.Exists(one => one.FirstSlot <= slot && slot < one.EndSlot);
}
