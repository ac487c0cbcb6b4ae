using Timetabling.Model;

namespace Timetabling.Reports.Figures;

/// <summary>How much one room is used, for the table of rooms.</summary>
/// <param name="Used">In how many periods or, in a week that goes by the clock, for how many hours of some week or other.</param>
/// <param name="Filled">The share of its seats that are taken, on average while it is used.</param>
internal sealed record RoomUse(int Room, double Used, double Filled)
{
    public static IEnumerable<RoomUse> Of(TimetableView view) =>
        Presentation.Of(view.Problem).GoesByTheClock ? ByTheClock(view) : ByPeriod(view.Problem, view.Timetable);

    /// <summary>What <see cref="Used"/> would be for a room that is never free.</summary>
    public static double Whole(Problem problem) =>
        Presentation.Of(problem).GoesByTheClock
            ? HoursIn(problem.Periods.SelectMany(time => time.Days, (time, day) => Extent.Of(day, time.Start, time.Minutes)))
            : problem.Periods.Length;

    private static IEnumerable<RoomUse> ByPeriod(Problem problem, Timetable timetable)
    {
        // Exams in one room sit side by side. Course events that share a room and a period take turns by week.
        var taken = problem
            .Bookings(timetable)
            .ToLookup(
                booking => booking.Key.Room,
                booking => problem.SharesRooms ? booking.Sum(use => use.Students) : booking.Max(use => use.Students)
            );
        return problem.Rooms.Select(
            (room, r) => new RoomUse(r, taken[r].Count(), taken[r].DefaultIfEmpty().Average() / Math.Max(room.Seats, 1))
        );
    }

    private static IEnumerable<RoomUse> ByTheClock(TimetableView view)
    {
        var problem = view.Problem;
        var uses = (
            from meeting in DayMeeting.AllOf(problem, view.Timetable)
            let at = view.Timetable[meeting.Event]!
            let minutes = (int)Presentation.Of(problem).MinutesOf(meeting.Event, at.Period)
            let seats = Math.Max(1, at.Rooms.Sum(seating => (long)problem.Rooms[seating.Room].Seats))
            let filled = (double)view.Attendance.SizeOf(meeting.Event) / seats
            from seating in at.Rooms
            select (seating.Room, When: Extent.Of(meeting.Day, meeting.Start, minutes), Filled: filled)
        ).ToLookup(use => use.Room);
        return from room in Enumerable.Range(0, problem.Rooms.Length)
               let hours = HoursIn(uses[room].Select(use => use.When))
               select new RoomUse(room, hours, uses[room].DefaultIfEmpty().Average(use => use.Filled));
    }

    /// <summary>Time that several of them cover counts once.</summary>
    private static double HoursIn(IEnumerable<Extent> times)
    {
        long minutes = 0;
        long reached = 0;
        foreach (var time in times.OrderBy(time => time.From))
        {
            minutes += Math.Max(0, time.To - Math.Max(time.From, reached));
            reached = Math.Max(reached, time.To);
        }

        return TimeSpan.FromMinutes(minutes).TotalHours;
    }
}
