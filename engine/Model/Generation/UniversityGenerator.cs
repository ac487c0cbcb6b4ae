using Timetabling.Model.Fuzzy;
using Timetabling.Model.Sections;

namespace Timetabling.Model.Generation;

/// <summary>
/// Invents universities with meeting patterns and sections. The classes are planted first, and each student then takes courses
/// that have places for them at times when they are free, so the planted timetable has no clash at all.
/// </summary>
internal sealed class UniversityGenerator
{
    // A change to any of these numbers changes the university that a seed gives.
    private const int CoursesOfOwnProgramme = 4;
    private const int Electives = 1;

    // An elective is a course of one of the next few programmes.
    private const int ElectiveProgrammes = 3;

    // The buildings stand in a row. A walk takes a minute more for each that it passes, up to the usual changeover.
    private const int ShortestWalk = 4;
    private const int LongestWalk = CourseProblem.UsualChangeover;

    // Missing a class is far worse than any inconvenience, whose unit is 1.
    private const int StudentClashWeight = 50;

    private readonly UniversitySize size;
    private readonly Random random;
    private readonly PlantedClasses planted;
    private readonly CourseProblem unenrolled;
    private readonly TravelTimes travel;

    // For each course, each set of its events that one student could have.
    private readonly int[][][] ways;

    // For each event, who attends it in the proof.
    private readonly List<int>[] attending;

    private UniversityGenerator(UniversitySize size, int seed)
    {
        this.size = size;
        random = new Random(seed);
        var times = new StandardTimes(size.Times);
        planted = new PlantedClasses(size, times, random);
        unenrolled = new CourseProblem
        {
            CourseEvents = [.. planted.Events],
            Courses = [.. planted.Courses],
            Teachers = [.. planted.Teachers],
            Rooms = [.. planted.Rooms],
            Periods = times.All,
            Journeys = [.. Walks([.. planted.Rooms.Select(room => room.Building).Distinct()])],
            Students = [],
        };
        travel = new TravelTimes(unenrolled);
        ways = WaysThroughCourses(unenrolled);
        attending = [.. planted.Events.Select(_ => new List<int>())];
    }

    /// <summary>The same size and seed give the same university.</summary>
    public static GeneratedDepartment Generate(UniversitySize size, int seed) => new UniversityGenerator(size, seed).Generate();

    private static IEnumerable<Journey> Walks(string[] buildings) =>
        from first in Enumerable.Range(0, buildings.Length)
        from second in Enumerable.Range(first + 1, buildings.Length - first - 1)
        let minutes = Math.Min(ShortestWalk + second - first, LongestWalk)
        select new Journey(buildings[first], buildings[second], minutes * 3 / 4, minutes);

    private static int[][][] WaysThroughCourses(CourseProblem problem)
    {
        var sectioned = CourseSections.Of(problem).ToDictionary(course => course.Course);
        var forAll = Enumerable
            .Range(0, problem.Events.Length)
            .Where(e => !problem.CourseEvents[e].IsSection)
            .ToLookup(e => problem.CourseEvents[e].Course);
        int[][] WaysThrough(int course) =>
            [.. (sectioned.GetValueOrDefault(course)?.Ways() ?? [[]]).Select(way => way.Concat(forAll[course]).ToArray())];

        return [.. Enumerable.Range(0, problem.Courses.Length).Select(WaysThrough)];
    }

    private GeneratedDepartment Generate()
    {
        var programmes = Enumerable.Range(0, ways.Length).GroupBy(PlantedClasses.ProgrammeOf).Select(p => p.ToArray()).ToArray();

        // Programmes have students in proportion to their classes.
        int ProgrammeOf(int student) =>
            PlantedClasses.ProgrammeOf(planted.Events[(int)((long)student * size.Classes / size.Students)].Course!.Value);

        // Everyone has their own programme's courses before anyone has an elective.
        List<int>[] eventsOf = [.. Enumerable.Range(0, size.Students).Select(_ => new List<int>())];
        foreach (var (student, events) in eventsOf.Index())
        {
            Enrol(student, events, programmes[ProgrammeOf(student)], CoursesOfOwnProgramme);
        }

        foreach (var (student, events) in eventsOf.Index())
        {
            var other = (ProgrammeOf(student) + random.Next(1, ElectiveProgrammes + 1)) % programmes.Length;
            Enrol(student, events, programmes[other], Electives);
        }

        return new GeneratedDepartment(WithStudents(), Proof(eventsOf));
    }

    /// <summary>
    /// Gives a student up to so many more of some courses. They tend to take those with the most places left, and go in the
    /// emptiest sections that they can attend.
    /// </summary>
    private void Enrol(int student, List<int> events, int[] courses, int count)
    {
        int PlacesLeft(int[] way) => way.Min(e => planted.Places[e] - attending[e].Count);
        bool CanTake(int[] way) => PlacesLeft(way) > 0 && way.All(e => events.TrueForAll(other => CanAttendBoth(e, other)));

        var wanted = courses
            .Where(course => !events.Exists(e => planted.Events[e].Course == course))
            .OrderByDescending(course => ways[course].Sum(PlacesLeft) * random.NextDouble())
            .ToList();
        var taken = wanted.Select(course => ways[course].Where(CanTake).MaxBy(PlacesLeft)).OfType<int[]>().Take(count);
        foreach (var way in taken)
        {
            events.AddRange(way);
            Array.ForEach(way, e => attending[e].Add(student));
        }
    }

    private bool CanAttendBoth(int e, int other)
    {
        var time = planted.TimeAt(planted.Proof[e].Period);
        var otherTime = planted.TimeAt(planted.Proof[other].Period);
        return !time.SharesADateWith(otherTime)
            || time.GapTo(otherTime) >= travel.Minutes(planted.Proof[e], planted.Proof[other]);
    }

    private CourseProblem WithStudents()
    {
        var inSections = Enumerable
            .Range(0, attending.Length)
            .Where(e => planted.Events[e].IsSection)
            .SelectMany(e => attending[e], (e, student) => (planted.Events[e].Course, Student: student))
            .ToLookup(seat => seat.Course, seat => seat.Student);
        var problem = unenrolled with
        {
            Students = [.. Enumerable.Range(1, size.Students).Select(number => $"S{number:000000}")],
            Courses =
            [
                .. planted.Courses.Select((course, c) => course with { Students = [.. inSections[c].Distinct().Order()] }),
            ],
            CourseEvents =
            [
                .. planted.Events.Select(
                    (held, e) =>
                        held.IsSection ? held : held with { Students = [.. attending[e].Order()], Seats = attending[e].Count }
                ),
            ],
        };
        return problem with { Weights = CourseWeights.UsualFor(problem) with { StudentClash = StudentClashWeight } };
    }

    private Timetable Proof(List<int>[] eventsOf)
    {
        Placement Seated(Placement at, int e) =>
            at with { Rooms = [.. at.Rooms.Select(seating => seating with { Students = attending[e].Count })] };

        var sectioning = eventsOf.Select(
            (events, student) => new Sectioning(student, 1, [.. events.Where(e => planted.Events[e].IsSection).Order()])
        );
        return new Timetable([.. planted.Proof.Select(Seated)])
        {
            Sectioning = [.. sectioning.Where(entry => !entry.Sections.IsEmpty)],
        };
    }
}
