using System.Numerics;
using Timetabling.Model;
using Timetabling.Model.Rules.Workloads;
using Timetabling.Solver.Primitives;
using static Timetabling.Model.Rules.Workloads.WorkloadKinds;

namespace Timetabling.Solver.General.Workloads;

/// <summary>What a limit adds its days' measures up over.</summary>
internal enum Stretch
{
    /// <summary>Nothing: each day has an excess of its own.</summary>
    Day,

    /// <summary>Each run of so many days.</summary>
    SomeDays,
    Week,
    Term,
}

/// <summary>
/// The board's arithmetic for a <see cref="WorkloadRule"/>. It keeps no state, so all the rule's owners share one.
/// </summary>
internal sealed class Limit
{
    /// <summary>The measure of a day on which none of the events that count is held.</summary>
    public const int EmptyDay = -1;

    private static readonly Dictionary<WorkloadKind, Measure> Measures = new()
    {
        [MaxPerDay] = Measure.TooMuch,
        [MinPerDay] = Measure.TooLittle,
        [MaxDays] = Measure.IsBusy,
        [MinDays] = Measure.IsBusy,
        [MaxInARow] = Measure.LongRuns,
        [MaxSpan] = Measure.LongSpan,
        [MaxGap] = Measure.LongWaits,
        [MaxGaps] = Measure.FreeSlots,
        [Break] = Measure.NoBreak,
        [MaxBuildingChanges] = Measure.BuildingChanges,
        [MaxRoomChanges] = Measure.RoomChanges,
        [MinGapBetweenBuildings] = Measure.BuildingChanges,
        [MinGapBetweenRooms] = Measure.RoomChanges,
        [MaxRooms] = Measure.Rooms,
        [MaxEventsPerDay] = Measure.TooMany,
        [StartEarly] = Measure.LateStart,
        [MaxPeriods] = Measure.BusySlots,
        [MinPeriods] = Measure.BusySlots,
    };

    private readonly Measure measure;

    // The rule's first parameter: its minutes or its count.
    private readonly int bound;

    // A change of place counts only if there is less time than this for it.
    private readonly int ampleMinutes;
    private readonly int from;
    private readonly int until;

    // For a limit on each day, the measure that is no excess.
    private readonly int freeEachDay;

    // The events that count; null if all do.
    private readonly ulong[]? counted;

    public Limit(WorkloadRule rule, int events)
    {
        Rule = rule;
        measure = Measures[rule.WorkloadKind];
        bound = rule.Parameters[0];
        ampleMinutes = rule.Kind == MinGapBetweenBuildings || rule.Kind == MinGapBetweenRooms ? bound : int.MaxValue;
        if (rule.Parameters is [_, var start, var end, ..])
        {
            from = start;
            until = end;
        }

        OfAWeek = rule.WorkloadKind.OfAWeek(rule.Parameters);
        Stretch = OfAWeek switch
        {
            { IsOnTheTerm: true } => Stretch.Term,
            { Days: Limits.DaysInAWeek } => Stretch.Week,
            { Days: 1, Least: 0 } => Stretch.Day,
            _ => Stretch.SomeDays,
        };
        freeEachDay = Stretch == Stretch.Day ? OfAWeek.Most : 0;
        Weight = rule.Weight ?? 0;
        IsPriced = rule.IsHard && rule.WorkloadKind.MayStayBroken;
        IsVeto = rule.IsHard && !IsPriced;
        DependsOnRooms = rule.WorkloadKind.DependsOnRooms;
        CanFall = rule.WorkloadKind.CanBeBrokenByRemoval;
        if (!rule.Events.IsEmpty)
        {
            counted = Bits.NewSet(events);
            foreach (var e in rule.Events)
            {
                counted[e >> 6] |= 1UL << e;
            }
        }
    }

    private enum Measure
    {
        TooMuch,
        TooLittle,
        IsBusy,
        LongRuns,
        LongSpan,
        LongWaits,
        FreeSlots,
        NoBreak,
        BuildingChanges,
        RoomChanges,
        Rooms,
        TooMany,
        LateStart,
        BusySlots,
    }

    public WorkloadRule Rule { get; }

    public WeekLimit OfAWeek { get; }

    public Stretch Stretch { get; }

    /// <summary>0 if it is hard.</summary>
    public long Weight { get; }

    /// <summary>Whether it is hard, and the board refuses whatever would break it.</summary>
    public bool IsVeto { get; }

    /// <summary>Whether it is hard, and the board carries its breaches at a price.</summary>
    public bool IsPriced { get; }

    public bool DependsOnRooms { get; }

    /// <summary>Whether one more event can lessen its excess.</summary>
    public bool CanFall { get; }

    /// <summary>Whether it counts the rooms of the whole term, and so has no measure of a day.</summary>
    public bool CountsRooms => measure == Measure.Rooms;

    public bool IsOnBuildings => measure == Measure.BuildingChanges;

    public bool CountsAll => counted is null;

    /// <summary>For each of the <see cref="WorkloadData.Weeks"/>, and each day. Null unless the rule counts periods.</summary>
    public ulong[][]? CountedSlots { get; set; }

    public static bool Handles(WorkloadKind kind) => Measures.ContainsKey(kind);

    /// <summary>What a day adds to its week's sum: its measure or, for a limit on each day, its excess.</summary>
    public int ShareOfTally(int dayMeasure) => Math.Max(0, dayMeasure - freeEachDay);

    public bool Counts(int e) => counted is null || ((counted.At(e >> 6) >> e) & 1) != 0;

    /// <param name="held">The events of one date that count, in order of start. There is at least one.</param>
    /// <param name="marked">The day's <see cref="CountedSlots"/>, or else those in which the owner is unavailable.</param>
    public int OfADay(ReadOnlySpan<int> held, Stays stays, int day, ulong marked) =>
        measure switch
        {
            Measure.TooMuch => Hours(Load(held, stays) - bound),
            Measure.TooLittle => Hours(bound - Load(held, stays)),
            Measure.IsBusy => IsBusy(held, stays) ? 1 : 0,
            Measure.LongRuns or Measure.LongWaits => OfRuns(held, stays),
            Measure.LongSpan => Hours(LastEnd(held, stays) - stays[held[0]].Time.Start - bound),
            Measure.FreeSlots => BitOperations.PopCount(Bits.Between(Busy(held, stays, day)) & ~marked),
            Measure.BusySlots => BitOperations.PopCount(Busy(held, stays, day) & marked),
            Measure.NoBreak => HasABreak(held, stays) ? 0 : 1,
            Measure.TooMany => Math.Max(0, held.Length - bound),
            Measure.LateStart => LateStart(SlotsBefore(stays[held[0]].Slots.At(day), marked), bound),
            _ => Changes(held, stays),
        };

    private static int Load(ReadOnlySpan<int> held, Stays stays)
    {
        var load = 0;
        foreach (var e in held)
        {
            load += stays[e].Minutes;
        }

        return load;
    }

    private static int LastEnd(ReadOnlySpan<int> held, Stays stays)
    {
        var end = 0;
        foreach (var e in held)
        {
            end = Math.Max(end, stays[e].Time.End);
        }

        return end;
    }

    private static ulong Busy(ReadOnlySpan<int> held, Stays stays, int day)
    {
        ulong busy = 0;
        foreach (var e in held)
        {
            busy |= stays[e].Slots.At(day);
        }

        return busy;
    }

    private static int SlotsBefore(ulong slots, ulong closedSlots) => BitOperations.PopCount((slots - 1) & ~slots & ~closedSlots);

    private int Changes(ReadOnlySpan<int> held, Stays stays)
    {
        var changes = 0;
        var last = -1;
        var leftAt = 0;
        foreach (var e in held)
        {
            ref readonly var stay = ref stays[e];
            var place = measure == Measure.RoomChanges ? stay.Room : stay.Building;
            if (place >= 0)
            {
                changes += last >= 0 && last != place && stay.Time.Start - leftAt < ampleMinutes ? 1 : 0;
                last = place;
                leftAt = stay.Time.End;
            }
        }

        return changes;
    }

    private bool IsBusy(ReadOnlySpan<int> held, Stays stays)
    {
        foreach (var e in held)
        {
            if (stays[e].Time.Start < until && from < stays[e].Time.End)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The excess of the runs themselves, or of the waits between them.</summary>
    private int OfRuns(ReadOnlySpan<int> held, Stays stays)
    {
        var start = stays[held[0]].Time.Start;
        var end = start;
        var reach = start;
        var ofRuns = 0;
        var ofWaits = 0;
        foreach (var e in held)
        {
            ref readonly var stay = ref stays[e];
            if (stay.Time.Start > reach)
            {
                ofRuns += Hours(end - start - bound);
                ofWaits += Hours(stay.Time.Start - end - bound);
                start = stay.Time.Start;
            }

            end = Math.Max(end, stay.Time.End);
            reach = Math.Max(reach, stay.Reach);
        }

        return measure == Measure.LongWaits ? ofWaits : ofRuns + Hours(end - start - bound);
    }

    private bool HasABreak(ReadOnlySpan<int> held, Stays stays)
    {
        var freeFrom = from;
        foreach (var e in held)
        {
            ref readonly var stay = ref stays[e];
            if (Math.Max(0, Math.Min(stay.Time.Start, until) - freeFrom) >= bound)
            {
                return true;
            }

            freeFrom = Math.Max(freeFrom, stay.Time.End);
        }

        return until - freeFrom >= bound;
    }
}
