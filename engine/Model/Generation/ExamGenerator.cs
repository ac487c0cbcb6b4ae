using Timetabling.Model.Diagnosis;

namespace Timetabling.Model.Generation;

/// <summary>
/// Invents exam sessions. Exams lie round a circle, a few popular and most not, and a student picks from a stretch of it,
/// as from a programme. Each exam has a hidden period and no student picks two in one, so a timetable without clashes exists.
/// </summary>
internal sealed class ExamGenerator
{
    // A change to any of these numbers changes the session that a seed gives.

    // As is usual in published sessions.
    private const double UsualExamsOfAStudent = 3.6;
    private const int MostMeanExamsOfAStudent = 30;

    // This share of choices are electives, taken from so many times the width of a programme. They link the programmes.
    private const double ElectiveShare = 0.1;
    private const int ElectiveReach = 8;

    // A student's range widens by one exam in so many tries, so that even a narrow programme yields enough periods.
    private const double TriesToWiden = 8;

    // The search for a density stops when it is this near, or when its bounds are in this ratio. Nearer takes more sessions.
    private const double DensityTolerance = 0.02;
    private const double NarrowestRange = 1.02;

    // Its lower bound, in exams: so narrow that students take little but the neighbours of their first exam.
    private const double SmallestProgramme = 0.25;

    // The sum of twelve uniform numbers, less six, is near enough to a standard normal one.
    private const int UniformsInANormal = 12;

    // Gives the students' choices other random numbers than the exams had.
    private const int SaltForChoices = 0x5EED;

    private const int ExamsInADepartment = 60;
    private const int FirstExamNumber = 101;
    private const int WorkdaysInAWeek = 5;
    private const int DaysInAWeekend = 2;

    // The rooms seat this many times the students of the busiest period, since they cannot be packed full.
    private const double SpareSeats = 1.3;

    // Rooms shrink for a session whose busiest period has fewer students than this, so that there are still several.
    private const double StudentsForFullSizeRooms = 600;

    // Rooms grow once the most that are allowed would each have to take more students than this.
    private const double MostStudentsForARoom = 80;
    private const int FewestSeats = 10;

    private static readonly DateOnly FirstMonday = new(2027, 5, 10);
    private static readonly (int Hour, int Minute, int Minutes, int Penalty)[] Day =
    [
        (9, 0, 180, 0),
        (13, 30, 120, 0),
        (16, 30, 120, 10),
    ];
    private static readonly int[] ExamMinutes = [90, 120, 120, 180];
    private static readonly int[] RoomSizes = [300, 40, 120, 60, 200, 30, 80, 150, 50];

    private readonly ExamSessionSize size;
    private readonly int seed;
    private readonly long enrolments;
    private readonly int[] hiddenPeriods;
    private readonly int[] lengths;

    // The sum of the popularity of each exam and all before it.
    private readonly double[] cumulativePopularity;

    private ExamGenerator(ExamSessionSize size, int seed)
    {
        this.size = size;
        this.seed = seed;
        var most = (long)size.Students * Math.Min(Math.Min(size.Periods, size.Exams), MostMeanExamsOfAStudent);
        enrolments = size.Enrolments ?? Math.Min((long)(UsualExamsOfAStudent * size.Students), most);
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
            Math.Min(random.GetItems(ExamMinutes, 1)[0], Day[period % Day.Length].Minutes)
        );

        // Popularity is log-normal.
        cumulativePopularity = new double[lengths.Length];
        var sum = 0.0;
        for (var e = 0; e < cumulativePopularity.Length; e++)
        {
            var normal = Enumerable.Range(0, UniformsInANormal).Sum(_ => random.NextDouble()) - (UniformsInANormal / 2);
            sum += Math.Exp(normal);
            cumulativePopularity[e] = sum;
        }
    }

    /// <summary>The same size and seed give the same session. A density that the enrolments cannot reach is approached.</summary>
    public static ExamProblem Generate(ExamSessionSize size, int seed)
    {
        var generator = new ExamGenerator(size, seed);
        var problem = generator.WithProgrammesOf(
            size.Density is { } density ? ProgrammeFor(size, density, seed) : size.Programme
        );
        problem = OfficeGenerator.AddTo(problem, size, generator.hiddenPeriods, new Random(seed));
        return problem with { Weights = ExamWeights.UsualFor(problem) };
    }

    /// <summary>The size of programme that comes nearest a density, by halving the range.</summary>
    public static double ProgrammeFor(ExamSessionSize size, double density, int seed)
    {
        var generator = new ExamGenerator(size, seed);
        var narrow = SmallestProgramme;

        // A programme reaches half its width each way, so at this width every exam is within reach of every other.
        var wide = 2.0 * size.Exams;
        while (true)
        {
            var programme = Math.Round(Math.Sqrt(narrow * wide), 3);
            var ratio = new Survey(generator.WithProgrammesOf(programme)).Clashes.Density / density;
            if (Math.Abs(ratio - 1) < DensityTolerance || wide / narrow < NarrowestRange)
            {
                return programme;
            }

            if (ratio < 1)
            {
                narrow = programme;
            }
            else
            {
                wide = programme;
            }
        }
    }

    /// <summary>A department's code: AAA, AAB and so on.</summary>
    private static string Letters(int number) =>
        $"{(char)('A' + (number / 676 % 26))}{(char)('A' + (number / 26 % 26))}{(char)('A' + (number % 26))}";

    private ExamProblem WithProgrammesOf(double programme)
    {
        var random = new Random(seed ^ SaltForChoices);
        List<int>[] enrolled = [.. lengths.Select(_ => new List<int>())];
        var takenPeriods = new HashSet<int>();
        foreach (var (student, count) in ExamsEach(random).Index())
        {
            // Each of the first students starts from another exam, so that none is empty if there are students enough.
            var home = student < size.Exams ? student : Pick(random.NextDouble());
            takenPeriods.Clear();
            var e = home;
            for (var tries = 0; takenPeriods.Count < count; tries++)
            {
                if (takenPeriods.Add(hiddenPeriods[e]))
                {
                    enrolled[e].Add(student);
                }

                var isElective = random.NextDouble() < ElectiveShare;
                var reach = ((programme * (isElective ? ElectiveReach : 1)) + (tries / TriesToWiden)) / size.Exams;
                var centre = cumulativePopularity[home] / cumulativePopularity[^1];
                e = Pick(centre + ((random.NextDouble() - 0.5) * reach));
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
        var found = Array.BinarySearch(cumulativePopularity, (point - Math.Floor(point)) * cumulativePopularity[^1]);
        return Math.Min(found < 0 ? ~found : found, size.Exams - 1);
    }

    private Exam NewExam(List<int> students, int e) =>
        new()
        {
            Id = $"{Letters(e / ExamsInADepartment)}{FirstExamNumber + (e % ExamsInADepartment)}",
            Title = $"Paper {1 + (e % ExamsInADepartment)}",
            Departments = [Letters(e / ExamsInADepartment)],
            Minutes = lengths[e],
            MaxRooms = Limits.Rooms,
            Students = [.. students],
        };

    private static Period NewPeriod(int period)
    {
        var workday = period / Day.Length;
        var weekendDays = DaysInAWeekend * (workday / WorkdaysInAWeek);
        var (hour, minute, minutes, penalty) = Day[period % Day.Length];
        return new Period(FirstMonday.DayNumber + workday + weekendDays, new TimeOnly(hour, minute), minutes)
        {
            Penalty = penalty,
        };
    }

    private static ImmutableArray<Room> RoomsFor(int busiest)
    {
        var rooms = new List<Room>();
        var shrunk = Math.Min(1, busiest / StudentsForFullSizeRooms);
        var leastWithinTheLimit = busiest / (MostStudentsForARoom * Limits.Rooms);
        var scale = Math.Max(shrunk, leastWithinTheLimit);
        for (var seats = 0; seats < SpareSeats * busiest; seats += rooms[^1].Seats)
        {
            var (building, door) = Math.DivRem(rooms.Count, RoomSizes.Length);
            rooms.Add(
                new Room($"B{building + 1}-{door + 1:00}", FewestSeats + (int)(scale * RoomSizes[door]))
                {
                    Building = $"Building {building + 1}",
                }
            );
        }

        return [.. rooms];
    }
}
