using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules.Workloads;
using Timetabling.Model.Sections;

namespace Timetabling.Tests.Support;

/// <summary>Seeded weeks that need the general board: patterns, sections, any number of rooms, and every rule and cost.</summary>
internal static class RandomUniversities
{
    public static CourseProblem Of(int seed)
    {
        var random = new Random(seed);
        var problem = RandomProblems.Furnished(seed) with { Published = null, TermWeeks = random.Next(5) };
        problem = seed % 4 == 0 ? problem : WithPatterns(random, problem);
        problem = problem with { CourseEvents = [.. problem.CourseEvents.Select(held => WithRooms(random, problem, held))] };
        problem = seed % 5 == 0 ? problem : WithSections(random, problem);

        // Limits on people's days keep many events out, so some problems are without them.
        var kinds = RuleKinds.For(ProblemTypes.Courses).Where(kind => kind is not WorkloadKind || seed % 3 > 0);
        problem = problem with
        {
            Rules = [.. RandomRules.OfEveryKind(random, problem, kinds)],
            AveragedCostStep = random.Next(1, 3),
            Journeys = [.. problem.Journeys, new("B0", "B2", 60, 100)],
            Weights = problem.Weights with { StudentClash = random.Next(2) == 0 ? null : random.Next(12) },
        };
        return random.Next(3) > 0 ? problem : problem with { Published = new Published(Anyhow(random, problem), 250) };
    }

    private static CourseProblem WithPatterns(Random random, CourseProblem problem)
    {
        Weeks[] weeks = [Weeks.Every, Weeks.Every, Weeks.Of([1, 3]), Weeks.Of([2, 40])];
        var patterns = Enumerable
            .Range(0, random.Next(3, 40))
            .Select(_ => new Period(
                problem.FirstWeekday + random.Next(3),
                new TimeOnly(8, 0).AddMinutes(15 * random.Next(30)),
                Minutes: 25 * random.Next(1, 6)
            )
            {
                DayPattern = random.GetItems([0b1, 0b101, 0b10101, 0b11], 1)[0],
                Weeks = random.GetItems(weeks, 1)[0],
                Pattern = "P",
            })
            .Distinct()
            .OrderBy(time => (time.Day, time.Start, time.Minutes))
            .ToList();
        var times = Enumerable.Range(problem.Periods.Length, patterns.Count);
        CourseEvent Timed(CourseEvent held) =>
            random.Next(4) == 0 ? held : held with { Length = 1, Times = Priced(random, times, share: 0.6) };

        return problem with
        {
            Periods = [.. problem.Periods, .. patterns],
            CourseEvents = [.. problem.CourseEvents.Select(Timed)],
        };
    }

    private static CourseEvent WithRooms(Random random, CourseProblem problem, CourseEvent held) =>
        held with
        {
            RoomsNeeded = random.GetItems([0, 1, 1, 1, 1, 2], 1)[0],
            ListedRooms = random.Next(4) > 0 ? [] : Priced(random, Enumerable.Range(0, problem.Rooms.Length), share: 0.6),
        };

    /// <summary>
    /// Most courses' events become sections, in one or two parts and configurations. A few students are fixed in one.
    /// </summary>
    private static CourseProblem WithSections(Random random, CourseProblem problem)
    {
        var events = problem.CourseEvents.ToArray();
        var courses = problem.Courses.ToArray();
        foreach (var course in Enumerable.Range(0, courses.Length).Where(_ => random.Next(4) > 0))
        {
            int[] sections = [.. Enumerable.Range(0, events.Length).Where(e => events[e].Course == course)];
            var takers = sections.SelectMany(e => events[e].Students).Distinct().Order().ToImmutableArray();
            var fixedIn = takers.ToLookup(_ => random.Next(8) == 0 ? sections[random.Next(sections.Length)] : -1);
            string[] configurations = random.Next(4) == 0 ? ["", "x", "y"] : [""];
            foreach (var e in sections)
            {
                var configuration = random.GetItems(configurations, 1)[0];
                var lectures = sections.TakeWhile(other => other != e).Where(other => events[other].OneOf == "lecture").ToArray();
                var isLab = lectures.Length > 0 && random.Next(2) == 0;
                events[e] = events[e] with
                {
                    Students = [.. fixedIn[e]],
                    OneOf = isLab ? "lab" : "lecture",
                    Configuration = configuration,
                    Parent = isLab && random.Next(3) == 0 ? lectures[random.Next(lectures.Length)] : null,
                    Limit = random.Next(4) == 0 ? null : random.Next(3 + (2 * takers.Length)),
                    Seats = random.Next(6) == 0 ? 3 : null,
                };
            }

            courses[course] = courses[course] with { Students = takers };
        }

        return problem with { CourseEvents = [.. events], Courses = [.. courses] };
    }

    /// <summary>A timetable that heeds no rule, with some way through each course for some of each group.</summary>
    private static Timetable Anyhow(Random random, CourseProblem problem)
    {
        Placement Anywhere(CourseEvent held) =>
            new(
                held.Times.IsEmpty ? random.Next(problem.Periods.Length) : held.Times[random.Next(held.Times.Length)].Position,
                held.RoomsNeeded == 0 ? [] : [new Seating(random.Next(problem.Rooms.Length), held.Size)]
            )
            {
                Teachers = held.Teachers[..held.TeachersNeeded],
            };

        var courses = CourseSections.Of(problem);
        ImmutableArray<int> SectionsFor(int student) =>
            [
                .. courses
                    .Where(course => problem.Courses[course.Course].Students.Contains(student))
                    .SelectMany(course => course.Ways().OrderBy(_ => random.Next()).FirstOrDefault() ?? [])
                    .Order(),
            ];

        var parts =
            from student in Enumerable.Range(0, problem.Students.Length)
            from people in problem.HeadCount(student) == 3 ? (int[])[1, 2] : [1]
            select new Sectioning(student, people, SectionsFor(student));
        return new Timetable([.. problem.CourseEvents.Select(Anywhere)]) { Sectioning = [.. parts] };
    }

    private static ImmutableArray<Allowed> Priced(Random random, IEnumerable<int> positions, double share) =>
        [.. positions.Where(_ => random.NextDouble() < share).Select(position => new Allowed(position, random.Next(3)))];
}
