using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Courses;

/// <summary>A generated department as the tables that an officer would bring.</summary>
internal static class CourseProblemSheets
{
    public static IEnumerable<OutputTable> Of(CourseProblem problem)
    {
        var allowed = problem.Rules.OfType<PinnedRoom>().ToDictionary(pin => pin.Event, pin => pin.Rooms);
        var cohortOf = problem
            .Cohorts.SelectMany(cohort => cohort.Value, (cohort, student) => (student, cohort.Key))
            .ToDictionary();
        string Time(int minutes) => $"{TimeOnly.MinValue.AddMinutes(minutes):HH:mm}";
        string Teachers(IEnumerable<int> teachers) => string.Join("; ", teachers.Select(teacher => problem.Teachers[teacher].Id));

        OutputTable[] tables =
        [
            new(
                "events",
                ["event", "course", "kind", "length", "teachers", "teachers_needed", "rooms", "features"],
                problem.CourseEvents.Select(
                    (meeting, e) =>
                        new object?[]
                        {
                            meeting.Id,
                            problem.Courses[meeting.Course!.Value].Id,
                            meeting.Kind,
                            meeting.Length,
                            Teachers(meeting.Teachers),
                            meeting.TeachersNeeded,
                            string.Join("; ", allowed.GetValueOrDefault(e, []).Select(room => problem.Rooms[room].Id)),
                            string.Join("; ", meeting.Features),
                        }
                )
            ),
            new(
                "enrolments",
                [cohortOf.Count > 0 ? "group" : "student", "event"],
                problem
                    .EventsByStudent()
                    .SelectMany(
                        (events, student) => events.Select(e => new object?[] { problem.Students[student], problem.Events[e].Id })
                    )
            ),
            new(
                "groups",
                ["group", "size", "part_of"],
                cohortOf
                    .Keys.Order()
                    .Select(student => new object?[] { problem.Students[student], problem.HeadCount(student), cohortOf[student] })
            ),
            new(
                "periods",
                ["day", "start", "minutes"],
                problem.Periods.Select(
                    (period, p) => new object?[] { problem.DayName(p), $"{period.Start:HH:mm}", period.Minutes }
                )
            ),
            new(
                "rooms",
                ["room", "seats", "building", "features"],
                problem.Rooms.Select(room =>
                    new object?[] { room.Id, room.Seats, room.Building, string.Join("; ", room.Features) }
                )
            ),
            new(
                "teachers",
                ["teacher", "min_hours", "ideal_hours", "max_hours"],
                problem.Teachers.Select(teacher =>
                    new object?[] { teacher.Id, teacher.Hours!.Least / 60, teacher.Hours.Ideal / 60, teacher.Hours.Most / 60 }
                )
            ),
            new(
                "preferences",
                ["teacher", "start", "end"],
                problem.Preferences.Select(wish =>
                    new object?[] { Teachers([wish.Teacher!.Value]), Time(wish.From), Time(wish.To) }
                )
            ),
            new(
                "travel",
                ["from", "to", "minutes"],
                problem.Journeys.Select(journey => new object?[] { journey.From, journey.To, journey.Usual })
            ),
            RuleRows.Of(problem, problem.Rules.Where(rule => rule is not PinnedRoom)),
        ];
        return tables.Where(table => table.Rows.Any());
    }
}
