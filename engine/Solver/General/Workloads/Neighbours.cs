using Timetabling.Solver.General.Tables;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Workloads;

/// <summary>
/// Suggests a venue for an event whose people have limits on changing room or building: where they are just before or after it.
/// </summary>
internal sealed class Neighbours(GeneralData data, Layout layout, WorkloadBook book)
{
    // Up to so many minutes are added to each gap, so that the event before and the one after both get their turn.
    private const int MostNoise = 60;

    /// <summary>A place among the first so many of an unplaced event's venues; -1 if there is nothing to suggest.</summary>
    public int VenueFor(int e, in Time time, int affordable, ref Rng rng)
    {
        var (neighbour, limit) = Draw(e, time, ref rng);
        if (limit is null)
        {
            return -1;
        }

        var list = data.Venues.At(e);
        var same = limit.IsOnBuildings ? -1 : list.IndexOf(layout.Places[neighbour].Venue);
        if (same >= 0 && same < affordable)
        {
            return same;
        }

        var first = rng.Below(affordable);
        for (var turn = 0; turn < affordable; turn++)
        {
            var index = (first + turn) % affordable;
            if (book.Stays.BuildingOf(list.Venues[index]) == book.Stays[neighbour].Building)
            {
                return index;
            }
        }

        return -1;
    }

    /// <summary>One of the event's limits on rooms, with one of the nearest events of the people who have it.</summary>
    private (int Event, Limit? Limit) Draw(int e, in Time time, ref Rng rng)
    {
        var best = new Nearest(Event: -1, Limit: null, Distance: int.MaxValue);
        foreach (var load in book.Attending(e))
        {
            Consider(load, e, time, ref best, ref rng);
        }

        foreach (var teacher in data.Problem.CourseEvents[e].FixedTeachers)
        {
            if (book.OfTeacher(teacher) is { } load)
            {
                Consider(load, e, time, ref best, ref rng);
            }
        }

        return (best.Event, best.Limit);
    }

    private void Consider(Workload load, int e, in Time time, ref Nearest best, ref Rng rng)
    {
        if (load.Regime.LimitOnRooms is not { } limit || !limit.Counts(e))
        {
            return;
        }

        // A limit on the rooms of the whole term looks to any day.
        var day = limit.CountsRooms ? rng.Below(load.Days) : time.FirstDay;
        foreach (var other in load.On(day))
        {
            ref readonly var stay = ref book.Stays[other];
            var gap = stay.Time.GapTo(time);
            var distance = (limit.CountsRooms ? 0 : gap) + rng.Below(MostNoise);
            if (stay.Room >= 0 && (gap >= 0 || limit.CountsRooms) && distance < best.Distance)
            {
                best = new Nearest(other, limit, distance);
            }
        }
    }

    private readonly record struct Nearest(int Event, Limit? Limit, int Distance);
}
