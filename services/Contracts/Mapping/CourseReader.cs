using Timetabling.Model;
using Timetabling.Model.Fuzzy;

namespace Timetabling.Contracts.Mapping;

/// <summary>Checks a week of courses, and turns its ids into positions.</summary>
internal sealed class CourseReader(V1.CourseProblem message, Ids students, Field root)
{
    private const int Day = (int)TimeSpan.MinutesPerDay;
    private const int Week = Limits.DaysInAWeek * Day;

    private readonly Ids events = new("event", message.Events.Select(e => e.Id), root["events"]);
    private readonly Ids courses = new("course", message.Courses.Select(course => course.Id), root["courses"]);
    private readonly Ids teachers = new("teacher", message.Teachers.Select(teacher => teacher.Id), root["teachers"]);
    private readonly Ids rooms = new("room", message.Rooms.Select(room => room.Id), root["rooms"]);
    private readonly Ids timeLists = new("time list", message.TimeLists.Select(list => list.Id), root["time_lists"]);

    public CourseProblem Read()
    {
        var sizes = GroupSizes();
        Ids.EnsureDistinct("cohort", message.Cohorts.Select(cohort => cohort.Id), root["cohorts"]);
        var firstWeekday =
            message.FirstWeekday == V1.Weekday.Unspecified
                ? 0
                : ScheduleMessages.DayOf(message.FirstWeekday, root["first_weekday"]);
        var times = root["time_lists"]
            .Each(message.TimeLists, Limits.Events, (list, at) => TimeLists.Read(list, message.Periods.Count, at));
        var needsNoRooms = message.Events.Count > 0 && message.Events.All(e => e is { HasRoomsNeeded: true, RoomsNeeded: 0 });
        var problem = new CourseProblem
        {
            CourseEvents = root["events"].Each(message.Events, Limits.Events, (meeting, at) => Read(meeting, sizes, times, at)),
            Students = students.All,
            GroupSizes = [.. sizes],
            FirstWeekday = firstWeekday,
            Periods = WeekReader.Read(message.Periods, firstWeekday, root["periods"]),
            TermWeeks = root["term_weeks"].Within(message.TermWeeks, 0, Weeks.Last),
            AveragedCostStep = Math.Max(1, root["averaged_cost_step"].Within(message.AveragedCostStep, 0, Limits.Weight)),
            Rooms = ScheduleMessages.ReadRooms(message.Rooms, root["rooms"], least: needsNoRooms ? 0 : 1),
            Courses = root["courses"].Each(message.Courses, Limits.Events, Read),
            Teachers = root["teachers"].Each(message.Teachers, Limits.Teachers, Read),
            Cohorts = root["cohorts"]
                .Each(message.Cohorts, Limits.Students, (cohort, at) =>
                    KeyValuePair.Create(cohort.Id, students.FindAll(cohort.Students, at["students"]))
                )
                .ToImmutableDictionary(),
            Preferences = root["preferences"].Each(message.Preferences, Limits.Rules, Read),
            Journeys = root["journeys"].Each(message.Journeys, Limits.Rules, Read),
        };
        SectionChecks.Ensure(problem, root);
        var walks = new HashSet<(string, string)>();
        foreach (var (i, journey) in problem.Journeys.Index())
        {
            if (walks.Contains((journey.To, journey.From)) || !walks.Add((journey.From, journey.To)))
            {
                var at = root["journeys"][i];
                throw at.Fault("these buildings are already listed. A journey takes as long either way: keep one.");
            }
        }

        return problem with
        {
            Weights = message.Weights is null
                ? CourseWeights.UsualFor(problem)
                : WeightMessages.Read(message.Weights, root["weights"]),
        };
    }

    private Course Read(V1.Course course, Field at)
    {
        var apart = course.DaysApart is { } days
            ? new DaysApart(
                at["days_apart.least"].Within(days.Least, 0, Limits.DaysInAWeek),
                at["days_apart.most"].Within(days.Most, days.Least, Limits.DaysInAWeek)
            )
            : null;
        return new Course(course.Id, at["min_days"].Within(course.MinDays, 0, Limits.Periods), apart)
        {
            Students = [.. students.FindAll(course.Students, at["students"]).Order()],
        };
    }

    private static Teacher Read(V1.Teacher teacher, Field at)
    {
        if (teacher.Hours is not { } hours)
        {
            return new Teacher(teacher.Id);
        }

        // A table with only ideal hours allows twice as many, which may be more than a week has.
        var least = at["hours.least_minutes"].Within(hours.LeastMinutes, 0, Week);
        var most = at["hours.most_minutes"].Within(hours.MostMinutes, least, 2 * Week);
        int? ideal = hours.HasIdealMinutes ? at["hours.ideal_minutes"].Within(hours.IdealMinutes, least, most) : null;
        return new Teacher(teacher.Id, new WeeklyHours(least, ideal, most));
    }

    private static Journey Read(V1.Journey journey, Field at)
    {
        var usual = at["usual_minutes"].Within(journey.UsualMinutes, 0, Day);
        var fastest = at["fastest_minutes"].Optional(journey.HasFastestMinutes, journey.FastestMinutes, usual);

        // Unless the message says otherwise, hurrying saves a quarter of the time, as in a travel table.
        return new Journey(journey.FromBuilding, journey.ToBuilding, fastest ?? usual * 3 / 4, usual);
    }

    private int[] GroupSizes()
    {
        Ids.EnsureDistinct("group", message.Groups.Select(group => group.Id), root["groups"]);
        int[] sizes = [.. students.All.Select(_ => 1)];
        foreach (var (i, group) in message.Groups.Index())
        {
            var at = root["groups"][i];
            var student = students.Find(group.Id, at["id"]);
            sizes[student] = at["size"].Within(group.Size, 0, Limits.Students);
        }

        return sizes;
    }

    private CourseEvent Read(V1.CourseEvent meeting, int[] sizes, ImmutableArray<ImmutableArray<Allowed>> times, Field at)
    {
        var attending = students.FindAll(meeting.Students, at["students"]);
        var candidates = teachers.FindAll(meeting.Teachers, at["teachers"]);
        var most = Math.Min(candidates.Length, Limits.TeachersOfAnEvent);
        var needed = at["teachers_needed"].Optional(meeting.HasTeachersNeeded, meeting.TeachersNeeded, most) ?? Math.Min(most, 1);
        if (meeting is { TimeList: not "", Length: > 1 })
        {
            throw at["length"].Fault("an event with a time_list lasts for one of those times. Clear the length.");
        }

        var read = new CourseEvent
        {
            Id = meeting.Id,
            Students = attending,
            Title = meeting.Title,
            Course = meeting.Course == "" ? null : courses.Find(meeting.Course, at["course"]),
            Kind = meeting.Kind.ToLowerInvariant(),
            Length = Math.Max(1, at["length"].Within(meeting.Length, 0, CourseProblem.MaxPeriodsInADay)),
            Seats = at["seats"].Optional(meeting.HasSeats, meeting.Seats, Limits.Students),
            Teachers = needed == 0 ? [] : candidates,
            TeachersNeeded = needed,
            Weeks = ScheduleMessages.ReadWeeks(meeting.Weeks, at["weeks"]),
            Departments = [.. meeting.Departments],
            Features = [.. meeting.Features],
            Times = meeting.TimeList == "" ? [] : times[timeLists.Find(meeting.TimeList, at["time_list"])],
            ListedRooms = Read(meeting.ListedRooms, at["listed_rooms"]),
            RoomsNeeded = at["rooms_needed"].Optional(meeting.HasRoomsNeeded, meeting.RoomsNeeded, Limits.RoomsOfAnEvent) ?? 1,
            OneOf = meeting.OneOf,
            Configuration = meeting.Configuration,
            Parent = meeting.Parent == "" ? null : events.Find(meeting.Parent, at["parent"]),
            Limit = at["limit"].Optional(meeting.HasLimit, meeting.Limit, Limits.Students),
            AlsoListedAs = [.. meeting.AlsoListedAs],
        };
        var people = (int)Math.Min(attending.Sum(student => (long)sizes[student]), Limits.Students);
        return read.IsSection ? read : read with { Seats = read.Seats ?? people };
    }

    private ImmutableArray<Allowed> Read(IReadOnlyList<V1.ListedRoom> listed, Field list)
    {
        Allowed ReadOne(V1.ListedRoom room, Field at) =>
            new(rooms.Find(room.Room, at["room"]), at["penalty"].Within(room.Penalty, 0, Limits.Weight));

        var allowed = list.Each(listed, Limits.Rooms, ReadOne);
        Ids.EnsureDistinct("room", listed.Select(room => room.Room), list);
        return [.. allowed.OrderBy(room => room.Position)];
    }

    private PreferredTime Read(V1.PreferredTime wish, Field at)
    {
        int Minutes(string text, string name, int otherwise) =>
            text == "" ? otherwise : (int)at[name].Time(text).ToTimeSpan().TotalMinutes;

        var from = Minutes(wish.Start, "start", 0);
        var to = Minutes(wish.End, "end", Day);
        var days = at["weekdays"].Each(wish.Weekdays, Limits.DaysInAWeek, ScheduleMessages.DayOf, least: 1);
        if (to <= from)
        {
            throw at["end"].Fault("it is not after the start. Use the 24-hour clock.");
        }

        var tolerance = at["tolerance_minutes"].Within(wish.ToleranceMinutes, 0, Day);
        var preference = new PreferredTime(days, from, to, tolerance);
        if (wish.HasTeacher)
        {
            return preference with { Teacher = teachers.Find(wish.Teacher, at["teacher"]) };
        }

        if (wish.HasEvent)
        {
            return preference with { Event = events.Find(wish.Event, at["event"]) };
        }

        throw at.Fault("it does not say whose preference this is. Give a teacher or an event.");
    }
}
