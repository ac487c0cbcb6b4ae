using Timetabling.Model;
using Timetabling.Model.Fuzzy;

namespace Timetabling.Contracts.Mapping;

/// <summary>Checks a week of courses, and turns its ids into positions.</summary>
internal sealed class CourseReader(V1.CourseProblem message, Ids students, Field root)
{
    private const int Day = (int)TimeSpan.MinutesPerDay;
    private const int Week = 7 * Day;

    private readonly Ids events = new("event", message.Events.Select(e => e.Id), root["events"]);
    private readonly Ids courses = new("course", message.Courses.Select(course => course.Id), root["courses"]);
    private readonly Ids teachers = new("teacher", message.Teachers.Select(teacher => teacher.Id), root["teachers"]);

    public CourseProblem Read()
    {
        var sizes = GroupSizes();
        _ = new Ids("cohort", message.Cohorts.Select(cohort => cohort.Id), root["cohorts"]);
        var firstWeekday =
            message.FirstWeekday == V1.Weekday.Unspecified
                ? 0
                : ScheduleMessages.DayOf(message.FirstWeekday, root["first_weekday"]);
        var problem = new CourseProblem
        {
            CourseEvents = root["events"].Each(message.Events, Limits.Events, (own, at) => Read(own, sizes, at)),
            Students = students.All,
            GroupSizes = [.. sizes],
            FirstWeekday = firstWeekday,
            Periods = Periods(firstWeekday),
            Rooms = ScheduleMessages.ReadRooms(message.Rooms, root["rooms"], least: 1),
            Courses = root["courses"].Each(message.Courses, Limits.Events, Read),
            Teachers = root["teachers"].Each(message.Teachers, Limits.Teachers, Read),
            Cohorts = root["cohorts"]
                .Each(message.Cohorts, Limits.Students, (own, at) =>
                    KeyValuePair.Create(own.Id, students.FindAll(own.Students, at["students"]))
                )
                .ToImmutableDictionary(),
            Preferences = root["preferences"].Each(message.Preferences, Limits.Rules, Read),
            Journeys = root["journeys"].Each(message.Journeys, Limits.Rules, Read),
        };
        var walks = new HashSet<(string, string)>();
        foreach (var (i, journey) in problem.Journeys.Index())
        {
            if (walks.Contains((journey.To, journey.From)) || !walks.Add((journey.From, journey.To)))
            {
                throw root["journeys"]
                    [i]
                    .Fault("these buildings are already listed. A journey takes as long either way: keep one.");
            }
        }

        return problem with
        {
            Weights = message.Weights is null
                ? CourseWeights.UsualFor(problem)
                : WeightMessages.Read(message.Weights, root["weights"]),
        };
    }

    private static Course Read(V1.Course course, Field at)
    {
        var apart = course.DaysApart is { } days
            ? new DaysApart(
                at["days_apart.least"].Within(days.Least, 0, 7),
                at["days_apart.most"].Within(days.Most, days.Least, 7)
            )
            : null;
        return new Course(course.Id, at["min_days"].Within(course.MinDays, 0, Limits.Periods), apart);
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
        return new Journey(journey.FromBuilding, journey.ToBuilding, fastest ?? usual * 3 / 4, usual);
    }

    private int[] GroupSizes()
    {
        _ = new Ids("group", message.Groups.Select(group => group.Id), root["groups"]);
        int[] sizes = [.. students.All.Select(_ => 1)];
        foreach (var (i, group) in message.Groups.Index())
        {
            sizes[students.Find(group.Id, root["groups"][i]["id"])] = root["groups"]
                [i]["size"]
                .Within(group.Size, 0, Limits.Students);
        }

        return sizes;
    }

    private ImmutableArray<Period> Periods(int firstWeekday)
    {
        var periods = ScheduleMessages.ReadPeriods(message.Periods, null, root["periods"], firstWeekday);
        periods =
        [
            .. periods.Select((own, i) => i > 0 && periods[i - 1].Day == own.Day ? own : own with { FollowsBreak = false }),
        ];
        return periods
            .GroupBy(own => own.Day)
            .Any(day => day.Sum(own => own.FollowsBreak ? 2 : 1) > CourseProblem.MaxPeriodsInADay)
            ? throw root["periods"]
                .Fault(
                    $"a day has more than the limit of {CourseProblem.MaxPeriodsInADay} periods and breaks. Use longer periods."
                )
            : periods;
    }

    private CourseEvent Read(V1.CourseEvent own, int[] sizes, Field at)
    {
        var (attending, candidates) = (
            students.FindAll(own.Students, at["students"]),
            teachers.FindAll(own.Teachers, at["teachers"])
        );
        var most = Math.Min(candidates.Length, Limits.TeachersOfAnEvent);
        var needed = at["teachers_needed"].Optional(own.HasTeachersNeeded, own.TeachersNeeded, most) ?? Math.Min(most, 1);
        var weeks = at["weeks"].Each(own.Weeks, Weeks.Last, (week, item) => item.Within(week, 1, Weeks.Last));
        return new CourseEvent
        {
            Id = own.Id,
            Students = attending,
            Title = own.Title,
            Course = own.Course == "" ? null : courses.Find(own.Course, at["course"]),
            Kind = own.Kind.ToLowerInvariant(),
            Length = Math.Max(1, at["length"].Within(own.Length, 0, CourseProblem.MaxPeriodsInADay)),
            Seats = at["seats"].Optional(own.HasSeats, own.Seats, Limits.Students)
                ?? (int)Math.Min(attending.Sum(student => (long)sizes[student]), Limits.Students),
            Teachers = needed == 0 ? [] : candidates,
            TeachersNeeded = needed,
            Weeks = weeks.IsEmpty ? Weeks.Every : Weeks.Of(weeks),
            Departments = [.. own.Departments],
            Features = [.. own.Features],
        };
    }

    private PreferredTime Read(V1.PreferredTime wish, Field at)
    {
        int Minutes(string text, string name, int otherwise) =>
            text == "" ? otherwise : (int)at[name].Time(text).ToTimeSpan().TotalMinutes;

        var (from, to) = (Minutes(wish.Start, "start", 0), Minutes(wish.End, "end", Day));
        var preference = new PreferredTime(
            at["weekdays"].Each(wish.Weekdays, 7, ScheduleMessages.DayOf, least: 1),
            from,
            to > from ? to : throw at["end"].Fault("it is not after the start. Use the 24-hour clock."),
            at["tolerance_minutes"].Within(wish.ToleranceMinutes, 0, Day)
        );
        return wish.HasTeacher ? preference with { Teacher = teachers.Find(wish.Teacher, at["teacher"]) }
            : wish.HasEvent ? preference with { Event = events.Find(wish.Event, at["event"]) }
            : throw at.Fault("it does not say whose preference this is. Give a teacher or an event.");
    }
}
