using Timetabling.Model;

namespace Timetabling.Tests.Support;

/// <summary>Seeded problems of many shapes. Not all can be completed.</summary>
internal static class RandomProblems
{
    /// <summary>Exams for an odd seed and courses for an even one.</summary>
    public static Problem Of(int seed) => seed % 2 == 1 ? Exams(seed) : Courses(seed);

    public static ExamProblem Exams(int seed)
    {
        var random = new Random(seed);

        // The largest are sparse enough that the conflict graph holds some rows as lists.
        var (exams, students) = (seed % 5 == 0 ? 300 : random.Next(2, 70), random.Next(10, 80));
        var enrolments = Enrol(random, exams, students, most: 5);
        return new ExamProblem
        {
            Exams = [.. enrolments.Select((own, e) => new Exam { Id = $"E{e}", Students = own })],
            Periods = Small.Week(random.Next(2, 20), 1),
            Students = Names("S", students),
        };
    }

    public static CourseProblem Courses(int seed)
    {
        var random = new Random(seed);

        // Every third problem has more rooms than one word has bits, and enough events to fill them.
        var manyRooms = seed % 3 == 0;
        var (events, rooms) = manyRooms ? (230, random.Next(65, 80)) : (random.Next(2, 60), random.Next(1, 6));
        var (days, longest) = manyRooms ? (1, 4) : (random.Next(1, 8), random.Next(2, 15));
        var students = random.Next(5, 40);
        ImmutableArray<Period> periods =
        [
            .. from day in Enumerable.Range(0, days)
               from slot in Enumerable.Range(0, day == 0 ? longest : random.Next(1, longest))
               select new Period(day, new TimeOnly(8, 0).AddMinutes(45 * slot), 45),
        ];
        return new CourseProblem
        {
            CourseEvents =
            [
                .. Enrol(random, events, students, most: manyRooms ? 4 : 8).Select((own, e) => new CourseEvent
                {
                    Id = $"E{e}",
                    Students = own,
                    Features = Some(random, Names("F", 3), 0.2),
                    UnavailablePeriods = Some(random, Enumerable.Range(0, periods.Length), 0.1),
                }),
            ],
            Periods = periods,
            Students = Names("S", students),
            Rooms = [.. Names("R", rooms).Select(id => new Room(id, random.Next(1, 30)) { Features = Some(random, Names("F", 3), 0.7) })],
            PairRules = PairRules(random, events),
            Weights = new CourseWeights(random.Next(4), random.Next(4), random.Next(4)),
        };
    }

    private static ImmutableArray<PairRule> PairRules(Random random, int events) =>
    [
        .. Enumerable.Range(0, random.Next(6))
            .Select(_ => new PairRule((Relation)random.Next(3), random.Next(events), random.Next(events)))
            .Where(rule => rule.First != rule.Second),
    ];

    private static IEnumerable<ImmutableArray<int>> Enrol(Random random, int events, int students, int most)
    {
        var byEvent = (
            from student in Enumerable.Range(0, students)
            from e in random.GetItems([.. Enumerable.Range(0, events)], random.Next(most + 1)).Distinct()
            select (e, student)).ToLookup(pair => pair.e, pair => pair.student);
        return Enumerable.Range(0, events).Select(e => byEvent[e].ToImmutableArray());
    }

    private static ImmutableArray<T> Some<T>(Random random, IEnumerable<T> items, double share) =>
        [.. items.Where(_ => random.NextDouble() < share)];

    private static ImmutableArray<string> Names(string prefix, int count) => [.. Enumerable.Range(0, count).Select(i => $"{prefix}{i}")];
}
