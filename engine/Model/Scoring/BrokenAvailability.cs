using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring;

internal static class BrokenAvailability
{
    private static readonly Rule OfPeriod = new("unavailable_period", "Held in a period that is ruled out");
    private static readonly Rule OfRoom = new("unavailable_room", "Held in a room that is unavailable");

    public static IEnumerable<Check> Apply(Problem problem, Timetable timetable)
    {
        var held = timetable.Bookings.ToDictionary(booking => booking.Key);
        return
        [
            Check.Stated<UnavailablePeriods>(OfPeriod, problem.Rules, rule =>
                from e in rule.Events
                where timetable[e] is { } at && rule.Periods.Contains(at.Period)
                select Violation.Of(OfPeriod, e)),
            Check.Stated<UnavailableRoom>(OfRoom, problem.Rules, rule =>
                from period in rule.Periods
                where held.ContainsKey((period, rule.Room))
                from booked in held[(period, rule.Room)]
                select Violation.Of(OfRoom, booked.Event) with { Room = rule.Room }),
        ];
    }
}
