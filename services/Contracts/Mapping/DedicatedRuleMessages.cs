using Timetabling.Model;
using Timetabling.Model.Rules;
using Kind = Timetabling.V1.Rule.KindOneofCase;
using RelationMessage = Timetabling.V1.PairRule.Types.Relation;

namespace Timetabling.Contracts.Mapping;

/// <summary>The kinds of rule that have messages of their own. No more are added: a new kind travels as a general rule.</summary>
internal static class DedicatedRuleMessages
{
    private static readonly Dictionary<Relation, RelationMessage> Relations = Enum.GetValues<Relation>()
        .ToDictionary(relation => relation, relation => Enum.Parse<RelationMessage>(relation.ToString()));

    /// <summary>Null if the rule's kind has no message of its own.</summary>
    public static V1.Rule? Of(ProblemRule rule, Problem problem)
    {
        string Event(int e) => problem.Events[e].Id;
        string Room(int room) => problem.Rooms[room].Id;
        string Student(int student) => problem.Students[student];

        return rule switch
        {
            PinnedPeriod pin => new() { PinnedPeriod = new() { Event = Event(pin.Event), Periods = { pin.Periods } } },
            PinnedRoom pin => new() { PinnedRoom = new() { Event = Event(pin.Event), Rooms = { pin.Rooms.Select(Room) } } },
            UnavailablePeriods bar => new()
            {
                UnavailablePeriods = new() { Events = { bar.Events.Select(Event) }, Periods = { bar.Periods } },
            },
            UnavailableRoom bar => new() { UnavailableRoom = new() { Room = Room(bar.Room), Periods = { bar.Periods } } },
            UnavailableTeacher bar => new()
            {
                UnavailableTeacher = new() { Teacher = problem.AllTeachers[bar.Teacher].Id, Periods = { bar.Periods } },
            },
            LoadLimit limit => new()
            {
                LoadLimit = new() { Most = limit.Most, Days = limit.Days, Students = { limit.Students.Select(Student) } },
            },
            PairRule pair => new()
            {
                Pair = new() { Relation = Relations[pair.Relation], First = Event(pair.First), Second = Event(pair.Second) },
            },
            _ => null,
        };
    }

    public static ProblemRule Read(V1.Rule rule, ProblemIds ids, Field at) =>
        rule.KindCase switch
        {
            Kind.PinnedPeriod => new PinnedPeriod(
                ids.Events.Find(rule.PinnedPeriod.Event, at["pinned_period.event"]),
                at["pinned_period.periods"].Periods(rule.PinnedPeriod.Periods, ids.Problem)
            ),
            Kind.PinnedRoom => new PinnedRoom(
                ids.Events.Find(rule.PinnedRoom.Event, at["pinned_room.event"]),
                ids.Rooms.FindAll(rule.PinnedRoom.Rooms, at["pinned_room.rooms"])
            ),
            Kind.UnavailablePeriods => new UnavailablePeriods(
                ids.Events.FindAll(rule.UnavailablePeriods.Events, at["unavailable_periods.events"]),
                at["unavailable_periods.periods"].Periods(rule.UnavailablePeriods.Periods, ids.Problem)
            ),
            Kind.UnavailableRoom => new UnavailableRoom(
                ids.Rooms.Find(rule.UnavailableRoom.Room, at["unavailable_room.room"]),
                at["unavailable_room.periods"].Periods(rule.UnavailableRoom.Periods, ids.Problem)
            ),
            Kind.UnavailableTeacher => new UnavailableTeacher(
                ids.Teachers.Find(rule.UnavailableTeacher.Teacher, at["unavailable_teacher.teacher"]),
                at["unavailable_teacher.periods"].Periods(rule.UnavailableTeacher.Periods, ids.Problem)
            ),
            Kind.LoadLimit => ReadLoadLimit(rule.LoadLimit, ids, at["load_limit"]),
            Kind.Pair => ReadPair(rule.Pair, ids.Events, at["pair"]),
            _ => throw at.Fault("it does not say what it asks. Give one kind of rule, such as pinned_period."),
        };

    private static LoadLimit ReadLoadLimit(V1.LoadLimit limit, ProblemIds ids, Field at)
    {
        GeneralRuleMessages.EnsureIsFor(LoadLimitKind.Instance, ids.Problem, at);
        var most = at["most"].Within(limit.Most, 1, Limits.Periods);

        // A field that is left out reads as 0, and means one day.
        var days = Math.Max(1, at["days"].Within(limit.Days, 0, LoadLimit.MostDays));
        return new LoadLimit(most, days, ids.Students.FindAll(limit.Students, at["students"]));
    }

    private static PairRule ReadPair(V1.PairRule pair, Ids events, Field at)
    {
        var first = events.Find(pair.First, at["first"]);
        var second = events.Find(pair.Second, at["second"]);
        if (!Relations.ContainsValue(pair.Relation))
        {
            throw at["relation"].Fault("say how the two are related.");
        }

        if (first == second)
        {
            throw at["second"].Fault("it is the same as the first. Name another event.");
        }

        return new PairRule(Relations.First(known => known.Value == pair.Relation).Key, first, second);
    }
}
