using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;
using static Timetabling.Model.Generation.PlantedWeek;

namespace Timetabling.Model.Generation;

/// <summary>A generated problem, and the timetable that it was built around, which shows that it can be completed.</summary>
internal sealed record GeneratedDepartment(CourseProblem Problem, Timetable Proof);

/// <summary>
/// Invents departments with five days of ten periods. A cohort attends its courses' lectures whole, and their labs in
/// four groups. The labs are nearly always in use.
/// </summary>
internal sealed class CourseGenerator
{
    // A change to any of these numbers changes the department that a seed gives.
    private const int Buildings = 3;
    private const int FirstHour = 8;
    private const int Hour = 60;

    // Cohorts' groups have from 8 to 18 students. Stepping by 7 through those 11 sizes makes neighbours unlike.
    private const int SmallestGroup = 8;
    private const int GroupSizeStep = 7;
    private const int GroupSizeCount = 11;

    // A room's seats are the next multiple of ten above its largest event, or above this many.
    private const int SeatStep = 10;
    private const int SmallestAudience = 20;

    // Every third lecture room is closed for a run of periods, apart from any that the proof uses.
    private const int RoomsForEachClosure = 3;
    private const int ClosureLength = 4;

    // Every other teacher prefers six hours of the day, which start at noon or earlier.
    private const int TeachersForEachPreference = 2;
    private const int LatestPreferredHour = 12;
    private const int PreferredMinutes = 6 * Hour;
    private const int ToleranceMinutes = 2 * Hour;

    // A student's elective is a course of one of the next few cohorts.
    private const int ElectiveCohorts = 3;

    private static readonly WeeklyHours TeachingLoad = new(4 * Hour, 8 * Hour, 12 * Hour);

    private readonly DepartmentSize size;
    private readonly Random random;
    private readonly PlantedWeek week;
    private readonly int[] groupSizes;

    private CourseGenerator(DepartmentSize size, int seed)
    {
        this.size = size;
        random = new Random(seed);
        week = new PlantedWeek(size, random);
        groupSizes = [.. Enumerable.Range(0, size.Cohorts * LabGroups).Select(SizeOfGroup)];
    }

    /// <summary>The same size and seed give the same department.</summary>
    public static GeneratedDepartment Generate(DepartmentSize size, int seed) => new CourseGenerator(size, seed).Generate();

    private int SizeOfGroup(int group)
    {
        if (size.Students is { } all)
        {
            return (all + group) / (size.Cohorts * LabGroups);
        }

        var cohort = group / LabGroups;
        return SmallestGroup + (cohort * GroupSizeStep % GroupSizeCount);
    }

    private GeneratedDepartment Generate()
    {
        var problem = size.Students is null ? WithGroups(Describe()) : WithStudents(Describe());
        int SizeOf(int e) => problem.Events[e].Students.Sum(problem.HeadCount);

        // Each room is a little larger than the largest event that the proof holds in it.
        var largest = Enumerable.Range(0, week.Events.Count).ToLookup(e => week.Proof[e].Rooms[0].Room, SizeOf);
        int SeatsOf(int room) => SeatStep * (1 + (largest[room].Append(SmallestAudience).Max() / SeatStep));
        problem = problem with
        {
            CourseEvents = [.. problem.CourseEvents.Select((held, e) => held with { Seats = SizeOf(e) })],
            Rooms = [.. problem.Rooms.Select((room, r) => room with { Seats = SeatsOf(r) })],
        };
        return new GeneratedDepartment(
            problem,
            new Timetable([.. week.Proof.Select((at, e) => at with { Rooms = [at.Rooms[0] with { Students = SizeOf(e) }] })])
        );
    }

    private CourseProblem Describe()
    {
        var closures = Enumerable
            .Range(week.LabRooms, size.Rooms - week.LabRooms)
            .Where(room => room % RoomsForEachClosure == 0)
            .Select(room => new UnavailableRoom(
                room,
                [
                    .. Enumerable
                        .Range(random.Next(Periods - ClosureLength + 1), ClosureLength)
                        .Where(period => week.IsRoomFree(room, period)),
                ]
            ));
        return new CourseProblem
        {
            CourseEvents = [.. week.Events],
            Students = [],
            Courses = [.. Enumerable.Range(1, size.Courses).Select(number => new Course($"C{number:000}"))],
            Periods =
            [
                .. Enumerable
                    .Range(0, Periods)
                    .Select(p => new Period(p / PeriodsInADay, new TimeOnly(FirstHour + (p % PeriodsInADay), 0), Hour)),
            ],
            Rooms =
            [
                .. Enumerable
                    .Range(0, size.Rooms)
                    .Select(r => new Room(r < week.LabRooms ? $"Lab {r + 1}" : $"Room {r + 1 - week.LabRooms}", 0)
                    {
                        Building = $"Building {(char)('A' + (r * Buildings / size.Rooms))}",
                        Features = r < week.LabRooms ? ["lab"] : [],
                    }),
            ],
            Teachers = [.. Enumerable.Range(1, size.Teachers).Select(number => new Teacher($"T{number:000}", TeachingLoad))],
            Preferences =
            [
                .. from teacher in Enumerable.Range(0, size.Teachers)
                where teacher % TeachersForEachPreference == 0
                let start = Hour * random.Next(FirstHour, LatestPreferredHour + 1)
                select new PreferredTime([.. Enumerable.Range(0, Days)], start, start + PreferredMinutes, ToleranceMinutes)
                {
                    Teacher = teacher,
                },
            ],
            Journeys =
            [
                new("Building A", "Building B", 3, 4),
                new("Building B", "Building C", 3, 5),
                new("Building A", "Building C", 6, 9),
            ],
            Rules = [.. week.Pins, .. closures],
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
        List<int>[] enrolled = [.. week.Events.Select(_ => new List<int>())];
        foreach (var (student, group) in groupSizes.SelectMany((count, group) => Enumerable.Repeat(group, count)).Index())
        {
            var cohort = ((group / LabGroups) + random.Next(1, ElectiveCohorts + 1)) % size.Cohorts;
            var elective = lectures[cohort + (size.Cohorts * random.Next(Math.Max(1, size.Courses / size.Cohorts)))];
            var fits = elective.All(e => week.CouldAttend(group, e));
            foreach (var e in ofGroup[group].Concat(fits ? elective : []))
            {
                enrolled[e].Add(student);
            }
        }

        return problem with
        {
            Students = [.. Enumerable.Range(1, size.Students!.Value).Select(number => $"S{number:000000}")],
            CourseEvents = [.. week.Events.Select((held, e) => held with { Students = [.. enrolled[e]] })],
        };
    }
}
