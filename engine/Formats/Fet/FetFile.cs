using Timetabling.Model;

namespace Timetabling.Formats.Fet;

/// <summary>All that a .fet file holds but the meaning of its constraints.</summary>
internal sealed class FetFile
{
    // An inactive activity has no entry but null.
    private readonly Dictionary<int, FetActivity?> byId = [];
    private readonly HashSet<string> virtualRooms = [];
    private readonly FetNames buildings = new("building", Limits.Rooms);
    private readonly Lazy<(int, int)?> dailyBreak;
    private long enrolments;

    public FetFile(FetElement root, Action<string> note)
    {
        Root = root;
        Define(Subjects, "Subjects_List", "Subject");
        Define(Tags, "Activity_Tags_List", "Activity_Tag");
        Define(Teachers, "Teachers_List", "Teacher");
        Define(buildings, "Buildings_List", "Building");
        Students = new FetStudents(root);
        Rooms = [.. root.All("Rooms_List", "Room").Select(ReadRoom).OfType<Room>()];
        foreach (var activity in root.All("Activities_List", "Activity"))
        {
            ReadActivity(activity);
        }

        if (Activities.Count == 0)
        {
            throw root.Error("the file has no active activity. Add some.");
        }

        if (byId.Count > Activities.Count)
        {
            note($"inactive activities are left out, as FET leaves them: {byId.Count - Activities.Count:N0} of {byId.Count:N0}.");
        }

        Week = new FetWeek(root, Activities.Select(activity => activity.Length), note);
        dailyBreak = new(FindDailyBreak);
    }

    public FetElement Root { get; }

    public FetWeek Week { get; }

    public FetNames Subjects { get; } = new("subject", Limits.Events);

    public FetNames Tags { get; } = new("activity tag", Limits.Events);

    public FetNames Teachers { get; } = new("teacher", Limits.Teachers);

    public FetNames RoomNames { get; } = new("room", Limits.Rooms);

    public FetStudents Students { get; }

    /// <summary>The real ones.</summary>
    public ImmutableArray<Room> Rooms { get; }

    public List<FetActivity> Activities { get; } = [];

    /// <summary>The first hour and the end of the longest break that every day has within it; null if there is none.</summary>
    public (int First, int End)? DailyBreak => dailyBreak.Value;

    /// <summary>The active ones, of times and then of space.</summary>
    public IEnumerable<FetElement> Constraints() =>
        from list in Root.All("Time_Constraints_List").Concat(Root.All("Space_Constraints_List"))
        from constraint in list.Children()
        where constraint.Flag("Active", usual: true)
        select constraint;

    /// <summary>Null if it is inactive.</summary>
    public FetActivity? ActivityOf(FetElement id) =>
        byId.TryGetValue(id.Whole(0, int.MaxValue), out var activity)
            ? activity
            : throw id.Error($"no activity has the id {id.Value.Trim()}. Correct or remove it.");

    public bool IsVirtual(FetElement room) => virtualRooms.Contains(room.Value);

    private (int, int)? FindDailyBreak()
    {
        var slots = Constraints().Where(one => one.Name == "ConstraintBreakTimes").SelectMany(Week.SlotsIn).Distinct();
        var hours = slots.CountBy(slot => slot.Hour).Where(hour => hour.Value == Week.Days).Select(hour => hour.Key).Order();

        // Within a run, the hour and its place in the list go up together.
        var runs = hours.Index().GroupBy(hour => hour.Item - hour.Index, hour => hour.Item);
        var longest = runs.Where(run => run.First() > 0 && run.Last() < Week.Hours - 1).MaxBy(run => run.Count());
        return longest is null ? null : (longest.First(), longest.Last() + 1);
    }

    private void Define(FetNames names, string list, string item)
    {
        foreach (var element in Root.All(list, item))
        {
            names.Add(element.Required("Name"));
        }
    }

    /// <summary>Null for a virtual room.</summary>
    private Room? ReadRoom(FetElement room)
    {
        if (room.Flag("Virtual", usual: false))
        {
            virtualRooms.Add(room.Required("Name").Value);
            return null;
        }

        var id = RoomNames.IdAt(RoomNames.Add(room.Required("Name")));
        return new Room(id, room.Find("Capacity")?.Whole(0, Limits.Students) ?? Limits.Students)
        {
            Building = room.Filled("Building") is { } building ? buildings.IdAt(buildings.PositionOf(building)) : "",
        };
    }

    private void ReadActivity(FetElement element)
    {
        var id = element.Required("Id").Whole(0, int.MaxValue);
        if (!byId.TryAdd(id, null))
        {
            throw element.Error($"two activities have the id {id}. Give each its own.");
        }

        if (!element.Flag("Active", usual: true))
        {
            return;
        }

        ImmutableArray<int> Named(string name, Func<FetElement, int> positionOf) =>
            [.. element.All(name).Where(one => one.Value != "").Select(positionOf).Distinct()];

        var sets = Named("Students", Students.SetOf);
        var first = element.Find("Activity_Group_Id")?.Whole(0, int.MaxValue) ?? 0;
        var activity = new FetActivity(
            Event: Activities.Count,
            id,
            Length: element.Required("Duration").Whole(1, CourseProblem.MaxPeriodsInADay),
            Component: first == 0 ? 1 : id - first + 1,
            Subjects.PositionOf(element.Required("Subject")),
            Named("Activity_Tag", Tags.PositionOf),
            [.. Named("Teacher", Teachers.PositionOf).Order()],
            sets,
            [.. sets.SelectMany(set => Students.MembersOf(set)).Distinct().Order()],
            Seats: element.Find("Number_Of_Students")?.Whole(0, Limits.Students)
                ?? (int)Math.Min(Limits.Students, sets.Sum(set => (long)Students.SizeOf(set)))
        );
        enrolments += activity.Students.Length;
        var excess =
            Activities.Count == Limits.Events ? OverLimit.Of(Limits.Events, "activities")
            : enrolments > Limits.Enrolments ? OverLimit.Of(Limits.Enrolments, "enrolments")
            : activity.Teachers.Length > Limits.TeachersOfAnEvent
                ? OverLimit.Of(Limits.TeachersOfAnEvent, "teachers in one activity")
            : null;
        Activities.Add(excess is null ? activity : throw element.Error(excess));
        byId[id] = activity;
    }
}
