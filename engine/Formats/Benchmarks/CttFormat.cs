using Timetabling.Model;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Benchmarks;

/// <summary>
/// ITC-2007 track 3, curriculum-based courses. Each lecture becomes an event, and each curriculum a student. A solution
/// line is a course, a room, a day and a period of that day; an unplaced lecture has none.
/// </summary>
internal sealed class CttFormat : IBenchmarkFormat
{
    private const int MostDays = 7;

    // Periods are given half an hour each when there are too many for whole hours from eight o'clock.
    private const int MostHours = 15;
    private const int MostPeriodsInADay = 2 * MostHours;

    public Problem ReadProblem(string path, ReadOptions options)
    {
        var words = new Words(path);
        int Heading(string name, int least, int most)
        {
            words.Expect($"{name}:");
            return words.NumberOnLine($"the number after {name}:", least, most);
        }

        words.Expect("Name:");
        while (!words.AtLineEnd)
        {
            words.Next("the name");
        }

        var courses = Heading("Courses", 1, Limits.Events);
        var rooms = Heading("Rooms", 1, Limits.Rooms);
        var days = Heading("Days", 1, MostDays);
        var perDay = Heading("Periods_per_day", 1, MostPeriodsInADay);
        var curricula = Heading("Curricula", 0, Limits.Students);
        var bars = Heading("Constraints", 0, Limits.Rules);
        var (listed, teachers) = ReadCourses(words, courses);
        var seats = Section(words, "ROOMS:", "a room", rooms, _ => words.NumberOnLine("the room's seats", 0, int.MaxValue));
        var tally = new EnrolmentTally(words.Error);
        var groups = Section(words, "CURRICULA:", "a curriculum", curricula, curriculum =>
            ReadCurriculum(words, curriculum, listed, tally)
        );

        words.Expect("UNAVAILABILITY_CONSTRAINTS:");
        for (var i = 0; i < bars; i++)
        {
            words.Known(words.Next("a course"), listed, "course").Barred.Add(ReadPeriod(words, days, perDay));
        }

        words.Expect("END.");
        words.EndFile("END.");
        var minutes = perDay <= MostHours ? 60 : 30;
        return new CourseProblem
        {
            CourseEvents =
            [
                .. listed.Values.SelectMany(
                    (course, c) => Enumerable.Range(1, course.Lectures).Select(n => Lecture(course, c, n))
                ),
            ],
            Courses = [.. listed.Values.Select(course => new Course(course.Id, course.MinDays))],
            Teachers = [.. teachers.Select(id => new Teacher(id))],
            Students = [.. groups.Keys],
            Rooms = [.. seats.Select(room => new Room(room.Key, room.Value))],
            Periods =
            [
                .. Enumerable
                    .Range(0, days * perDay)
                    .Select(p => new Period(p / perDay, new TimeOnly(8, 0).AddMinutes(p % perDay * minutes), minutes)),
            ],
            Rules =
            [
                .. listed.Values.Select(course => new UnavailablePeriods(
                    [.. Enumerable.Range(course.FirstEvent, course.Lectures)],
                    [.. course.Barred]
                )),
            ],
            // The competition's own weights.
            Weights = new CourseWeights
            {
                RoomCapacity = 1,
                WorkingDays = 5,
                Isolated = 2,
                RoomStability = 1,
            },
        };
    }

    public Timetable ReadSolution(string path, Problem problem)
    {
        var week = (CourseProblem)problem;
        var words = new Words(path);
        var lectures = week.Lectures();
        var waiting = week
            .Courses.Index()
            .ToDictionary(course => course.Item.Id, course => new Queue<int>(lectures[course.Index]));
        var rooms = week.Rooms.Index().ToDictionary(room => room.Item.Id, room => room.Index);
        var placements = new Placement?[week.Events.Length];
        var perDay = PeriodsInADay(week);
        while (!words.AtEnd)
        {
            var course = words.Next("a course").ToString();
            if (!words.Known(course, waiting, "course").TryDequeue(out var e))
            {
                throw words.Error($"course {course} has no more lectures to place. Remove the line.");
            }

            var room = words.Known(words.OnLine("a room"), rooms, "room");
            placements[e] = new Placement(
                ReadPeriod(words, week.Periods.Length / perDay, perDay),
                [new Seating(room, week.Events[e].Size)]
            )
            {
                Teachers = week.CourseEvents[e].Teachers,
            };
        }

        return new Timetable([.. placements]);
    }

    public IEnumerable<string> SolutionLines(Problem problem, Timetable timetable)
    {
        var week = (CourseProblem)problem;
        var perDay = PeriodsInADay(week);
        foreach (var placed in timetable.Placed)
        {
            var course = week.Courses[week.CourseEvents[placed.Event].Course!.Value];
            var (day, periodOfDay) = Math.DivRem(placed.At.Period, perDay);
            yield return $"{course.Id} {week.NameRooms(placed.At)} {day} {periodOfDay}";
        }
    }

    private static int PeriodsInADay(CourseProblem week) => week.Periods.Count(period => period.Day == 0);

    private static int ReadPeriod(Words words, int days, int perDay)
    {
        var period =
            (words.NumberOnLine("a day", 0, days - 1) * perDay) + words.NumberOnLine("a period of the day", 0, perDay - 1);
        words.EndLine();
        return period;
    }

    private static (OrderedDictionary<string, ListedCourse> Courses, IEnumerable<string> Teachers) ReadCourses(
        Words words,
        int count
    )
    {
        var teachers = new OrderedDictionary<string, int>();
        var events = 0;
        var courses = Section(words, "COURSES:", "a course", count, entry =>
        {
            teachers.TryAdd(words.OnLine("the course's teacher").ToString(), 0, out var teacher);
            var lectures = words.NumberOnLine("the course's lectures", 0, Limits.Events - events);
            var days = words.NumberOnLine("the course's working days", 0, Limits.Periods);
            var size = words.NumberOnLine("the course's students", 0, Limits.Students);
            events += lectures;
            return new ListedCourse(entry.Id, teacher, events - lectures, lectures, days, size, [], []);
        });
        return (courses, teachers.Keys);
    }

    private static int ReadCurriculum(
        Words words,
        (int Index, string Id) curriculum,
        OrderedDictionary<string, ListedCourse> courses,
        EnrolmentTally tally
    )
    {
        var attended = 0;
        for (var left = words.NumberOnLine("the number of the curriculum's courses", 0, courses.Count); left > 0; left--)
        {
            var course = words.Known(words.OnLine("another of the curriculum's courses"), courses, "course");
            for (var lectures = course.Curricula.Add(curriculum.Index) ? course.Lectures : 0; lectures > 0; lectures--)
            {
                tally.Add(attended);
                attended++;
            }
        }

        return attended;
    }

    /// <summary>A heading, then so many lines that each start with a new id.</summary>
    private static OrderedDictionary<string, T> Section<T>(
        Words words,
        string heading,
        string what,
        int count,
        Func<(int Index, string Id), T> read
    )
    {
        words.Expect(heading);
        var entries = new OrderedDictionary<string, T>();
        while (entries.Count < count)
        {
            var id = words.Next(what).ToString();
            if (id.EndsWith(':') || !entries.TryAdd(id, read((entries.Count, id))))
            {
                throw words.Error(
                    $"{Phrases.Quote(id)} is here, but {what} not yet listed should be. Check the count at the top of the file."
                );
            }

            words.EndLine();
        }

        return entries;
    }

    private static CourseEvent Lecture(ListedCourse course, int index, int number) =>
        new()
        {
            Id = $"{course.Id}/{number}",
            Course = index,
            Students = [.. course.Curricula],
            Seats = course.Size,
            Teachers = [course.Teacher],
            TeachersNeeded = 1,
        };

    /// <summary>A line of the COURSES section, with the curricula and barred periods that later sections give it.</summary>
    private sealed record ListedCourse(
        string Id,
        int Teacher,
        int FirstEvent,
        int Lectures,
        int MinDays,
        int Size,
        SortedSet<int> Curricula,
        SortedSet<int> Barred
    );
}
