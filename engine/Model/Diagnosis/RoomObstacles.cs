using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>Why a timetable has no rooms for a further course event in a period.</summary>
/// <param name="problem">The survey's, with everyone in the timetable's sections.</param>
/// <param name="wouldMeet">Whether a time overlaps an event where that is.</param>
internal sealed class RoomObstacles(Survey survey, Problem problem, Timetable timetable, Func<EventTime, int, bool> wouldMeet)
{
    public const string Taken = "the rooms that suit it are taken";

    private readonly ILookup<int, IGrouping<(int Period, int Room), (int Event, int Students)>> bookingsOfRoom = problem
        .Bookings(timetable)
        .ToLookup(booking => booking.Key.Room);

    private readonly ILookup<int, Pair> rulesOn = Pair.ByEvent(
        problem.Pairs().Where(rule => rule.IsHard && rule.PairKind.DependsOnRooms)
    );

    private TravelTimes Travel => field ??= new TravelTimes((CourseProblem)problem);

    public Obstacle? In(int e, int period, EventTime time) =>
        problem.Rooms.IsEmpty || problem.Events[e].LeastRooms == 0 ? null : TooFewFreeRooms(e, period, time);

    private IEnumerable<int> OpenRooms(int e, int period) =>
        from room in survey.Openings.Rooms[e]
        where !problem.Covered(e, period).Any(covered => survey.Openings.IsClosed(covered, room))
        select room;

    private Obstacle? TooFewFreeRooms(int e, int period, EventTime time)
    {
        bool IsFree(int room) => !bookingsOfRoom[room].Any(booking => booking.Any(user => wouldMeet(time, user.Event)));

        var open = OpenRooms(e, period).ToList();
        if (!Suffice(e, open))
        {
            return new Obstacle("no room that is open seats ", $"its {Count(problem.SeatsNeeded(e), "student")}");
        }

        var free = open.FindAll(IsFree);
        if (!Suffice(e, free))
        {
            var needed = problem.Events[e].LeastRooms;
            return needed == 1 ? new Obstacle(Taken, "") : new Obstacle("too few are free for its ", Count(needed, "room"));
        }

        foreach (var rule in rulesOn[e])
        {
            free.RemoveAll(room => Forbids(rule, e, period, room));
            if (!Suffice(e, free))
            {
                return new Obstacle("any free room would break ", rule.Describe(problem));
            }
        }

        return null;
    }

    /// <param name="rooms">Smallest first.</param>
    private bool Suffice(int e, List<int> rooms)
    {
        var needed = problem.Events[e].LeastRooms;
        var seats = rooms.TakeLast(needed).Sum(room => (long)problem.Rooms[room].Seats);
        return rooms.Count >= needed && (!problem.MustSeatEveryone || seats >= problem.SeatsNeeded(e));
    }

    /// <summary>Whether a rule keeps an event from a room, whatever other rooms it would have.</summary>
    private bool Forbids(Pair rule, int e, int period, int room)
    {
        var needed = problem.Events[e].LeastRooms;
        if (timetable[rule.PartnerOf(e)] is not { } partner || (needed > 1 && rule.Kind == PairKinds.SameAttendees))
        {
            return false;
        }

        if (rule.Kind == PairKinds.SameRoom && !partner.Rooms.IsEmpty)
        {
            return partner.Rooms.Length != needed || !partner.Rooms.Any(seating => seating.Room == room);
        }

        var own = new Placement(period, [new Seating(room, 0)]);
        return !(e == rule.First ? rule.Holds(problem, own, partner, Travel) : rule.Holds(problem, partner, own, Travel));
    }
}
