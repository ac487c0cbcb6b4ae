using Timetabling.Model.Rules;

namespace Timetabling.Model.Generation;

/// <summary>
/// Invents a department's events together with a timetable that has no clashes. A problem that is built around such a planted
/// solution is known to have one.
/// </summary>
internal sealed class PlantedWeek
{
    public const int Days = 5;
    public const int PeriodsInADay = 10;
    public const int Periods = Days * PeriodsInADay;

    /// <summary>How many groups a cohort is divided into for its labs.</summary>
    public const int LabGroups = 4;

    // A change to any of these numbers changes the department that a seed gives.
    private const int LabLength = 2;
    private const int TeachersOfALab = 2;

    // At most this share of the events are labs, and they fill at most this share of the lab rooms' periods.
    private const double LabShare = 0.3;
    private const double LabUse = 0.85;

    // One lecture in so many takes two periods, and the labs of one course in so many are pinned to a pair of rooms.
    private const int LecturesForEachDouble = 4;
    private const int CoursesForEachPinned = 3;

    // A course draws on this many teachers. Only if they are all busy does it try twice as many, and so on.
    private const int FirstPoolSize = 4;

    // A course's labs draw on teachers this much further along for each course, so that they are not those of its lectures.
    private const int LabPoolShift = 3;

    // Beside the teachers that it has in the proof, an event may name this many more, which gives a solver a choice.
    private const int MostSpareTeachers = 2;

    private readonly DepartmentSize size;
    private readonly Random random;

    // A bit for each period in which a group, a teacher or a room is busy in the proof.
    private readonly ulong[] groupsBusy;
    private readonly ulong[] teachersBusy;
    private readonly ulong[] roomsBusy;

    /// <exception cref="InputException">The events do not fit.</exception>
    public PlantedWeek(DepartmentSize size, Random random)
    {
        this.size = size;
        this.random = random;
        var labCourses = Math.Min(
            Math.Min(size.Courses, (int)(LabShare * size.Events / LabGroups)),
            (size.Events - size.Courses) / LabGroups
        );
        var labs = labCourses * LabGroups;
        LabRooms = (int)Math.Ceiling(labs * LabLength / (LabUse * Periods));
        if (size.Courses > size.Events || size.Cohorts > size.Courses || LabRooms >= size.Rooms || size.Teachers < TeachersOfALab)
        {
            throw TooTight();
        }

        groupsBusy = new ulong[size.Cohorts * LabGroups];
        teachersBusy = new ulong[size.Teachers];
        roomsBusy = new ulong[size.Rooms];
        for (var lab = 0; lab < labs; lab++)
        {
            PlantLab(course: lab / LabGroups, group: lab % LabGroups);
        }

        for (var lecture = 0; lecture < size.Events - labs; lecture++)
        {
            PlantLecture(course: lecture % size.Courses, number: lecture / size.Courses);
        }
    }

    /// <summary>How many of the rooms, from the first, are labs.</summary>
    public int LabRooms { get; }

    /// <summary>Their students are the lab groups, numbered cohort by cohort.</summary>
    public List<CourseEvent> Events { get; } = [];

    /// <summary>The place of each event.</summary>
    public List<Placement> Proof { get; } = [];

    public List<ProblemRule> Pins { get; } = [];

    public bool IsRoomFree(int room, int period) => (roomsBusy[room] & PeriodBits(period, 1)) == 0;

    /// <summary>Whether a group is free while an event is held.</summary>
    public bool CouldAttend(int group, int e) => (groupsBusy[group] & PeriodBits(Proof[e].Period, Events[e].Length)) == 0;

    private static InputException TooTight() =>
        new(
            "No timetable was found to build a department of this size around. Give more --rooms, --teachers or --cohorts, "
                + "or fewer --courses."
        );

    private static ulong PeriodBits(int start, int length) => ((1UL << length) - 1) << start;

    private static string IdOf(int course, string name) => $"C{course + 1:000}-{name}";

    private int FirstGroupOf(int course) => course % size.Cohorts * LabGroups;

    private void PlantLab(int course, int group)
    {
        var lab = new CourseEvent
        {
            Id = IdOf(course, $"lab{(char)('A' + group)}"),
            Course = course,
            Kind = "lab",
            Length = LabLength,
            Students = [FirstGroupOf(course) + group],
            TeachersNeeded = TeachersOfALab,
            Features = ["lab"],
        };
        Plant(lab, course, isLab: true);
        if (course % CoursesForEachPinned == 0)
        {
            var room = Proof[^1].Rooms[0].Room;
            Pins.Add(new PinnedRoom(Events.Count - 1, [.. new[] { room, (room + 1) % LabRooms }.Distinct()]));
        }
    }

    private void PlantLecture(int course, int number)
    {
        var lecture = new CourseEvent
        {
            Id = IdOf(course, $"{number + 1}"),
            Course = course,
            Kind = "lecture",
            Length = random.Next(LecturesForEachDouble) == 0 ? 2 : 1,
            Students = [.. Enumerable.Range(FirstGroupOf(course), LabGroups)],
            TeachersNeeded = 1,
        };
        Plant(lecture, course, isLab: false);
    }

    /// <summary>
    /// Adds an event, with teachers and a place in the proof. A course draws its teachers from a few near each other.
    /// </summary>
    private void Plant(CourseEvent meeting, int course, bool isLab)
    {
        bool CanStart(int period) =>
            (period % PeriodsInADay) + meeting.Length <= PeriodsInADay && (!isLab || period % LabLength == 0);

        int[] starts = [.. Enumerable.Range(0, Periods).Where(CanStart)];
        random.Shuffle(starts);
        var firstTeacher = (int)((long)course * size.Teachers / size.Courses) + (isLab ? LabPoolShift * course : 0);
        for (var poolSize = FirstPoolSize; poolSize < (2 * size.Teachers) + FirstPoolSize; poolSize *= 2)
        {
            var pool = Enumerable.Range(firstTeacher, Math.Min(poolSize, size.Teachers)).Select(i => i % size.Teachers).ToList();
            foreach (var start in starts)
            {
                var periods = PeriodBits(start, meeting.Length);
                if (meeting.Students.Any(group => (groupsBusy[group] & periods) != 0))
                {
                    continue;
                }

                var teachers = LeastBusy(pool, periods, meeting.TeachersNeeded);
                if (teachers.Count == meeting.TeachersNeeded && FreeRoom(course, isLab, periods) is { } room)
                {
                    Book(periods, meeting.Students, teachers, room);
                    var spare = pool.Except(teachers).Take(random.Next(MostSpareTeachers + 1));
                    Events.Add(meeting with { Teachers = [.. teachers.Concat(spare).Order()] });
                    return;
                }
            }
        }

        throw TooTight();
    }

    /// <summary>Up to so many of the teachers who are free in some periods.</summary>
    private List<int> LeastBusy(List<int> pool, ulong periods, int needed) =>
        [
            .. pool.Where(teacher => (teachersBusy[teacher] & periods) == 0)
                .OrderBy(teacher => ulong.PopCount(teachersBusy[teacher]))
                .Take(needed)
                .Order(),
        ];

    /// <summary>The first free room of the right kind, counting from the one that the course's cohort is based in.</summary>
    private int? FreeRoom(int course, bool isLab, ulong periods)
    {
        var first = isLab ? 0 : LabRooms;
        var count = isLab ? LabRooms : size.Rooms - LabRooms;
        var home = course % size.Cohorts * count / size.Cohorts;
        for (var i = home; i < home + count; i++)
        {
            var room = first + (i % count);
            if ((roomsBusy[room] & periods) == 0)
            {
                return room;
            }
        }

        return null;
    }

    private void Book(ulong periods, ImmutableArray<int> groups, List<int> teachers, int room)
    {
        groups.ToList().ForEach(group => groupsBusy[group] |= periods);
        teachers.ForEach(teacher => teachersBusy[teacher] |= periods);
        roomsBusy[room] |= periods;
        Proof.Add(new Placement((int)ulong.TrailingZeroCount(periods), [new Seating(room, 0)]) { Teachers = [.. teachers] });
    }
}
