using Timetabling.Model;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Benchmarks;

/// <summary>
/// The post-enrolment course files of Socha, ITC-2002 and Lewis: four counts, the rooms' seats, then matrices of
/// attendance, room features and event features. ITC-2007 track 2 adds matrices of availability and precedence.
/// </summary>
internal sealed class TimFormat : IBenchmarkFormat
{
    // The format fixes the week, and gives its periods no times, so they are taken to be hours from nine.
    private const int FirstHour = 9;
    private const int Days = 5;
    private const int PeriodsInADay = 9;
    private const int MaxFeatures = 1_000;

    public Problem ReadProblem(string path, ReadOptions options)
    {
        var words = new Words(path);
        var events = words.NextNumber("the number of events", 1, Limits.Events);
        var rooms = words.NextNumber("the number of rooms", 1, Limits.Rooms);
        var features = words.NextNumber("the number of features", 0, MaxFeatures);
        var students = words.NextNumber("the number of students", 0, Limits.Students);

        var seats = Times(rooms, () => words.NextNumber("a room's seats", 0, int.MaxValue));
        var attending = ReadAttendance(words, students, events);
        var offers = Times(rooms, () => Columns(words, features, "whether a room has a feature", 1));
        var needs = Times(events, () => Columns(words, features, "whether an event needs a feature", 1));
        var extended = !words.AtEnd;
        var barred = Times(events, () => extended ? Columns(words, Days * PeriodsInADay, "whether a period is open", 0) : []);
        var precedence = extended ? ReadPrecedence(words, events) : [];
        words.EndFile("the last matrix that the first line's counts allow");

        return new CourseProblem
        {
            CourseEvents =
            [
                .. attending.Select(
                    (enrolled, e) =>
                        new CourseEvent
                        {
                            Id = $"{e}",
                            Students = [.. enrolled],
                            Features = Names(needs[e]),
                        }
                ),
            ],
            Rooms = [.. seats.Select((count, r) => new Room($"{r}", count) { Features = Names(offers[r]) })],
            Weights = new CourseWeights
            {
                LastPeriod = 1,
                Consecutive = 1,
                SingleEventDay = 1,
            },
            Students = Names(Enumerable.Range(0, students)),
            Rules =
            [
                .. precedence,
                .. barred
                    .Index()
                    .Where(bars => bars.Item.Count > 0)
                    .Select(bars => new UnavailablePeriods([bars.Index], [.. bars.Item])),
            ],
            Periods =
            [
                .. from day in Enumerable.Range(0, Days)
                from hour in Enumerable.Range(FirstHour, PeriodsInADay)
                select new Period(day, new TimeOnly(hour, 0), 60),
            ],
        };
    }

    public Timetable ReadSolution(string path, Problem problem) => PeriodRoomSolution.Read(path, problem);

    public IEnumerable<string> SolutionLines(Problem problem, Timetable timetable) => PeriodRoomSolution.Lines(timetable, " ");

    private static List<int>[] ReadAttendance(Words words, int students, int events)
    {
        var tally = new EnrolmentTally(words.Error);
        var attending = Times(events, () => new List<int>());
        for (var student = 0; student < students; student++)
        {
            foreach (var (earlier, e) in Columns(words, events, "whether a student attends an event", 1).Index())
            {
                tally.Add(earlier);
                attending[e].Add(student);
            }
        }

        return attending;
    }

    private static ImmutableArray<PairRule> ReadPrecedence(Words words, int events)
    {
        var pairs = new SortedSet<(int First, int Second)>();
        for (var row = 0; row < events; row++)
        {
            for (var column = 0; column < events; column++)
            {
                var order = words.NextNumber("the order of two events", -1, 1);
                if (order != 0 && row == column)
                {
                    throw words.Error($"event {row} cannot come before or after itself. Write 0.");
                }

                if (order != 0)
                {
                    pairs.Add(order > 0 ? (row, column) : (column, row));
                }

                if (pairs.Count > Limits.Rules)
                {
                    throw words.Error(OverLimit.Of(Limits.Rules, "rules"));
                }
            }
        }

        return [.. pairs.Select(pair => new PairRule(Relation.Before, pair.First, pair.Second))];
    }

    /// <summary>Reads one row of a 0/1 matrix and gives the columns that hold a value.</summary>
    private static List<int> Columns(Words words, int width, string what, int value) =>
        [.. Enumerable.Range(0, width).Where(_ => words.NextNumber(what, 0, 1) == value)];

    private static T[] Times<T>(int count, Func<T> read) => [.. Enumerable.Range(0, count).Select(_ => read())];

    private static ImmutableArray<string> Names(IEnumerable<int> numbers) => [.. numbers.Select(number => $"{number}")];
}
