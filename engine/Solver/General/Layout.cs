using System.Numerics;
using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General;

/// <summary>Where every event is, and what each room, teacher and day has.</summary>
internal sealed class Layout(GeneralData data)
{
    public Place[] Places { get; } = [.. Enumerable.Repeat(Place.Nowhere, data.Events)];

    /// <summary>Of each event. To price a rule on several events, one that is unplaced may be lent a time for a moment.</summary>
    public Time[] Times { get; } = new Time[data.Events];

    public int[] Sites { get; } = new int[data.Events];

    public Bookings[] OfRoom { get; } = [.. data.Problem.Rooms.Select(_ => new Bookings())];

    public Bookings[] OfTeacher { get; } = [.. data.Problem.AllTeachers.Select(_ => new Bookings())];

    /// <summary>Null if crowded days cost nothing.</summary>
    public DayCounts? OfDays { get; } =
        DayCounts.For(data.Problem, Enumerable.Range(data.Catalogue.Slots.FirstDay, data.Catalogue.Slots.Days));

    public void Put(int e, in Place place)
    {
        ref readonly var time = ref data.Times.At(e).Times.At(place.Option);
        Places.At(e) = place;
        Times.At(e) = time;
        Sites.At(e) = place.Venue.Site;
        OfDays?.Count(time.Days, 1);
        foreach (var room in place.Venue.Rooms)
        {
            OfRoom.At(room).Add(e, time);
        }

        for (var chosen = place.Teachers; chosen != 0; chosen &= chosen - 1)
        {
            OfTeacher[data.Teachers[e][BitOperations.TrailingZeroCount(chosen)]].Add(e, time);
        }
    }

    public void Take(int e)
    {
        ref var place = ref Places.At(e);
        foreach (var room in place.Venue.Rooms)
        {
            OfRoom.At(room).Remove(e);
        }

        for (var chosen = place.Teachers; chosen != 0; chosen &= chosen - 1)
        {
            OfTeacher[data.Teachers[e][BitOperations.TrailingZeroCount(chosen)]].Remove(e);
        }

        OfDays?.Count(Times.At(e).Days, -1);
        place = Place.Nowhere;
        Times.At(e) = default;
    }
}
