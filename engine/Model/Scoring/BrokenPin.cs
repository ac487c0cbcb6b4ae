using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring;

internal static class BrokenPin
{
    private static readonly Rule OfPeriod = new("pinned_period", "Not held when it is pinned");
    private static readonly Rule OfRoom = new("pinned_room", "Not held where it is pinned");

    public static IEnumerable<Check> Apply(Problem problem, Timetable timetable) =>
        [
            Check.Stated<PinnedPeriod>(OfPeriod, problem.Rules, pin =>
                timetable[pin.Event] is { } at && !pin.Periods.Contains(at.Period) ? [Violation.Of(OfPeriod, pin.Event)] : []
            ),
            Check.Stated<PinnedRoom>(OfRoom, problem.Rules, pin =>
                timetable[pin.Event] is { } at && at.Rooms.Any(s => !pin.Rooms.Contains(s.Room))
                    ? [Violation.Of(OfRoom, pin.Event)]
                    : []
            ),
        ];
}
