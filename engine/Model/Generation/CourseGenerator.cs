using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;

namespace Timetabling.Model.Generation;

/// <summary>
/// The size of a department to generate. What is not given keeps the proportions of Table 1 in Chaudhuri and De, "Fuzzy
/// Genetic Heuristic for University Course Timetable Problem": 210 events, 90 courses, 11 cohorts, 50 teachers, 19 rooms.
/// </summary>
internal sealed record DepartmentSize(int Events = 210)
{
    public int Courses { get; init; } = Scaled(90, Events, least: 1);

    public int Cohorts { get; init; } = Scaled(11, Events, least: 1);

    public int Teachers { get; init; } = Scaled(50, Events, least: 4);

    public int Rooms { get; init; } = Scaled(19, Events, least: 3);

    /// <summary>How many to enrol one by one, each with an elective. By default only groups are enrolled.</summary>
    public int? Students { get; init; }

    private static int Scaled(int count, int events, int least) => Math.Max(least, (int)Math.Round(count * events / 210.0));
}

/// <summary>A generated problem, and the timetable that it was built around, which shows that it can be completed.</summary>
internal sealed record GeneratedDepartment(CourseProblem Problem, Timetable Proof);

/// <summary>
/// Invents departments with five days of ten periods. A cohort attends its courses' lectures whole, and their labs in
/// four groups. The labs are nearly always in use.
/// </summary>
internal sealed class CourseGenerator
{
    private const int Days = 5;
    private const int PeriodsInADay = 10;
    private const int Periods = Days * PeriodsInADay;
    private const int LabGroups = 4;
    private const int LabLength = 2;
    private const double LabShare = 0.3;
    private const double LabUse = 0.85;
    private const int Buildings = 3;

    private readonly DepartmentSize size;
    private readonly Random random;
    private readonly int labCourses;
    private readonly int labRooms;
    private readonly int[] groupSizes;
    private readonly List<CourseEvent> events = [];
    private readonly List<Placement> proof = [];
    private readonly List<ProblemRule> rules = [];

    // A bit for each period in which a group, a teacher or a room is busy in the proof.
    private readonly ulong[] groupsBusy;
    private readonly ulong[] teachersBusy;
    private readonly ulong[] roomsBusy;

    private CourseGenerator(DepartmentSize size, int seed)
    {
        this.size = size;
        random = new Random(seed);
        labCourses = Math.Min(
            Math.Min(size.Courses, (int)(LabShare * size.Events / LabGroups)),
            (size.Events - size.Courses) / LabGroups
        );
        labRooms = (int)Math.Ceiling(labCourses * LabGroups * LabLength / (LabUse * Periods));
        if (size.Courses > size.Events || size.Cohorts > size.Courses || labRooms >= size.Rooms || size.Teachers < 2)
        {
            throw TooTight();
        }

        var groups = size.Cohorts * LabGroups;
        groupSizes =
        [
            .. Enumerable
                .Range(0, groups)
                .Select(group => size.Students is { } all ? (all + group) / groups : 8 + (group / LabGroups * 7 % 11)),
        ];
        groupsBusy = new ulong[groups];
        teachersBusy = new ulong[size.Teachers];
        roomsBusy = new ulong[size.Rooms];
    }

    /// <summary>The same size and seed give the same department.</summary>
    public static GeneratedDepartment Generate(DepartmentSize size, int seed) => new CourseGenerator(size, seed).Generate();

    private static InputException TooTight() =>
        new(
            "No timetable was found to build a department of this size around. Give more --rooms, --teachers or --cohorts, "
                + "or fewer --courses."
        );

    private static ulong Span(int start, int length) => ((1UL << length) - 1) << start;

    private GeneratedDepartment Generate()
    {
        var lectures = size.Events - (labCourses * LabGroups);
        for (var lab = 0; lab < labCourses * LabGroups; lab++)
        {
            var (course, group) = Math.DivRem(lab, LabGroups);
            Plant(course, $"lab{(char)('A' + group)}", "lab", LabLength, [(course % size.Cohorts * LabGroups) + group]);
        }

        for (var lecture = 0; lecture < lectures; lecture++)
        {
            var (number, course) = Math.DivRem(lecture, size.Courses);
            Plant(
                course,
                $"{number + 1}",
                "lecture",
                random.Next(4) == 0 ? 2 : 1,
                [.. Enumerable.Range(course % size.Cohorts * LabGroups, LabGroups)]
            );
        }

        var problem = size.Students is null ? WithGroups(Describe()) : WithStudents(Describe());
        int SizeOf(int e) => problem.Events[e].Students.Sum(problem.HeadCount);

        // Each room is a little larger than the largest event that the proof holds in it.
        var largest = Enumerable.Range(0, events.Count).ToLookup(e => proof[e].Rooms[0].Room, SizeOf);
        problem = problem with
        {
            CourseEvents = [.. problem.CourseEvents.Select((held, e) => held with { Seats = SizeOf(e) })],
            Rooms = [.. problem.Rooms.Select((room, r) => room with { Seats = 10 * (1 + (largest[r].Append(20).Max() / 10)) })],
        };
        return new GeneratedDepartment(
            problem,
            new Timetable([.. proof.Select((at, e) => at with { Rooms = [at.Rooms[0] with { Students = SizeOf(e) }] })])
        );
    }

    /// <summary>Adds an event, and a place for it in the proof. A course draws its teachers from a few near each other.</summary>
    private void Plant(int course, string name, string kind, int length, ImmutableArray<int> groups)
    {
        var isLab = kind == "lab";
        var needed = isLab ? 2 : 1;
        var first = (int)((long)course * size.Teachers / size.Courses);
        int[] starts =
        [
            .. Enumerable
                .Range(0, Periods)
                .Where(p => (p % PeriodsInADay) + length <= PeriodsInADay && (!isLab || p % LabLength == 0)),
        ];
        var (firstRoom, rooms) = isLab ? (0, labRooms) : (labRooms, size.Rooms - labRooms);
        var home = course % size.Cohorts * rooms / size.Cohorts;
        random.Shuffle(starts);
        for (var reach = 4; reach < 2 * size.Teachers + 4; reach *= 2)
        {
            var pool = Enumerable
                .Range(first, Math.Min(reach, size.Teachers))
                .Select(i => isLab ? (i + (3 * course)) % size.Teachers : i % size.Teachers)
                .ToList();
            foreach (
                var span in starts
                    .Select(start => Span(start, length))
                    .Where(span => groups.All(group => (groupsBusy[group] & span) == 0))
            )
            {
                var room = Enumerable
                    .Range(home, rooms)
                    .Select(i => firstRoom + (i % rooms))
                    .FirstOrDefault(r => (roomsBusy[r] & span) == 0, -1);
                var teachers = pool.Where(t => (teachersBusy[t] & span) == 0)
                    .OrderBy(t => ulong.PopCount(teachersBusy[t]))
                    .Take(needed)
                    .Order()
                    .ToList();
                if (room >= 0 && teachers.Count == needed)
                {
                    Book(span, groups, teachers, room);
                    var others = pool.Except(teachers).Take(random.Next(3));
                    events.Add(
                        new CourseEvent
                        {
                            Id = $"C{course + 1:000}-{name}",
                            Course = course,
                            Kind = kind,
                            Length = length,
                            Students = groups,
                            Teachers = [.. teachers.Concat(others).Order()],
                            TeachersNeeded = needed,
                            Features = isLab ? ["lab"] : [],
                        }
                    );
                    rules.AddRange(
                        isLab && course % 3 == 0
                            ? [new PinnedRoom(events.Count - 1, [.. new[] { room, (room + 1) % labRooms }.Distinct()])]
                            : []
                    );
                    return;
                }
            }
        }

        throw TooTight();
    }

    private void Book(ulong span, ImmutableArray<int> groups, List<int> teachers, int room)
    {
        groups.ToList().ForEach(group => groupsBusy[group] |= span);
        teachers.ForEach(teacher => teachersBusy[teacher] |= span);
        roomsBusy[room] |= span;
        proof.Add(new Placement((int)ulong.TrailingZeroCount(span), [new Seating(room, 0)]) { Teachers = [.. teachers] });
    }

    private CourseProblem Describe()
    {
        var closures = Enumerable
            .Range(labRooms, size.Rooms - labRooms)
            .Where(room => room % 3 == 0)
            .Select(room => new UnavailableRoom(
                room,
                [.. Enumerable.Range(random.Next(Periods - 3), 4).Where(p => (roomsBusy[room] & Span(p, 1)) == 0)]
            ));
        return new CourseProblem
        {
            CourseEvents = [.. events],
            Students = [],
            Courses = [.. Enumerable.Range(1, size.Courses).Select(number => new Course($"C{number:000}"))],
            Periods =
            [
                .. Enumerable
                    .Range(0, Periods)
                    .Select(p => new Period(p / PeriodsInADay, new TimeOnly(8 + (p % PeriodsInADay), 0), 60)),
            ],
            Rooms =
            [
                .. Enumerable
                    .Range(0, size.Rooms)
                    .Select(r => new Room(r < labRooms ? $"Lab {r + 1}" : $"Room {r + 1 - labRooms}", 0)
                    {
                        Building = $"Building {(char)('A' + (r * Buildings / size.Rooms))}",
                        Features = r < labRooms ? ["lab"] : [],
                    }),
            ],
            Teachers =
            [
                .. Enumerable
                    .Range(1, size.Teachers)
                    .Select(number => new Teacher($"T{number:000}", new WeeklyHours(4 * 60, 8 * 60, 12 * 60))),
            ],
            Preferences =
            [
                .. from teacher in Enumerable.Range(0, size.Teachers)
                where teacher % 2 == 0
                let start = 60 * random.Next(8, 13)
                select new PreferredTime([.. Enumerable.Range(0, Days)], start, start + (6 * 60), 120) { Teacher = teacher },
            ],
            Journeys =
            [
                new("Building A", "Building B", 3, 4),
                new("Building B", "Building C", 3, 5),
                new("Building A", "Building C", 6, 9),
            ],
            Rules = [.. rules, .. closures],
        };
    }

    private CourseProblem WithGroups(CourseProblem problem) =>
        problem with
        {
            Students = [.. groupSizes.Select((_, group) => $"S{(group / LabGroups) + 1:00}-{(char)('A' + (group % LabGroups))}")],
            GroupSizes = [.. groupSizes],
            Cohorts = Enumerable
                .Range(0, size.Cohorts)
                .ToImmutableDictionary(c => $"S{c + 1:00}", c => Enumerable.Range(c * LabGroups, LabGroups).ToImmutableArray()),
        };

    /// <summary>
    /// Each student has their group's events, and the lectures of a neighbouring cohort's course if the proof allows.
    /// </summary>
    private CourseProblem WithStudents(CourseProblem problem)
    {
        var ofGroup = (problem with { Students = [.. groupSizes.Select(_ => "")] }).EventsByStudent();
        var lectures = problem.Lectures();
        List<int>[] enrolled = [.. events.Select(_ => new List<int>())];
        foreach (var (student, group) in groupSizes.SelectMany((count, group) => Enumerable.Repeat(group, count)).Index())
        {
            var cohort = ((group / LabGroups) + random.Next(1, 4)) % size.Cohorts;
            var elective = lectures[cohort + (size.Cohorts * random.Next(Math.Max(1, size.Courses / size.Cohorts)))];
            var fits = elective.All(e => (groupsBusy[group] & Span(proof[e].Period, events[e].Length)) == 0);
            foreach (var e in ofGroup[group].Concat(fits ? elective : []))
            {
                enrolled[e].Add(student);
            }
        }

        return problem with
        {
            Students = [.. Enumerable.Range(1, size.Students!.Value).Select(number => $"S{number:000000}")],
            CourseEvents = [.. events.Select((held, e) => held with { Students = [.. enrolled[e]] })],
        };
    }
}
