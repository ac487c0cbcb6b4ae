using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring;

internal static class BrokenAvailability
{
    private static readonly Rule OfPeriod = new("unavailable_period", "Held in a period that is ruled out");
    private static readonly Rule OfRoom = new("unavailable_room", "Held in a room that is unavailable");
    private static readonly Rule OfTeacher = new("unavailable_teacher", "Taught by a teacher who is unavailable");

    public static IEnumerable<Check> Apply(Problem problem, Timetable timetable)
    {
        var held = problem.Bookings(timetable).ToDictionary(booking => booking.Key);
        var taught = timetable
            .Placed.SelectMany(placed => placed.At.Teachers, (placed, teacher) => (placed, teacher))
            .ToLookup(x => x.teacher, x => x.placed);
        return
        [
            Check.Stated<UnavailablePeriods>(OfPeriod, problem.Rules, rule =>
                from e in rule.Events
                where timetable[e] is { } at && problem.Covered(e, at.Period).Any(rule.Periods.Contains)
                select Violation.Of(OfPeriod, e)
            ),
            Check.Stated<UnavailableRoom>(OfRoom, problem.Rules, rule =>
                from period in rule.Periods
                where held.ContainsKey((period, rule.Room))
                from booked in held[(period, rule.Room)]
                select Violation.Of(OfRoom, booked.Event) with
                {
                    Room = rule.Room,
                }
            ),
            Check.Stated<UnavailableTeacher>(OfTeacher, problem.Rules, rule =>
                from placed in taught[rule.Teacher]
                from period in problem.Covered(placed.Event, placed.At.Period).Intersect(rule.Periods)
                select Violation.Of(OfTeacher, placed.Event) with
                {
                    Teacher = rule.Teacher,
                }
            ),
        ];
    }
}
