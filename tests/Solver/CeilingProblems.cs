using Timetabling.Model;
using Timetabling.Model.Generation;
using Timetabling.Model.Rules;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

/// <summary>The ways in which the boards work. Each has moves and tables that the others do not use.</summary>
internal enum BoardKind
{
    PlainExams,
    ExamsWithRooms,
    PlainCourses,
    CoursesWithTeachers,
    University,
}

/// <summary>
/// A problem for each kind of board, small enough to search quickly and tight enough that a weaker search costs more.
/// Changing one, or its generator, means measuring its ceilings in <see cref="CostCeilingTests"/> again.
/// </summary>
internal static class CeilingProblems
{
    public static Problem For(BoardKind kind) =>
        kind switch
        {
            BoardKind.PlainExams => PlainExams(),
            BoardKind.ExamsWithRooms => ExamsWithRooms(),
            BoardKind.PlainCourses => PlainCourses(),
            BoardKind.CoursesWithTeachers => CoursesWithTeachers(),
            BoardKind.University => University(),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    /// <summary>With arrangements, and every usual cost of rooms.</summary>
    public static ExamProblem Office() =>
        ExamGenerator.Generate(new ExamSessionSize(60) { Students = 400, Periods = 21, Arrangements = 0.1 }, seed: 4);

    /// <summary>The same problem with new codes, so that only its clashes can tell which event is which.</summary>
    public static Problem Recoded(Problem problem) =>
        problem switch
        {
            ExamProblem session => session with { Exams = [.. session.Exams.Select(e => e with { Id = $"new-{e.Id}" })] },
            CourseProblem week => week with { CourseEvents = [.. week.CourseEvents.Select(e => e with { Id = $"new-{e.Id}" })] },
            _ => throw new ArgumentOutOfRangeException(nameof(problem)),
        };

    /// <summary>Only clashes and proximity count, as in the Toronto files.</summary>
    private static ExamProblem PlainExams()
    {
        var session = ExamGenerator.Generate(new ExamSessionSize(60) { Students = 400, Periods = 24 }, seed: 1);
        return new ExamProblem
        {
            Exams = session.Exams,
            Students = session.Students,
            Periods = [.. Enumerable.Range(0, 24).Select(day => new Period(day, new TimeOnly(9, 0), 180))],
            Weights = new ExamWeights { Proximity = 1 },
        };
    }

    private static ExamProblem ExamsWithRooms()
    {
        var session = ExamGenerator.Generate(new ExamSessionSize(60) { Students = 400, Periods = 21 }, seed: 2);
        return session with
        {
            // The costs that ITC-2007 has, and splits.
            Weights = session.Weights with
            {
                SplitBuildings = null,
                SmallPart = null,
                OpenRoom = null,
                RoomSize = null,
                DayBalance = null,
                BackToBackMinutes = 0,
            },
            Rules =
            [
                new PairRule(Relation.Before, 3, 20),
                new PairRule(Relation.Before, 41, 8) { Weight = 50 },
                new UnavailablePeriods([5, 6, 7], [0, 1, 2]),
                new UnavailableRoom(1, [3, 4, 5]),
                new LoadLimit(2, 1, []),
            ],
        };
    }

    /// <summary>Only students' days count and any room will do, as in the Socha files. The enrolments are a session's.</summary>
    private static CourseProblem PlainCourses()
    {
        var size = new ExamSessionSize(70)
        {
            Students = 120,
            Periods = 20,
            Enrolments = 1200,
        };
        var session = ExamGenerator.Generate(size, seed: 3);
        return new CourseProblem
        {
            CourseEvents = [.. session.Exams.Select(exam => new CourseEvent { Id = exam.Id, Students = exam.Students })],
            Students = session.Students,
            Periods = Small.Week(5, 6),
            Rooms = [new Room("R0", 120), new Room("R1", 120), new Room("R2", 30), new Room("R3", 15)],
            Weights = new CourseWeights
            {
                LastPeriod = 1,
                Consecutive = 1,
                SingleEventDay = 1,
            },
        };
    }

    /// <summary>Long events, groups, teachers, travel and the fuzzy rules.</summary>
    private static CourseProblem CoursesWithTeachers()
    {
        var department = CourseGenerator.Generate(new DepartmentSize(60), seed: 1).Problem;
        return department with { Weights = CourseWeights.UsualFor(department) };
    }

    /// <summary>Meeting patterns, sections and clashes at a cost.</summary>
    private static CourseProblem University() => UniversityGenerator.Generate(new UniversitySize(60), seed: 1).Problem;
}
