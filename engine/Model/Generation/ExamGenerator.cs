using Timetabling.Model.Diagnosis;

namespace Timetabling.Model.Generation;

/// <summary>The size of a session to generate.</summary>
internal sealed record ExamSessionSize(int Exams)
{
    public int Students { get; init; } = Exams * 15;

    /// <summary>By default 3.6 for each student, as is usual in published sessions.</summary>
    public long? Enrolments { get; init; }

    public int Periods { get; init; } = 3 * (int)Math.Clamp(3 + (Math.Sqrt(Exams) / 4), 4, 20);

    /// <summary>The share of all pairs of exams that should clash. If it is given, it decides <see cref="Programme"/>.</summary>
    public double? Density { get; init; }

    /// <summary>About how many exams a student chooses among.</summary>
    public double Programme { get; init; } = 30;
}

/// <summary>
/// Invents exam sessions. Exams lie round a circle, a few popular and most not, and a student picks from a stretch of it,
/// as from a programme. Each exam has a hidden period and no student picks two in one, so a timetable without clashes exists.
/// </summary>
internal sealed class ExamGenerator
{
    private const double ElectiveShare = 0.1;
    private const int ElectiveReach = 8;
    private const int ExamsInADepartment = 60;
    private const double SpareSeats = 1.3;

    private static readonly DateOnly FirstMonday = new(2027, 5, 10);
    private static readonly (int Hour, int Minute, int Minutes, int Penalty)[] Day =
    [
        (9, 0, 180, 0),
        (13, 30, 120, 0),
        (16, 30, 120, 10),
    ];
    private static readonly int[] RoomSizes = [300, 40, 120, 60, 200, 30, 80, 150, 50];

    private readonly ExamSessionSize size;
    private readonly int seed;
    private readonly long enrolments;
    private readonly int[] hiddenPeriods;
    private readonly int[] lengths;

    // The sum of the popularity of each exam and all before it.
    private readonly double[] popularity;

    private ExamGenerator(ExamSessionSize size, int seed)
    {
        this.size = size;
        this.seed = seed;
        var most = (long)size.Students * Math.Min(Math.Min(size.Periods, size.Exams), 30);
        enrolments = size.Enrolments ?? Math.Min((long)(3.6 * size.Students), most);
        if (enrolments < size.Students || enrolments > Math.Min(most, Limits.Enrolments))
        {
            throw new InputException(
                $"{Phrases.Count(size.Students, "student")} cannot have {Phrases.Count(enrolments, "enrolment")}. "
                    + $"Give --enrolments from {size.Students:N0} to {Math.Min(most, Limits.Enrolments):N0}."
            );
        }

        var random = new Random(seed);
        hiddenPeriods = [.. Enumerable.Range(0, size.Exams).Select(e => e % size.Periods)];
        random.Shuffle(hiddenPeriods);
        lengths = Array.ConvertAll(hiddenPeriods, period =>
            Math.Min(random.GetItems([90, 120, 120, 180], 1)[0], Day[period % Day.Length].Minutes)
        );

        // Log-normal, from the sum of twelve uniform numbers.
        var sum = 0.0;
        popularity = Array.ConvertAll(lengths, _ => sum += Math.Exp(Enumerable.Range(0, 12).Sum(_ => random.NextDouble()) - 6));
    }

    /// <summary>The same size and seed give the same session. A density that the enrolments cannot reach is approached.</summary>
    public static ExamProblem Generate(ExamSessionSize size, int seed) =>
        new ExamGenerator(size, seed).WithProgrammesOf(
            size.Density is { } density ? ProgrammeFor(size, density, seed) : size.Programme
        );

    /// <summary>The size of programme that comes nearest a density, by halving the range.</summary>
    public static double ProgrammeFor(ExamSessionSize size, double density, int seed)
    {
        var generator = new ExamGenerator(size, seed);
        for (var (narrow, wide) = (0.25, 2.0 * size.Exams); ;)
        {
            var programme = Math.Round(Math.Sqrt(narrow * wide), 3);
            var ratio = new Survey(generator.WithProgrammesOf(programme)).Clashes.Density / density;
            if (Math.Abs(ratio - 1) < 0.02 || wide / narrow < 1.02)
            {
                return programme;
            }

            (narrow, wide) = ratio < 1 ? (programme, wide) : (narrow, programme);
        }
    }

    private static string Letters(int number) =>
        $"{(char)('A' + (number / 676 % 26))}{(char)('A' + (number / 26 % 26))}{(char)('A' + (number % 26))}";

    private ExamProblem WithProgrammesOf(double exams)
    {
        var random = new Random(seed ^ 0x5EED);
        List<int>[] enrolled = [.. lengths.Select(_ => new List<int>())];
        var taken = new HashSet<int>();
        foreach (var (student, count) in ExamsEach(random).Index())
        {
            // The first students see to it that every exam has somebody.
            var home = student < size.Exams ? student : Pick(random.NextDouble());
            taken.Clear();
            for (var (e, tries) = (home, 0); taken.Count < count; tries++)
            {
                if (taken.Add(hiddenPeriods[e]))
                {
                    enrolled[e].Add(student);
                }

                var reach = ((exams * (random.NextDouble() < ElectiveShare ? ElectiveReach : 1)) + (tries / 8.0)) / size.Exams;
                e = Pick((popularity[home] / popularity[^1]) + ((random.NextDouble() - 0.5) * reach));
            }
        }

        return new ExamProblem
        {
            Exams = [.. enrolled.Select(NewExam)],
            Students = [.. Enumerable.Range(1, size.Students).Select(number => $"S{number:0000000}")],
            Periods = [.. Enumerable.Range(0, size.Periods).Select(NewPeriod)],
            Rooms = RoomsFor(
                enrolled.Index().GroupBy(exam => hiddenPeriods[exam.Index]).Max(period => period.Sum(exam => exam.Item.Count))
            ),
        };
    }

    /// <summary>An even share of the enrolments, then unevened by passing some from one student to another.</summary>
    private int[] ExamsEach(Random random)
    {
        int[] counts = [.. Enumerable.Range(0, size.Students).Select(student => (int)((enrolments + student) / size.Students))];
        for (var i = 0; i < counts.Length; i++)
        {
            var from = random.Next(counts.Length);
            var to = random.Next(counts.Length);
            if (counts[from] > 1 && counts[to] < Math.Min(size.Periods, size.Exams))
            {
                counts[from]--;
                counts[to]++;
            }
        }

        return counts;
    }

    /// <summary>The exam at a point on the circle, whose length is 1.</summary>
    private int Pick(double point)
    {
        var found = Array.BinarySearch(popularity, (point - Math.Floor(point)) * popularity[^1]);
        return Math.Min(found < 0 ? ~found : found, size.Exams - 1);
    }

    private Exam NewExam(List<int> students, int e) =>
        new()
        {
            Id = $"{Letters(e / ExamsInADepartment)}{101 + (e % ExamsInADepartment)}",
            Title = $"Paper {1 + (e % ExamsInADepartment)}",
            Departments = [Letters(e / ExamsInADepartment)],
            Minutes = lengths[e],
            MaxRooms = Limits.Rooms,
            Students = [.. students],
        };

    private static Period NewPeriod(int period)
    {
        var (workday, (hour, minute, minutes, penalty)) = (period / Day.Length, Day[period % Day.Length]);
        return new Period(FirstMonday.DayNumber + workday + (2 * (workday / 5)), new TimeOnly(hour, minute), minutes)
        {
            Penalty = penalty,
        };
    }

    private static ImmutableArray<Room> RoomsFor(int busiest)
    {
        var rooms = new List<Room>();
        var scale = Math.Max(Math.Min(1, busiest / 600.0), busiest / (80.0 * Limits.Rooms));
        for (var seats = 0; seats < SpareSeats * busiest; seats += rooms[^1].Seats)
        {
            var (building, door) = Math.DivRem(rooms.Count, RoomSizes.Length);
            rooms.Add(
                new Room($"B{building + 1}-{door + 1:00}", 10 + (int)(scale * RoomSizes[door]))
                {
                    Building = $"Building {building + 1}",
                }
            );
        }

        return [.. rooms];
    }
}
