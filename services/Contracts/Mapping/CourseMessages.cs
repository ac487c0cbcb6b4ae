using Timetabling.Model;
using Timetabling.Model.Fuzzy;

namespace Timetabling.Contracts.Mapping;

/// <summary>A week of courses as a message. <see cref="CourseReader"/> is the way back.</summary>
internal static class CourseMessages
{
    public static V1.CourseProblem Of(CourseProblem problem) => Of(problem, new TimeLists(problem));

    private static V1.CourseProblem Of(CourseProblem problem, TimeLists times) =>
        new()
        {
            Events = { problem.CourseEvents.Select((meeting, e) => Of(problem, meeting, times.IdOfEvent(e))) },
            TimeLists = { times.Messages },
            TermWeeks = problem.TermWeeks,
            AveragedCostStep = problem.AveragedCostStep == 1 ? 0 : problem.AveragedCostStep,
            Periods = { ScheduleMessages.PeriodsOf(problem) },
            // Monday is left unsaid, so that data imported again gives the same bytes, and no new revision.
            FirstWeekday = problem.FirstWeekday == 0 ? V1.Weekday.Unspecified : ScheduleMessages.WeekdayOf(problem.FirstWeekday),
            Rooms = { problem.Rooms.Select(ScheduleMessages.ToMessage) },
            Courses =
            {
                problem.Courses.Select(course => new V1.Course
                {
                    Id = course.Id,
                    MinDays = course.MinDays,
                    DaysApart = course.DaysApart is { } apart
                        ? new V1.DaysApart { Least = apart.Least, Most = apart.Most }
                        : null,
                    Students = { course.Students.Select(student => problem.Students[student]) },
                }),
            },
            Teachers = { problem.Teachers.Select(teacher => new V1.Teacher { Id = teacher.Id, Hours = Of(teacher.Hours) }) },
            Groups =
            {
                problem
                    .GroupSizes.Select((size, student) => new V1.Group { Id = problem.Students[student], Size = size })
                    .Where(group => group.Size != 1),
            },
            Cohorts =
            {
                problem
                    .Cohorts.OrderBy(cohort => cohort.Key, StringComparer.Ordinal)
                    .Select(cohort => new V1.Cohort
                    {
                        Id = cohort.Key,
                        Students = { cohort.Value.Select(s => problem.Students[s]) },
                    }),
            },
            Preferences = { problem.Preferences.Select(preference => Of(problem, preference)) },
            Journeys =
            {
                problem.Journeys.Select(journey => new V1.Journey
                {
                    FromBuilding = journey.From,
                    ToBuilding = journey.To,
                    UsualMinutes = journey.Usual,
                    FastestMinutes = journey.Fastest,
                }),
            },
            Weights = WeightMessages.Of(problem.Weights),
        };

    private static V1.CourseEvent Of(CourseProblem problem, CourseEvent meeting, string timeList)
    {
        var message = new V1.CourseEvent
        {
            Id = meeting.Id,
            Students = { meeting.Students.Select(student => problem.Students[student]) },
            Title = meeting.Title,
            Course = meeting.Course is { } course ? problem.Courses[course].Id : "",
            Kind = meeting.Kind,
            Length = meeting.Length,
            Teachers = { meeting.Teachers.Select(teacher => problem.Teachers[teacher].Id) },
            TeachersNeeded = meeting.TeachersNeeded,
            Weeks = { ScheduleMessages.NumbersOf(meeting.Weeks) },
            Departments = { meeting.Departments },
            Features = { meeting.Features },
            TimeList = timeList,
            ListedRooms =
            {
                meeting.ListedRooms.Select(listed => new V1.ListedRoom
                {
                    Room = problem.Rooms[listed.Position].Id,
                    Penalty = listed.Penalty,
                }),
            },
            OneOf = meeting.OneOf,
            Configuration = meeting.Configuration,
            Parent = meeting.Parent is { } parent ? problem.Events[parent].Id : "",
            AlsoListedAs = { meeting.AlsoListedAs },
        };

        // A section that is given no size needs a seat for whoever is put in it.
        if (meeting.Seats is not null || !meeting.IsSection)
        {
            message.Seats = meeting.Size;
        }

        if (meeting.RoomsNeeded != 1)
        {
            message.RoomsNeeded = meeting.RoomsNeeded;
        }

        if (meeting.Limit is { } limit)
        {
            message.Limit = limit;
        }

        return message;
    }

    private static V1.WeeklyHours? Of(WeeklyHours? hours) =>
        hours switch
        {
            null => null,
            { Ideal: { } ideal } => new()
            {
                LeastMinutes = hours.Least,
                IdealMinutes = ideal,
                MostMinutes = hours.Most,
            },
            _ => new() { LeastMinutes = hours.Least, MostMinutes = hours.Most },
        };

    private static V1.PreferredTime Of(CourseProblem problem, PreferredTime preference)
    {
        static string Clock(int minutes) =>
            minutes >= TimeSpan.MinutesPerDay ? "" : ScheduleMessages.Text(default(TimeOnly).AddMinutes(minutes));

        var message = preference.Teacher is { } teacher
            ? new V1.PreferredTime { Teacher = problem.Teachers[teacher].Id }
            : new V1.PreferredTime { Event = problem.Events[preference.Event!.Value].Id };
        message.Weekdays.Add(preference.Days.Select(ScheduleMessages.WeekdayOf));
        message.Start = Clock(preference.From);
        message.End = Clock(preference.To);
        message.ToleranceMinutes = preference.Tolerance;
        return message;
    }
}
