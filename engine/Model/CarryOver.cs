using Timetabling.Model.Office;
using Timetabling.Model.Sections;

namespace Timetabling.Model;

/// <summary>Takes a timetable from one version of a problem to another.</summary>
internal static class CarryOver
{
    /// <summary>
    /// Events, rooms and teachers are matched by id, and periods by days, start and weeks. A room or a teacher that is gone
    /// is dropped, and an event whose period is gone is unplaced. For sections, see <see cref="CarriedSections"/>, and for
    /// seats and duties <see cref="CarriedSeats"/>.
    /// </summary>
    public static Timetable Of(Timetable timetable, Problem before, Problem after)
    {
        var events = Positions(before.Events.Select(e => e.Id));
        var rooms = Positions(after.Rooms.Select(room => room.Id));
        var teachers = Positions(after.AllTeachers.Select(teacher => teacher.Id));
        var successorsOf = Successors(before, after);
        var sectioned = Timetable.Empty(after) with { Sectioning = CarriedSections.Of(timetable, before, after) };
        var attended = after.AsSectioned(sectioned);
        var seats = before is ExamProblem then && after is ExamProblem now ? new CarriedSeats(then, now) : null;

        Placement? Carried(Event held, int position)
        {
            if (!events.TryGetValue(held.Id, out var e) || timetable[e] is not { } at || !successorsOf(at.Period).Any())
            {
                return null;
            }

            var period = successorsOf(at.Period).MaxBy(successor => after.IsOffered(position, successor));
            var seatings =
                from seating in at.Rooms
                let party = seats is null ? Party.Main : seats.PartyNow(e, position, seating.Party)
                where party is not null && rooms.ContainsKey(before.Rooms[seating.Room].Id)
                select seating with
                {
                    Room = rooms[before.Rooms[seating.Room].Id],
                    Party = party.Value,
                };
            if (seats is not null && !at.Seats.IsEmpty)
            {
                return new Placement(period, [.. seatings]) { Seats = seats.Of(at, position) };
            }

            var staff = at.Teachers.Select(t => teachers.GetValueOrDefault(before.AllTeachers[t].Id, -1));
            var isSection = held is CourseEvent { IsSection: true } || before.Events[e] is CourseEvent { IsSection: true };
            var seated = isSection ? at.Rooms.Sum(seating => seating.Students) : before.Events[e].Size;
            return new Placement(period, Resized([.. seatings], attended.Events[position].Size - seated))
            {
                Teachers = [.. staff.Where(teacher => teacher >= 0).Order()],
            };
        }

        var carried = sectioned with { Placements = [.. after.Events.Select(Carried)] };
        return seats is null
            ? carried
            : HeadCounts.Refitted((ExamProblem)after, carried) with { Duties = seats.Of(timetable.Duties) };
    }

    /// <summary>For each period, the one that now starts when it did, of its length if there is a choice; or null.</summary>
    public static int?[] Periods(Problem before, Problem after)
    {
        var successorsOf = Successors(before, after);
        return [.. before.Periods.Select((_, period) => successorsOf(period).Cast<int?>().FirstOrDefault())];
    }

    /// <summary>
    /// When a period is, on each of its days. That is by date or by weekday, so it does not matter on which day a week starts.
    /// </summary>
    public static IEnumerable<Extent> MeetingsOf(Problem problem, Period period) =>
        period.Days.Select(day => Extent.Of(problem.RepeatsWeekly ? day % 7 : day, period.Start, period.Minutes));

    /// <summary>The days, start and weeks by which a period is known in every version of a problem.</summary>
    public static (long Days, TimeOnly Start, Weeks Weeks) KeyOf(Problem problem, Period period) =>
        (problem.RepeatsWeekly ? period.Days.Sum(day => 1 << (day % 7)) : period.Day, period.Start, period.Weeks);

    /// <summary>For a period, those that now start when it did, the most like it first.</summary>
    private static Func<int, IEnumerable<int>> Successors(Problem before, Problem after)
    {
        var byKey = Enumerable.Range(0, after.Periods.Length).ToLookup(period => KeyOf(after, after.Periods[period]));
        return position =>
        {
            var old = before.Periods[position];
            (bool, bool, bool) Differences(int period) =>
                (after.Periods[period].Minutes != old.Minutes, after.Periods[period].Pattern != old.Pattern, period != position);

            return byKey[KeyOf(before, old)].OrderBy(Differences);
        };
    }

    /// <summary>Students who have joined sit in the last room, and those who have left came from the last rooms.</summary>
    private static ImmutableArray<Seating> Resized(Seating[] seatings, int growth)
    {
        for (var i = seatings.Length - 1; i >= 0; i--)
        {
            var change = seatings[i].Party == Party.Main ? Math.Max(growth, -seatings[i].Students) : 0;
            seatings[i] = seatings[i] with { Students = seatings[i].Students + change };
            growth -= change;
        }

        return [.. seatings];
    }

    public static Dictionary<string, int> Positions(IEnumerable<string> ids) =>
        ids.Index().ToDictionary(id => id.Item, id => id.Index);
}
