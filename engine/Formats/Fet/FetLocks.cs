using System.Xml.Linq;
using Timetabling.Model;

namespace Timetabling.Formats.Fet;

/// <summary>
/// A timetable as FET keeps one: a constraint of 100% on each activity's starting time, and another on its room.
/// </summary>
internal static class FetLocks
{
    private const string OnTime = "ActivityPreferredStartingTime";
    private const string OnRoom = "ActivityPreferredRoom";

    /// <summary>Adds to a file the locks that it lacks.</summary>
    public static void Add(FetFile file, Timetable timetable)
    {
        var (starts, rooms) = In(file);
        var ofTimes = ListOf(file, "Time_Constraints_List");
        var ofSpace = ListOf(file, "Space_Constraints_List");
        foreach (var (e, at) in timetable.Placed)
        {
            var activity = file.Activities[e];
            var (day, hour) = file.Week.NamesOf(at.Period);
            if (!starts[activity.Id].Contains((day, hour)))
            {
                ofTimes.Add(Lock(OnTime, activity, new("Preferred_Day", day), new("Preferred_Hour", hour)), "\n");
            }

            foreach (var room in at.Rooms.Select(seating => file.RoomNames.NameAt(seating.Room)).Except(rooms[activity.Id]))
            {
                ofSpace.Add(Lock(OnRoom, activity, new XElement("Room", room)), "\n");
            }
        }
    }

    /// <summary>The timetable that one file's locks give to the activities of another, which may be the same.</summary>
    public static Timetable Read(FetFile locked, FetFile file, CourseProblem problem)
    {
        var starts = new Dictionary<int, FetElement>();
        var rooms = new Dictionary<int, FetElement>();
        foreach (var (constraint, id) in Locks(locked))
        {
            (constraint.Kind == OnTime ? starts : rooms)[id] = constraint.Element;
        }

        Placement? PlacementOf(FetActivity activity)
        {
            if (!starts.TryGetValue(activity.Id, out var time))
            {
                return null;
            }

            var start = new FetSlot(file.Week.DayOf(DayIn(time)!), file.Week.HourOf(HourIn(time)!));
            var period = file.Week.PeriodOf(start, activity.Length)
                ?? throw time.Error($"activity {activity.Id} would not end that day. Start it sooner.");

            // FET may also lock a room for an activity that needs none here, since nothing that can be kept asks for one.
            var room = problem.CourseEvents[activity.Event].RoomsNeeded > 0 ? rooms.GetValueOrDefault(activity.Id) : null;
            ImmutableArray<Seating> seatings =
                room is null ? [] : [new Seating(file.RoomNames.PositionOf(room.Required("Room")), activity.Seats)];
            return new Placement(period, seatings) { Teachers = activity.Teachers };
        }

        return new Timetable([.. file.Activities.Select(PlacementOf)]);
    }

    private static FetElement? DayIn(FetElement time) => time.Filled("Preferred_Day", "Day");

    private static FetElement? HourIn(FetElement time) => time.Filled("Preferred_Hour", "Hour");

    private static IEnumerable<(FetConstraint Constraint, int Id)> Locks(FetFile file) =>
        from element in file.Constraints()
        let constraint = new FetConstraint(element, file)
        where constraint.Weight is null
        let namesASlot = DayIn(element) is not null && HourIn(element) is not null
        where constraint.Kind == OnRoom || (constraint.Kind == OnTime && namesASlot)
        from activity in constraint.Listed
        select (constraint, activity.Id);

    /// <summary>By activity, the names of the times and the rooms to which a file already locks it.</summary>
    private static (ILookup<int, (string, string)> Starts, ILookup<int, string> Rooms) In(FetFile file)
    {
        var locks = Locks(file).ToLookup(one => one.Constraint.Kind, one => (one.Constraint.Element, one.Id));
        return (
            locks[OnTime].ToLookup(one => one.Id, one => (DayIn(one.Element)!.Value, HourIn(one.Element)!.Value)),
            locks[OnRoom].ToLookup(one => one.Id, one => one.Element.Required("Room").Value)
        );
    }

    private static XElement ListOf(FetFile file, string name)
    {
        if (file.Root.Find(name) is null)
        {
            file.Root.Xml.Add(new XElement(name, "\n"), "\n");
        }

        return file.Root.Required(name).Xml;
    }

    /// <summary>It is laid out as FET's own are. It is not permanent, so that FET can unlock it.</summary>
    private static XElement Lock(string kind, FetActivity activity, params XElement[] place)
    {
        XElement[] parts =
        [
            new("Weight_Percentage", 100),
            new("Activity_Id", activity.Id),
            .. place,
            new("Permanently_Locked", false),
            new("Active", true),
            new("Comments", ""),
        ];
        return new XElement($"Constraint{kind}", parts.Select(part => new object[] { "\n\t", part }), "\n");
    }
}
