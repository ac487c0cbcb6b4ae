using Timetabling.Model;

namespace Timetabling.Formats.Benchmarks.Itc2019;

/// <summary>A problem's courses and their classes. Each class becomes a section, one of those of its subpart.</summary>
internal sealed class ClassList(XmlCursor xml, int termWeeks, Optimization weights, RoomList rooms, ReadOptions options)
{
    // Far more than any course has. The ways through a course are found by a recursion as deep as this.
    private const int MostSubparts = 100;

    // Each is numbered as it is first met, and the classes' times have those numbers until all are known.
    private readonly Dictionary<SlotTime, int> times = [];
    private readonly List<CourseEvent> classes = [];
    private readonly Dictionary<string, int> configs = [];
    private readonly Dictionary<string, int> subparts = [];

    public Dictionary<string, int> Positions { get; } = [];

    public Dictionary<string, int> CoursePositions { get; } = [];

    public List<(string Id, int Line)> Courses { get; } = [];

    public void Read()
    {
        foreach (var _ in xml.Children("course"))
        {
            xml.HasOnly("id");
            Courses.Add((xml.NewId(CoursePositions, Limits.Events, "courses"), xml.Line));
            ReadEach("config", ReadConfig);
        }
    }

    /// <summary>The distinct times, in the order of a problem's periods.</summary>
    public List<SlotTime> Times() =>
        [.. times.Keys.OrderBy(time => PeriodOrder.KeyOf(time.AsPeriod(pattern: "")))];

    /// <param name="periods">What <see cref="Times"/> gave.</param>
    public IEnumerable<CourseEvent> Events(List<SlotTime> periods)
    {
        var periodOf = new int[periods.Count];
        foreach (var (period, time) in periods.Index())
        {
            periodOf[times[time]] = period;
        }

        return classes.Select(held =>
            held with { Times = InOrder(held.Times.Select(time => time with { Position = periodOf[time.Position] })) }
        );
    }

    private static ImmutableArray<Allowed> InOrder(IEnumerable<Allowed> list) => [.. list.OrderBy(allowed => allowed.Position)];

    /// <summary>Reads the present element's children, of which there must be some.</summary>
    private void ReadEach(string child, Action read)
    {
        var line = xml.Line;
        var isEmpty = true;
        foreach (var _ in xml.Children(child))
        {
            read();
            isEmpty = false;
        }

        if (isEmpty)
        {
            throw xml.ErrorAt(line, $"this element has no <{child}>. Add one, or remove it.");
        }
    }

    private void ReadConfig()
    {
        xml.HasOnly("id");
        var config = xml.NewId(configs, Limits.Events, "configs");
        var firstSubpart = subparts.Count;
        var children = new List<Child>();
        ReadEach("subpart", () =>
        {
            xml.HasOnly("id");
            var subpart = xml.NewId(subparts, Limits.Events, "subparts");
            if (subparts.Count - firstSubpart > MostSubparts)
            {
                throw xml.Error(OverLimit.Of(MostSubparts, "subparts in one config"));
            }

            ReadEach("class", () => ReadClass(config, subpart, children));
        });

        children.ForEach(SetParent);
        children.ForEach(RefuseCircle);
    }

    private void ReadClass(string config, string subpart, List<Child> children)
    {
        xml.HasOnly("id", "limit", "parent", "room");
        var id = xml.NewId(Positions, Limits.Events, "classes");
        var line = xml.Line;
        var limit = Math.Min(xml.Number("limit", 0, int.MaxValue), Limits.Students);
        var mayHaveRooms = xml.Flag("room") ?? true;
        if (xml.Has("parent"))
        {
            children.Add(new Child(classes.Count, xml.Text("parent"), line));
        }

        var listedRooms = new Dictionary<int, Allowed>();
        var listedTimes = new Dictionary<SlotTime, Allowed>();
        foreach (var name in xml.Children(mayHaveRooms ? ["room", "time"] : ["time"]))
        {
            if (name == "room")
            {
                AddRoom(listedRooms);
            }
            else
            {
                AddTime(listedTimes);
            }
        }

        if (listedTimes.Count == 0)
        {
            throw xml.ErrorAt(line, $"class {id} has no <time>. Add one, or remove the class.");
        }

        classes.Add(
            new CourseEvent
            {
                Id = id,
                Students = [],
                Course = Courses.Count - 1,
                Configuration = config,
                OneOf = subpart,
                Limit = limit,
                Times = [.. listedTimes.Values],
                ListedRooms = InOrder(listedRooms.Values),
                RoomsNeeded = listedRooms.Count == 0 ? 0 : 1,
            }
        );
    }

    private void AddRoom(Dictionary<int, Allowed> listed)
    {
        xml.HasOnly("id", "penalty");
        var room = xml.Known("id", rooms.Positions, "room");
        if (!listed.TryAdd(room, new Allowed(room, Optimization.Penalty(xml, weights.Room))))
        {
            throw xml.Error($"the class lists room {xml.Id()} twice. Keep one.");
        }
    }

    private void AddTime(Dictionary<SlotTime, Allowed> listed)
    {
        xml.HasOnly("days", "start", "length", "weeks", "penalty");
        var time = SlotTime.Read(xml, termWeeks);
        if (time.Days == 0 || time.Weeks.Bits == 0)
        {
            throw xml.Wrong(time.Days == 0 ? "days" : "weeks", "Mark at least one with a 1.");
        }

        if (listed.ContainsKey(time.WithoutLength))
        {
            WarnOfRepeatedTime();
            return;
        }

        if (times.TryAdd(time, times.Count) && times.Count > Limits.CourseTimes)
        {
            throw xml.Error(OverLimit.Of(Limits.CourseTimes, "distinct times"));
        }

        listed[time.WithoutLength] = new Allowed(times[time], Optimization.Penalty(xml, weights.Time));
    }

    private void WarnOfRepeatedTime()
    {
        var doubt = xml.Error(
            "the class already has a time with these days, start and weeks, which a solution could not tell from this one. "
                + "Only the first is used: remove the other."
        );
        if (options.IsStrict)
        {
            throw doubt;
        }

        options.Warn?.Invoke(new Warning(doubt.Message, IsSerious: true));
    }

    private void SetParent(Child child)
    {
        var held = classes[child.Class];
        var isSound =
            Positions.TryGetValue(child.Parent, out var parent)
            && classes[parent].Configuration == held.Configuration
            && classes[parent].OneOf != held.OneOf;
        if (!isSound)
        {
            throw xml.ErrorAt(
                child.Line,
                $"{Phrases.Quote(child.Parent)} cannot be the parent of class {held.Id}. "
                    + "Name a class of another subpart of its config."
            );
        }

        classes[child.Class] = held with { Parent = parent };
    }

    /// <summary>A student has one class of each subpart, so no class has more ancestors than there are subparts.</summary>
    private void RefuseCircle(Child child)
    {
        var ancestor = classes[child.Class].Parent;
        for (var generation = 0; ancestor is not null; generation++)
        {
            if (generation == MostSubparts)
            {
                throw xml.ErrorAt(child.Line, "the parents of this class go round in a circle. Remove one of them.");
            }

            ancestor = classes[ancestor.Value].Parent;
        }
    }

    /// <param name="Parent">Its id, since it may be listed after its child.</param>
    private sealed record Child(int Class, string Parent, int Line);
}
