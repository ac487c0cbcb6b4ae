namespace Timetabling.Model.Generation;

/// <summary>Adds arrangements, rooms for them, and invigilators to a generated session.</summary>
internal static class OfficeGenerator
{
    // A change to any of these numbers changes the session that a seed gives.

    // Of every twenty candidates with an arrangement, as many as this have each. A quarter more time fits between the periods.
    private static readonly (int Share, Arrangement Granted)[] Kinds =
    [
        (9, new(0) { Extra = ExtraTime.Of(25, 0) }),
        (7, new(0) { Extra = ExtraTime.Of(25, 0), Separation = Separation.Separate }),
        (3, new(0) { Extra = ExtraTime.Of(0, 15), Separation = Separation.Separate, Features = ["computers"] }),
        (1, new(0) { Extra = ExtraTime.Of(25, 0), Separation = Separation.Alone }),
    ];

    private const int SeatsApart = 12;

    // One invigilator in so many is away for one day.
    private const int InvigilatorsForEachAbsence = 4;

    /// <param name="hiddenPeriods">For each exam, its period in a timetable that is to stay possible.</param>
    public static ExamProblem AddTo(ExamProblem problem, ExamSessionSize size, int[] hiddenPeriods, Random random)
    {
        Arrangement[] choices = [.. Kinds.SelectMany(kind => Enumerable.Repeat(kind.Granted, kind.Share))];
        int[] students = [.. Enumerable.Range(0, problem.Students.Length)];
        random.Shuffle(students);
        var stated = students
            .Take((int)Math.Round(size.Arrangements * students.Length))
            .Select((student, i) => new StatedArrangement(null, choices[i % choices.Length] with { Student = student }));
        var exams = StatedArrangement.GivenTo(problem.Exams, stated);

        var departments = exams.SelectMany(exam => exam.Departments).Distinct().ToArray();
        var days = problem.Periods.Select(period => period.Day).Distinct().ToArray();
        Invigilator NewInvigilator(int number) =>
            new($"I{number + 1:0000}")
            {
                Department = departments[number % departments.Length],
                Absences = number % InvigilatorsForEachAbsence == 0
                    ? [new Absence(Extent.Of(random.GetItems(days, 1)[0], TimeOnly.MinValue, Limits.MinutesInADay), Weight: null)]
                    : [],
            };

        return problem with
        {
            Exams = exams,
            Rooms = problem.Rooms.AddRange(RoomsFor(exams, hiddenPeriods).Take(Limits.Rooms - problem.Rooms.Length)),
            Invigilators = [.. Enumerable.Range(0, size.Invigilators).Select(NewInvigilator)],
        };
    }

    /// <summary>For each kind of party, the rooms that its busiest period needs, and one more.</summary>
    private static IEnumerable<Room> RoomsFor(ImmutableArray<Exam> exams, int[] hiddenPeriods) =>
        from exam in exams.Index()
        from party in exam.Item.Parties
        group (Period: hiddenPeriods[exam.Index], Party: party) by party.Name into alike
        orderby alike.Key
        let kind = alike.First().Party
        let seats = kind.Separation == Separation.Alone ? 1 : SeatsApart
        let busiest = alike.GroupBy(one => one.Period).Max(period => period.Sum(one => one.Party.Size))
        let name = seats == 1 ? "Study" : kind.Features.IsEmpty ? "Quiet" : "Lab"
        from number in Enumerable.Range(1, ((busiest + seats - 1) / seats) + 1)
        select new Room($"{name}-{number:00}", seats) { Building = "Access Centre", Features = kind.Features, IsReserved = true };
}
