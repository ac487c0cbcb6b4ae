using Timetabling.Model.Fuzzy;

namespace Timetabling.Model.Generation;

/// <summary>
/// Invents a university's classes together with a time, a room and a teacher for each, none of which clash. A room is built, or
/// a teacher hired, whenever those that there are are busy.
/// </summary>
internal sealed class PlantedClasses
{
    // A change to any of these numbers changes the university that a seed gives.
    private const int CoursesOfAProgramme = 10;
    private const int ProgrammesInABuilding = 2;
    private const int ClassesOfATeacher = 3;

    private readonly UniversitySize size;
    private readonly StandardTimes times;
    private readonly Random random;
    private readonly Dictionary<(int Building, RoomType Type), List<Diary>> roomsOfType = [];

    // Those of the programme that is being planted.
    private readonly List<Diary> staff = [];
    private readonly List<EventTime> lectures = [];

    public PlantedClasses(UniversitySize size, StandardTimes times, Random random)
    {
        this.size = size;
        this.times = times;
        this.random = random;
        while (Events.Count < size.Classes)
        {
            if (Courses.Count % CoursesOfAProgramme == 0)
            {
                staff.Clear();
                lectures.Clear();
            }

            var outline = CourseOutline.All[Courses.Count % CourseOutline.All.Length];
            PlantCourse(Events.Count + outline.Classes.Length <= size.Classes ? outline : CourseOutline.Seminar);
        }
    }

    /// <summary>They have no students yet.</summary>
    public List<CourseEvent> Events { get; } = [];

    /// <summary>How many people each event takes.</summary>
    public List<int> Places { get; } = [];

    /// <summary>The place of each event.</summary>
    public List<Placement> Proof { get; } = [];

    public List<Course> Courses { get; } = [];

    public List<Room> Rooms { get; } = [];

    public List<Teacher> Teachers { get; } = [];

    public static int ProgrammeOf(int course) => course / CoursesOfAProgramme;

    /// <summary>Weeks are left out of account, since every two times have some in common.</summary>
    public EventTime TimeAt(int period)
    {
        var time = times.All[period];
        return new EventTime(Extent.Of(time.Day, time.Start, time.Minutes), time.Day, time.Start)
        {
            DayPattern = time.DayPattern,
        };
    }

    private int Scaled(int places) =>
        (int)Math.Ceiling((double)places * size.Students / (UniversitySize.StudentsForEachClass * size.Classes));

    private void PlantCourse(CourseOutline outline)
    {
        var course = Courses.Count;
        var programme = ProgrammeOf(course);
        var id = $"P{programme + 1:000}C{(course % CoursesOfAProgramme) + 1:00}";
        var first = Events.Count;
        Courses.Add(new Course(id, MinDays: 0, DaysApart.OnDifferentDays));
        foreach (var planned in outline.Classes)
        {
            var held = new CourseEvent
            {
                Id = $"{id}-{planned.Name}",
                Course = course,
                Kind = planned.Kind,
                Students = [],
                Times = times.Of(programme % times.Sets, planned.Patterns),
                RoomsNeeded = planned.Room is null ? 0 : 1,
                Features = planned.Room?.Features ?? [],
                OneOf = planned.OneOf,
                Configuration = planned.Configuration,
                Parent = first + planned.Parent,
                TeachersNeeded = 1,
            };
            Plant(held with { Limit = held.IsSection ? Scaled(planned.Places) : null }, planned, programme);
        }
    }

    private void Plant(CourseEvent held, ClassOutline planned, int programme)
    {
        var period = QuietestTime(held);
        var time = TimeAt(period);
        var teacher = BookTeacher(time);
        ImmutableArray<Seating> rooms =
            planned.Room is { } type ? [new Seating(BookRoom(programme / ProgrammesInABuilding, type, time), 0)] : [];
        if (held.Parent is null)
        {
            lectures.Add(time);
        }

        // A lab or a tutorial could also be given by the teacher who was hired first, which gives a solver a choice.
        int[] candidates = held.Parent is null ? [teacher] : [staff[0].Owner, teacher];
        Events.Add(held with { Teachers = [.. candidates.Distinct()] });
        Places.Add(Scaled(planned.Places));
        Proof.Add(new Placement(period, rooms) { Teachers = [teacher] });
    }

    /// <summary>One of the times that avoid its parent, and overlap the fewest of its programme's lectures.</summary>
    private int QuietestTime(CourseEvent held)
    {
        int[] periods = [.. held.Times.Select(time => time.Position)];
        random.Shuffle(periods);
        return periods
            .Where(period => held.Parent is not { } parent || !TimeAt(period).Overlaps(TimeAt(Proof[parent].Period)))
            .MinBy(period => lectures.Count(TimeAt(period).Overlaps));
    }

    private int BookTeacher(EventTime time)
    {
        var diary = staff.Find(teacher => teacher.Booked.Count < ClassesOfATeacher && teacher.IsFree(time));
        if (diary is null)
        {
            diary = new Diary(Teachers.Count, []);
            staff.Add(diary);
            Teachers.Add(new Teacher($"T{Teachers.Count + 1:0000}"));
        }

        diary.Booked.Add(time);
        return diary.Owner;
    }

    private int BookRoom(int building, RoomType type, EventTime time)
    {
        roomsOfType.TryAdd((building, type), []);
        var alike = roomsOfType[(building, type)];
        var diary = alike.Find(room => room.IsFree(time));
        if (diary is null)
        {
            diary = new Diary(Rooms.Count, []);
            alike.Add(diary);
            Rooms.Add(
                new Room($"B{building + 1} {type.Name} {alike.Count}", Scaled(type.Seats))
                {
                    Building = $"Building {building + 1}",
                    Features = type.Features,
                }
            );
        }

        diary.Booked.Add(time);
        return diary.Owner;
    }

    /// <summary>When a room or a teacher is busy.</summary>
    private sealed record Diary(int Owner, List<EventTime> Booked)
    {
        public bool IsFree(EventTime time) => !Booked.Exists(time.Overlaps);
    }
}
