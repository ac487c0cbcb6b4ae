using System.Numerics;
using System.Runtime.InteropServices;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Students;

/// <summary>Each attendee's days, and what they cost. A board has these only if its problem prices students' days.</summary>
internal sealed class Diaries(GeneralData data, DayPrices prices, Layout layout, Roster roster)
{
    private readonly int days = data.Catalogue.Slots.Days;

    // Of each event, as in TimeCatalogue.SlotsOf; all 0 while it is unplaced.
    private readonly Grid<ulong> slotsOf = Grid<ulong>.Unpadded(data.Events, data.Catalogue.Slots.Days);

    // For each attendee, a row of days. There is room for more attendees than there are, since groups may yet be divided.
    private StudentDay[] cells = new StudentDay[roster.Attendees.Count * data.Catalogue.Slots.Days];
    private int[] people = [.. roster.Attendees.Select(attendee => attendee.People)];

    /// <summary>What an unplaced event would add at a time.</summary>
    public long CostOfAdding(int e, in Time time)
    {
        var slots = data.Catalogue.SlotsOf(time);
        long cost = 0;
        for (var rest = time.Days; rest != 0; rest &= rest - 1)
        {
            var day = BitOperations.TrailingZeroCount(rest);
            var taken = slots[day];
            foreach (var number in CollectionsMarshal.AsSpan(roster.Members[e]))
            {
                var before = cells.At((number * days) + day);
                cost += (long)people.At(number) * (prices.Of(before.With(taken), day) - prices.Of(before, day));
            }
        }

        return cost;
    }

    /// <summary>For an event that the layout has just been given.</summary>
    public void Add(int e)
    {
        ref readonly var time = ref layout.Times[e];
        data.Catalogue.SlotsOf(time).CopyTo(slotsOf.Row(e));
        for (var rest = time.Days; rest != 0; rest &= rest - 1)
        {
            var day = BitOperations.TrailingZeroCount(rest);
            var taken = slotsOf[e, day];
            foreach (var number in CollectionsMarshal.AsSpan(roster.Members[e]))
            {
                ref var cell = ref cells.At((number * days) + day);
                cell = cell.With(taken);
            }
        }
    }

    /// <summary>For an event that the layout still has. Another may share its slots, so each day is worked out afresh.</summary>
    public void Remove(int e)
    {
        slotsOf.Row(e).Clear();
        foreach (var number in CollectionsMarshal.AsSpan(roster.Members[e]))
        {
            var events = roster.Attendees[number].Events;
            for (var rest = layout.Times[e].Days; rest != 0; rest &= rest - 1)
            {
                var day = BitOperations.TrailingZeroCount(rest);
                cells.At((number * days) + day) = DayOf(events, day);
            }
        }
    }

    /// <summary>After an attendee's events or people have changed, or they are new.</summary>
    public void Refresh(Attendee attendee)
    {
        if (attendee.Number >= people.Length)
        {
            Array.Resize(ref people, 2 * attendee.Number);
            Array.Resize(ref cells, people.Length * days);
        }

        people[attendee.Number] = attendee.People;
        Read(attendee.Events, cells.AsSpan(attendee.Number * days, days));
    }

    /// <summary>The days of someone who has some events.</summary>
    public void Read(ReadOnlySpan<int> events, Span<StudentDay> week)
    {
        for (var day = 0; day < days; day++)
        {
            week[day] = DayOf(events, day);
        }
    }

    /// <summary>What some more events would add to one person's days.</summary>
    public long CostOfAdding(int[] events, ReadOnlySpan<StudentDay> week)
    {
        var touched = 0;
        foreach (var e in events)
        {
            touched |= layout.Times.At(e).Days;
        }

        long cost = 0;
        for (; touched != 0; touched &= touched - 1)
        {
            var day = BitOperations.TrailingZeroCount(touched);
            cost += prices.Of(DayOf(events, day, week[day]), day) - prices.Of(week[day], day);
        }

        return cost;
    }

    private StudentDay DayOf(ReadOnlySpan<int> events, int day, StudentDay held = default)
    {
        foreach (var e in events)
        {
            held = held.With(slotsOf[e, day]);
        }

        return held;
    }
}
