using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Model.Scoring.Courses;
using Timetabling.Model.Scoring.Exams;
using Timetabling.Solver.Courses;
using Timetabling.Solver.Exams;

namespace Timetabling.Solver.Boards;

/// <summary>A kind of board, with the rules and costs that it has arithmetic for.</summary>
/// <param name="Prepare">Makes the tables that its boards share.</param>
internal sealed record BoardKind(ProblemTypes Type, Func<Definition, bool> Handles, Func<Survey, ProblemData> Prepare);

/// <summary>
/// Which board a problem is solved on. Each board lists what it handles, so a new rule or cost is refused until one has been
/// taught it, and is never ignored.
/// </summary>
internal static class BoardKinds
{
    /// <summary>For each type of problem, the fastest first.</summary>
    public static ImmutableArray<BoardKind> All { get; } =
    [
        new(ProblemTypes.Exams, IsOnExamBoard, survey => new ExamData((ExamProblem)survey.Problem, survey)),
        new(ProblemTypes.Courses, IsOnCourseBoard, survey => new CourseData((CourseProblem)survey.Problem, survey)),
    ];

    /// <exception cref="InputException">No board handles all of the problem's rules and costs.</exception>
    public static BoardKind For(Problem problem)
    {
        var inUse = problem.DefinitionsInUse().ToList();
        var boards = All.Where(board => board.Type == problem.Type).ToList();
        if (boards.Find(board => inUse.All(board.Handles)) is { } fastest)
        {
            return fastest;
        }

        var unhandled = inUse.Where(definition => !boards[^1].Handles(definition)).Select(definition => definition.Name);
        var type = problem.Type.ToString().ToLowerInvariant();
        throw new InputException($"The solver cannot keep {Phrases.List(unhandled)} for {type}. Remove those rules.");
    }

    /// <summary>
    /// Whether the course board can do without its tables of rooms, teachers and courses, for all that rules ask of it.
    /// </summary>
    public static bool SuitsPlainCourseBoard(Problem problem) =>
        problem.Rules.All(rule => rule.IsHard) && problem.DefinitionsInUse().All(IsOnPlainCourseBoard);

    /// <summary>
    /// Every grid board asks these kinds' definitions whether a period will do, so a new one needs no arithmetic.
    /// </summary>
    private static bool IsOnAnyGrid(Definition definition) => definition is PairKind or StartKind;

    private static bool IsOnExamBoard(Definition definition) =>
        IsOnAnyGrid(definition)
        || definition is PinnedRoomKind or UnavailableRoomKind or OwnRoomsKind or LoadLimitKind
        || IsAmong(definition, CloseExams.Proximity, CloseExams.TwoInARow, CloseExams.TwoInADay, CloseExams.Spread)
        || IsAmong(definition, MixedLengths.Cost, FrontLoad.Cost, SplitExam.Cost);

    private static bool IsOnPlainCourseBoard(Definition definition) =>
        IsOnAnyGrid(definition)
        || definition is PinnedRoomKind
        || IsAmong(definition, LastPeriod.Cost, Consecutive.Cost, SingleEventDay.Cost, IsolatedEvent.Cost);

    private static bool IsOnCourseBoard(Definition definition) =>
        IsOnPlainCourseBoard(definition)
        || definition is UnavailableRoomKind or UnavailableTeacherKind
        || IsAmong(definition, MissingSeats.Cost, TooFewDays.Cost, ChangingRooms.Cost, WrongDaysApart.Cost)
        || IsAmong(definition, UnwantedTime.Cost, WrongHours.Cost, IdleTime.OfTeachers, IdleTime.OfRooms)
        || IsAmong(definition, HurriedTravel.OfStudents, HurriedTravel.OfTeachers);

    private static bool IsAmong(Definition definition, params Definition[] handled) => handled.Contains(definition);
}
