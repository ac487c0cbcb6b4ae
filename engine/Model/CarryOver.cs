namespace Timetabling.Model;

/// <summary>Takes a timetable from one version of a problem to another.</summary>
internal static class CarryOver
{
    /// <summary>
    /// Events, rooms and teachers are matched by id, and periods by day and start. A room or a teacher that is gone is
    /// dropped, and an event whose period is gone is unplaced.
    /// </summary>
    public static Timetable Of(Timetable timetable, Problem before, Problem after)
    {
        var events = Positions(before.Events.Select(e => e.Id));
        var rooms = Positions(after.Rooms.Select(room => room.Id));
        var teachers = Positions(after.AllTeachers.Select(teacher => teacher.Id));
        var periods = Periods(before, after);

        Placement? Carried(Event held)
        {
            if (!events.TryGetValue(held.Id, out var e) || timetable[e] is not { } at || periods[at.Period] is not { } period)
            {
                return null;
            }

            var seatings =
                from seating in at.Rooms
                where rooms.ContainsKey(before.Rooms[seating.Room].Id)
                select seating with
                {
                    Room = rooms[before.Rooms[seating.Room].Id],
                };
            var staff = at.Teachers.Select(t => teachers.GetValueOrDefault(before.AllTeachers[t].Id, -1));
            return new Placement(period, Resized([.. seatings], held.Size - before.Events[e].Size))
            {
                Teachers = [.. staff.Where(teacher => teacher >= 0).Order()],
            };
        }

        return new Timetable([.. after.Events.Select(Carried)]);
    }

    /// <summary>For each period, the one that now starts when it did, of its length if there is a choice; or null.</summary>
    public static int?[] Periods(Problem before, Problem after)
    {
        var byStart = Enumerable.Range(0, after.Periods.Length).ToLookup(period => TimeOf(after, period).From);
        int? Successor(Period old, int position) =>
            byStart[TimeOf(before, position).From]
                .OrderBy(period => (after.Periods[period].Minutes != old.Minutes, period != position))
                .Cast<int?>()
                .FirstOrDefault();
        return [.. before.Periods.Select(Successor)];
    }

    /// <summary>When a period is, by date or by weekday, so that it does not matter on which day a week starts.</summary>
    public static Extent TimeOf(Problem problem, int period)
    {
        var when = problem.Periods[period];
        return Extent.Of(problem.RepeatsWeekly ? when.Weekday : when.Day, when.Start, when.Minutes);
    }

    /// <summary>Students who have joined sit in the last room, and those who have left came from the last rooms.</summary>
    private static ImmutableArray<Seating> Resized(Seating[] seatings, int growth)
    {
        for (var i = seatings.Length - 1; i >= 0; i--)
        {
            var change = Math.Max(growth, -seatings[i].Students);
            seatings[i] = seatings[i] with { Students = seatings[i].Students + change };
            growth -= change;
        }

        return [.. seatings];
    }

    public static Dictionary<string, int> Positions(IEnumerable<string> ids) =>
        ids.Index().ToDictionary(id => id.Item, id => id.Index);
}
