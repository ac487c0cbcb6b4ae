using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Grids;

/// <summary>What an event pays for its rooms, whoever else is in them.</summary>
internal sealed class RoomCosts
{
    private readonly Grid<long> penalties;
    private readonly PinnedRoom[][] wishes;
    private readonly Published? published;

    public RoomCosts(Survey survey)
    {
        var problem = survey.Problem;
        published = problem.Published;
        var pins = problem.Rules.OfType<PinnedRoom>().Where(pin => !pin.IsHard).ToLookup(pin => pin.Event);
        wishes = [.. problem.Events.Select((_, e) => pins[e].ToArray())];
        penalties = new Grid<long>(problem.Periods.Length, problem.Rooms.Length);
        for (var period = 0; period < problem.Periods.Length; period++)
        {
            for (var room = 0; room < problem.Rooms.Length; room++)
            {
                penalties[period, room] = problem.Rooms[room].Penalty;
            }
        }

        // A hard closure has no price: the survey's openings keep events out of it.
        foreach (var rule in problem.Rules.OfType<UnavailableRoom>())
        {
            foreach (var period in rule.Periods)
            {
                penalties[period, rule.Room] += rule.Weight ?? 0;
            }
        }
    }

    /// <summary>What any event pays for one room, for each period that it has it.</summary>
    public long Penalty(int period, int room) => penalties[period, room];

    /// <summary>Whether an event has reasons of its own to prefer some rooms in a period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasWishes(int e, int period) => wishes.At(e).Length > 0 || !PublishedRooms(e, period).IsDefault;

    public bool HasPins(int e) => wishes.At(e).Length > 0;

    /// <summary>What an event pays for leaving the rooms that it is softly pinned to, or was published in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OfWishes(int e, int period, ReadOnlySpan<Seating> rooms) =>
        wishes.At(e).Length == 0 && published is null ? 0 : OfAnyWishes(e, period, rooms);

    /// <summary>What an event pays for leaving the rooms that it is softly pinned to.</summary>
    public long OfPins(int e, ReadOnlySpan<Seating> rooms)
    {
        long cost = 0;
        foreach (var pin in wishes.At(e))
        {
            var kept = true;
            foreach (var seating in rooms)
            {
                kept &= pin.Rooms.Contains(seating.Room);
            }

            cost += kept ? 0 : pin.Weight!.Value;
        }

        return cost;
    }

    public static bool AreSame(ReadOnlySpan<Seating> first, ReadOnlySpan<Seating> second)
    {
        var matches = 0;
        foreach (var one in first)
        {
            foreach (var other in second)
            {
                matches += one.Room == other.Room ? 1 : 0;
            }
        }

        return matches == first.Length && matches == second.Length;
    }

    /// <summary>The rooms that an event was published in, if it was in this period; otherwise a default array.</summary>
    private ImmutableArray<Seating> PublishedRooms(int e, int period) =>
        published?.Timetable[e] is { } at && at.Period == period ? at.Rooms : default;

    /// <summary>Kept apart so that the usual case, an event with no wishes, is small enough to inline.</summary>
    private long OfAnyWishes(int e, int period, ReadOnlySpan<Seating> rooms)
    {
        var oldRooms = PublishedRooms(e, period);
        var hasChangedRooms = !oldRooms.IsDefault && !AreSame(oldRooms.AsSpan(), rooms);
        return OfPins(e, rooms) + (hasChangedRooms ? published!.RoomChangeCost : 0);
    }
}
