using Timetabling.Model.Rules;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>
/// Exams share a room only within one period: a room cannot serve two periods that overlap. Nor can extra time, or the room's
/// turnaround, run into a period in which it is used or closed.
/// </summary>
internal static class OverlappingRoom
{
    private static readonly Rule Overlap = new("room_clash", "A room is used in two periods that overlap");
    private static readonly Rule Overrun = new("room_overrun", "Extra time or turnaround keeps a room when it is not to be had");

    public static IEnumerable<Check> Apply(ExamProblem problem, Timetable timetable) =>
        [Check.Hard(Overlap, Overlaps(problem, timetable)), Check.Hard(Overrun, Overruns(problem, timetable))];

    private static IEnumerable<Violation> Overlaps(ExamProblem problem, Timetable timetable) =>
        from room in problem.Bookings(timetable).GroupBy(booking => booking.Key.Room)
        from first in room
        from second in room.Where(other =>
            first.Key.Period < other.Key.Period && problem.Overlap(first.Key.Period, other.Key.Period)
        )
        select Violation.Hard(Overlap, first.First().Event, second.First().Event) with { Room = room.Key };

    private static IEnumerable<Violation> Overruns(ExamProblem problem, Timetable timetable)
    {
        if (problem.Timing != Timing.Real)
        {
            return [];
        }

        var bookings = problem.Bookings(timetable).ToDictionary(booking => booking.Key, booking => booking.First().Event);
        var closed = problem
            .Rules.OfType<UnavailableRoom>()
            .Where(rule => rule.IsHard)
            .SelectMany(rule => rule.Periods, (rule, period) => (period, rule.Room))
            .ToHashSet();
        return from placed in timetable.Placed
               from seating in placed.At.Rooms
               from later in problem.PeriodsRunInto(placed.Event, seating.Party, placed.At.Period)
               let isUsed = bookings.ContainsKey((later, seating.Room))
               where isUsed || closed.Contains((later, seating.Room))
               let breach = Violation.Hard(Overrun, isUsed ? [placed.Event, bookings[(later, seating.Room)]] : [placed.Event])
               select breach with { Room = seating.Room };
    }
}
