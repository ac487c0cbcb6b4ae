using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Office;
using Timetabling.Model.Rules;

namespace Timetabling.Tests.Support;

/// <summary>Seeded problems of many shapes. Not all can be completed.</summary>
internal static class RandomProblems
{
    /// <summary>Exams for an odd seed and courses for an even one.</summary>
    public static Problem Of(int seed) => seed % 2 == 1 ? Exams(seed) : Courses(seed);

    /// <summary>As <see cref="Of"/>, but every third is for the general board.</summary>
    public static Problem ForAnyBoard(int seed) => seed % 3 == 2 ? RandomUniversities.Of(seed / 3) : Of(seed - (seed / 3));

    public static ExamProblem Exams(int seed)
    {
        var random = new Random(seed);

        // The largest are sparse enough that the conflict graph holds some rows as lists.
        var (exams, students) = (seed % 5 == 0 ? 300 : random.Next(2, 70), random.Next(10, 80));
        var enrolments = Enrol(random, exams, students, most: 5);
        var plain = new ExamProblem
        {
            Exams = [.. enrolments.Select((own, e) => new Exam { Id = $"E{e}", Students = own })],
            Periods = Small.Week(random.Next(2, 20), 1),
            Students = Names("S", students),
            Weights = new ExamWeights { Proximity = 1 },
        };
        return seed % 8 == 1
            ? plain
            : WithEverything(
                random,
                plain,
                rooms: seed % 7 == 0 ? 0
                    : exams == 300 ? 70
                    : random.Next(1, 7),
                isAnOffice: seed % 4 == 3
            );
    }

    /// <summary>An exam session with all that an exams office has.</summary>
    public static ExamProblem Office(int seed) => Exams((8 * seed) + 3);

    /// <summary>A week for the grid boards.</summary>
    public static CourseProblem Courses(int seed)
    {
        var random = new Random(seed);
        var plain = PlainCourses(random, seed);
        return seed % 8 is 2 or 6 && seed % 5 != 0 ? plain : WithEverything(random, plain, isSimple: seed % 5 == 0);
    }

    /// <summary>Likewise, always with teachers, courses and every cost.</summary>
    public static CourseProblem Furnished(int seed)
    {
        var random = new Random(seed);
        return WithEverything(random, PlainCourses(random, seed), isSimple: seed % 7 == 0);
    }

    private static CourseProblem PlainCourses(Random random, int seed)
    {
        // Every third problem has more rooms than one word has bits, and enough events to fill them.
        var manyRooms = seed % 3 == 0;
        var (events, rooms) = manyRooms ? (230, random.Next(65, 80)) : (random.Next(2, 60), random.Next(1, 6));
        var (days, longest) = manyRooms ? (1, 4) : (random.Next(1, 8), random.Next(2, 15));
        var students = random.Next(5, 40);
        var firstWeekday = seed / 2 % 7;
        ImmutableArray<Period> periods =
        [
            .. from day in Enumerable.Range(0, days)
            from slot in Enumerable.Range(0, day == 0 ? longest : random.Next(1, longest))
            select new Period(firstWeekday + day, new TimeOnly(8, 0).AddMinutes(45 * slot), 45),
        ];
        var plain = new CourseProblem
        {
            CourseEvents =
            [
                .. Enrol(random, events, students, most: manyRooms ? 4 : 8)
                    .Select(
                        (own, e) =>
                            new CourseEvent
                            {
                                Id = $"E{e}",
                                Students = own,
                                Features = Some(random, Names("F", 3), 0.2),
                            }
                    ),
            ],
            FirstWeekday = firstWeekday,
            Periods = periods,
            Students = Names("S", students),
            Rooms =
            [
                .. Names("R", rooms)
                    .Select(id => new Room(id, random.Next(1, 30)) { Features = Some(random, Names("F", 3), 0.7) }),
            ],
            Rules =
            [
                .. Enumerable
                    .Range(0, events)
                    .Select(e => new UnavailablePeriods([e], Some(random, Enumerable.Range(0, periods.Length), 0.1))),
            ],
            Weights = new CourseWeights
            {
                LastPeriod = random.Next(4),
                Consecutive = random.Next(4),
                SingleEventDay = random.Next(4),
                Isolated = random.Next(3),
            },
        };
        var pairKinds = RandomRules.OnTheGrid(ProblemTypes.Courses).OfType<PairKind>();
        var onPairs = pairKinds.Where(_ => random.Next(2) == 0).Select(kind => RandomRules.Draw(random, plain, kind)!);
        return plain with { Rules = [.. plain.Rules, .. onPairs] };
    }

    /// <summary>
    /// Adds teachers, courses, travel and every rule; and, unless it is to stay simple, long events, weeks and groups.
    /// </summary>
    private static CourseProblem WithEverything(Random random, CourseProblem plain, bool isSimple)
    {
        var (teachers, courses) = (2 + (plain.Events.Length / 3), 1 + (plain.Events.Length / 4));
        Weeks[] weeks =
            isSimple || random.Next(3) == 0 ? [Weeks.Every] : [Weeks.Every, Weeks.Of([1, 2]), Weeks.Of([3]), Weeks.Of([2, 3])];
        CourseEvent Dressed(CourseEvent e)
        {
            ImmutableArray<int> candidates = [.. random.GetItems([.. Enumerable.Range(0, teachers)], random.Next(4)).Distinct()];
            return e with
            {
                Course = random.Next(5) == 0 ? null : random.Next(courses),
                Kind = random.Next(5) == 0 ? "lab" : "",
                Length = isSimple ? 1 : random.GetItems([1, 1, 1, 2, 3], 1)[0],
                Weeks = random.GetItems(weeks, 1)[0],
                Teachers = candidates,
                TeachersNeeded = Math.Min(candidates.Length, random.Next(1, 3)),
            };
        }

        PreferredTime Wish() =>
            new(Some(random, Enumerable.Range(0, 7), 0.7), 60 * random.Next(8, 11), 60 * random.Next(11, 15), random.Next(200));
        var problem = WithRules(
            random,
            plain with
            {
                CourseEvents = [.. plain.CourseEvents.Select(Dressed)],
                Periods =
                [
                    .. plain.Periods.Select(period =>
                        period with
                        {
                            Minutes = 40,
                            FollowsBreak = random.Next(8) == 0,
                            Penalty = random.Next(2),
                        }
                    ),
                ],
                Rooms = [.. plain.Rooms.Select(room => room with { Building = $"B{random.Next(3)}", Penalty = random.Next(2) })],
                GroupSizes = isSimple ? [] : [.. plain.Students.Select(_ => random.Next(1, 4))],
                Teachers =
                [
                    .. Names("T", teachers)
                        .Select(id => new Teacher(
                            id,
                            random.Next(3) == 0 ? null : new WeeklyHours(40, random.Next(2) == 0 ? null : 100, 200)
                        )),
                ],
                Courses =
                [
                    .. Names("C", courses)
                        .Select(id => new Course(
                            id,
                            random.Next(4),
                            random.Next(3) == 0 ? null : new DaysApart(random.Next(3), 3)
                        )),
                ],
                Preferences =
                [
                    .. Enumerable
                        .Range(0, 8)
                        .Select(i =>
                            i % 2 == 0
                                ? Wish() with
                                {
                                    Teacher = random.Next(teachers),
                                }
                                : Wish() with
                                {
                                    Event = random.Next(plain.Events.Length),
                                }
                        ),
                ],
                Journeys = [new("B0", "B1", 6, 9), new("B2", "B1", 10, 20), new("B2", "B2", 5, 7)],
                Weights = RandomRules.Weights(random, plain.Weights, CostKinds.OfCourses) with { StudentClash = null },
            }
        );
        return problem.Published is not { } published
            ? problem
            : problem with
            {
                Published = published with
                {
                    Timetable = new([
                        .. published.Timetable.Placements.Select(
                            (at, e) =>
                                at! with
                                {
                                    Teachers = problem.CourseEvents[e].Teachers[..problem.CourseEvents[e].TeachersNeeded],
                                }
                        ),
                    ]),
                },
            };
    }

    /// <summary>
    /// Adds overlapping periods, rooms, every kind of rule both hard and weighted, and perhaps a published timetable.
    /// </summary>
    private static ExamProblem WithEverything(Random random, ExamProblem plain, int rooms, bool isAnOffice)
    {
        ImmutableArray<Period> periods =
        [
            .. from day in Some(random, Enumerable.Range(1, 8), 0.6).Insert(0, 0)
            from slot in Some(random, [(9, 120), (10, 120), (13, 90), (16, 120)], 0.6).Add((9, 90)).Sort()
            select new Period(740_000 + day, new TimeOnly(slot.Item1, 0), slot.Item2) { Penalty = random.Next(3) * 5 },
        ];
        var problem = plain with
        {
            Periods = periods,
            Rooms =
            [
                .. Names("R", rooms)
                    .Select(id => new Room(id, random.Next(1, 12))
                    {
                        Features = Some(random, ["F"], 0.6),
                        Penalty = random.Next(3),
                    }),
            ],
            Exams =
            [
                .. plain.Exams.Select(exam =>
                    exam with
                    {
                        Minutes = 30 * random.Next(2, 5),
                        MaxRooms = random.Next(1, 4),
                        OwnRoom = random.Next(10) == 0,
                        Features = Some(random, ["F"], 0.1),
                    }
                ),
            ],
            Weights = RandomRules.Weights(
                random,
                new ExamWeights { SpreadPeriods = random.Next(6), LargeExams = 5, LatePeriods = 2 },
                CostKinds.OfExams
            ),
        };
        if (!isAnOffice)
        {
            return WithRules(random, problem with { Weights = problem.Weights with { StudentClash = null } });
        }

        var office = WithRules(random, RandomOffices.Dressed(random, problem));
        if (office.Published is not { } published)
        {
            return office;
        }

        var unnamed = new UnnamedParties(office);
        var named = published.Timetable.Placements.Select((at, e) => at! with { Rooms = unnamed.Named(e, at.Rooms) });
        return office with { Published = new Published(ExamOffice.Settle(office, new Timetable([.. named])), ChangeCost: 250) };
    }

    private static T WithRules<T>(Random random, T problem)
        where T : Problem
    {
        int Room() => random.Next(problem.Rooms.Length);
        Placement Anywhere(Event e) =>
            new(random.Next(problem.Periods.Length), problem.Rooms.IsEmpty ? [] : [new Seating(Room(), e.Size)]);

        return (T)(
            (Problem)problem with
            {
                Rules = [.. RandomRules.OfEveryKind(random, problem, RandomRules.OnTheGrid(problem.Type))],
                Published = random.Next(3) > 0 ? null : new Published(new Timetable([.. problem.Events.Select(Anywhere)]), 25),
            }
        );
    }

    private static IEnumerable<ImmutableArray<int>> Enrol(Random random, int events, int students, int most)
    {
        var byEvent = (
            from student in Enumerable.Range(0, students)
            from e in random.GetItems([.. Enumerable.Range(0, events)], random.Next(most + 1)).Distinct()
            select (e, student)
        ).ToLookup(pair => pair.e, pair => pair.student);
        return Enumerable.Range(0, events).Select(e => byEvent[e].ToImmutableArray());
    }

    private static ImmutableArray<T> Some<T>(Random random, IEnumerable<T> items, double share) =>
        [.. items.Where(_ => random.NextDouble() < share)];

    private static ImmutableArray<string> Names(string prefix, int count) =>
        [.. Enumerable.Range(0, count).Select(i => $"{prefix}{i}")];
}
