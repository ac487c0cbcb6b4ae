using Timetabling.Model;

namespace Timetabling.Tests.Support;

/// <summary>
/// Adds to a seeded exam session what an exams office has: arrangements, buildings, examiners and invigilators.
/// </summary>
internal static class RandomOffices
{
    public static ExamProblem Dressed(Random random, ExamProblem problem)
    {
        T Any<T>(params T[] choices) => random.GetItems(choices, 1)[0];

        var arrangements = Enumerable
            .Range(0, problem.Students.Length)
            .Where(_ => random.Next(6) == 0)
            .Select(student => new StatedArrangement(null, new Arrangement(student)
            {
                Extra = Any(default, ExtraTime.Of(25, 0), ExtraTime.Of(100, 0), ExtraTime.Of(0, 130)),
                Separation = Any(Separation.None, Separation.None, Separation.Separate, Separation.Alone),
                Features = random.Next(4) == 0 ? ["F"] : [],
            }))
            .ToList();
        ImmutableArray<Exam> exams =
        [
            .. problem.Exams.Select(exam => exam with
            {
                ExpectedSize = Any(0, 0, 0, exam.Size + 2),
                NeedsNoRoom = random.Next(12) == 0,
                Examiners = random.Next(3) == 0 ? [$"T{random.Next(4)}"] : [],
            }),
        ];
        Invigilator NewInvigilator(int number) =>
            new($"I{number}")
            {
                MaxDuties = Any<int?>(null, null, 2),
                Absences = [new Absence(problem.HoursOf(random.Next(problem.Periods.Length)), Any<int?>(null, 30))],
            };

        return problem with
        {
            Exams = StatedArrangement.GivenTo(exams, arrangements),
            Rooms = [.. problem.Rooms.Select((room, r) => room with { Building = Any("N", "S"), IsReserved = r % 3 == 2 })],
            Invigilators = [.. Enumerable.Range(0, random.Next(12)).Select(NewInvigilator)],
            Weights = problem.Weights with
            {
                BackToBackMinutes = Any(0, 60, 180),
                Turnaround = Any(0, 0, 90),
                StudentsPerInvigilator = Any(0, 4),
            },
        };
    }
}
