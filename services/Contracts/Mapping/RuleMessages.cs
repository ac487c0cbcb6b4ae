using Timetabling.Model;
using Timetabling.Model.Rules;
using Kind = Timetabling.V1.Rule.KindOneofCase;
using RelationMessage = Timetabling.V1.PairRule.Types.Relation;

namespace Timetabling.Contracts.Mapping;

public static class RuleMessages
{
    private const int MostDays = 366;

    private static readonly Dictionary<Relation, RelationMessage> Relations = Enum.GetValues<Relation>()
        .ToDictionary(relation => relation, relation => Enum.Parse<RelationMessage>(relation.ToString()));

    public static V1.Rule ToMessage(this ProblemRule rule, Problem problem)
    {
        string Event(int e) => problem.Events[e].Id;
        string Room(int room) => problem.Rooms[room].Id;

        V1.Rule message = rule switch
        {
            PinnedPeriod pin => new()
            {
                PinnedPeriod = new() { Event = Event(pin.Event), Periods = { pin.Periods } },
            },
            PinnedRoom pin => new()
            {
                PinnedRoom = new() { Event = Event(pin.Event), Rooms = { pin.Rooms.Select(Room) } },
            },
            UnavailablePeriods bar => new()
            {
                UnavailablePeriods = new() { Events = { bar.Events.Select(Event) }, Periods = { bar.Periods } },
            },
            UnavailableRoom bar => new()
            {
                UnavailableRoom = new() { Room = Room(bar.Room), Periods = { bar.Periods } },
            },
            UnavailableTeacher bar => new()
            {
                UnavailableTeacher = new() { Teacher = problem.NameTeachers([bar.Teacher]), Periods = { bar.Periods } },
            },
            LoadLimit limit => new()
            {
                LoadLimit = new()
                {
                    Most = limit.Most,
                    Days = limit.Days,
                    Students = { limit.Students.Select(s => problem.Students[s]) },
                },
            },
            OwnRooms group => new() { OwnRooms = new() { Exams = { group.Exams.Select(Event) } } },
            PairRule pair => new()
            {
                Pair = new()
                {
                    Relation = Relations[pair.Relation],
                    First = Event(pair.First),
                    Second = Event(pair.Second),
                },
            },
            _ => throw new ArgumentException("Unknown kind of rule.", nameof(rule)),
        };
        message.Source = rule.Source;
        if (rule.Weight is { } weight)
        {
            message.Weight = weight;
        }

        return message;
    }

    /// <param name="path">Where the list is, for errors.</param>
    public static ImmutableArray<ProblemRule> ToModel(this IReadOnlyList<V1.Rule> messages, Problem problem, string path)
    {
        var (events, rooms, teachers) = (Ids.OfEvents(problem), Ids.OfRooms(problem), Ids.OfTeachers(problem));
        var students = new Lazy<Ids>(() => new Ids("student", problem.Students));

        ProblemRule Read(V1.Rule rule, Field at) =>
            rule.KindCase switch
            {
                Kind.PinnedPeriod => new PinnedPeriod(
                    events.Find(rule.PinnedPeriod.Event, at["pinned_period.event"]),
                    at["pinned_period.periods"].Periods(rule.PinnedPeriod.Periods, problem)
                ),
                Kind.PinnedRoom => new PinnedRoom(
                    events.Find(rule.PinnedRoom.Event, at["pinned_room.event"]),
                    rooms.FindAll(rule.PinnedRoom.Rooms, at["pinned_room.rooms"])
                ),
                Kind.UnavailablePeriods => new UnavailablePeriods(
                    events.FindAll(rule.UnavailablePeriods.Events, at["unavailable_periods.events"]),
                    at["unavailable_periods.periods"].Periods(rule.UnavailablePeriods.Periods, problem)
                ),
                Kind.UnavailableRoom => new UnavailableRoom(
                    rooms.Find(rule.UnavailableRoom.Room, at["unavailable_room.room"]),
                    at["unavailable_room.periods"].Periods(rule.UnavailableRoom.Periods, problem)
                ),
                Kind.UnavailableTeacher => new UnavailableTeacher(
                    teachers.Find(rule.UnavailableTeacher.Teacher, at["unavailable_teacher.teacher"]),
                    at["unavailable_teacher.periods"].Periods(rule.UnavailableTeacher.Periods, problem)
                ),
                Kind.LoadLimit when problem is not ExamProblem => throw at["load_limit"]
                    .Fault("this rule is for exams only. Remove it."),
                Kind.LoadLimit => new LoadLimit(
                    at["load_limit.most"].Within(rule.LoadLimit.Most, 1, Limits.Periods),
                    Math.Max(1, at["load_limit.days"].Within(rule.LoadLimit.Days, 0, MostDays)),
                    students.Value.FindAll(rule.LoadLimit.Students, at["load_limit.students"])
                ),
                Kind.OwnRooms when problem is not ExamProblem => throw at["own_rooms"]
                    .Fault("this rule is for exams only. Remove it."),
                Kind.OwnRooms when rule.HasWeight => throw at["weight"].Fault("own_rooms is always hard. Clear the weight."),
                Kind.OwnRooms => new OwnRooms(events.FindAll(rule.OwnRooms.Exams, at["own_rooms.exams"])),
                Kind.Pair => ReadPair(rule.Pair, events, at["pair"]),
                _ => throw at.Fault("it does not say what it asks. Give one kind of rule, such as pinned_period."),
            };

        return new Field(path).Each(messages, Limits.Rules, (rule, at) =>
            Read(rule, at) with
            {
                Weight = at["weight"].Optional(rule.HasWeight, rule.Weight, Limits.Weight),
                Source = rule.Source,
            }
        );
    }

    private static PairRule ReadPair(V1.PairRule pair, Ids events, Field at)
    {
        var (first, second) = (events.Find(pair.First, at["first"]), events.Find(pair.Second, at["second"]));
        return !Relations.ContainsValue(pair.Relation) ? throw at["relation"].Fault("say how the two are related.")
            : first == second ? throw at["second"].Fault("it is the same as the first. Name another event.")
            : new PairRule(Relations.First(known => known.Value == pair.Relation).Key, first, second);
    }
}
