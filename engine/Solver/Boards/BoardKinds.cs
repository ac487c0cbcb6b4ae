using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Model.Rules.Workloads;
using Timetabling.Model.Scoring.Courses;
using Timetabling.Model.Scoring.Exams;
using Timetabling.Solver.Courses;
using Timetabling.Solver.Exams;
using Timetabling.Solver.General;
using Timetabling.Solver.General.Sets;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.General.Workloads;

namespace Timetabling.Solver.Boards;

/// <summary>A kind of board, with the rules and costs that it has arithmetic for.</summary>
/// <param name="Prepare">Makes the tables that its boards share.</param>
internal sealed record BoardKind(ProblemTypes Type, Func<Definition, bool> Handles, Func<Survey, ProblemData> Prepare)
{
    /// <summary>Whether it can hold a problem's times, rooms and students, whatever the rules.</summary>
    public Func<Problem, bool> Holds { get; init; } = _ => true;

    /// <summary>Whether its events all choose from one short list of periods, as some methods need.</summary>
    public bool IsGrid { get; init; } = true;
}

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
        new(ProblemTypes.Courses, IsOnCourseBoard, survey => new CourseData((CourseProblem)survey.Problem, survey))
        {
            Holds = problem => FitsTheGrid((CourseProblem)problem),
        },
        new(ProblemTypes.Courses, IsOnGeneralBoard, survey => new GeneralData((CourseProblem)survey.Problem, survey))
        {
            IsGrid = false,
        },
    ];

    /// <exception cref="InputException">No board handles all of the problem's rules and costs.</exception>
    public static BoardKind For(Problem problem)
    {
        var inUse = problem.DefinitionsInUse().ToList();
        var boards = All.Where(board => board.Type == problem.Type).ToList();
        if (boards.Find(board => inUse.All(board.Handles) && board.Holds(problem)) is { } fastest)
        {
            if (!fastest.IsGrid)
            {
                EnsureTeachersFitAWord(problem);
            }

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

    private static void EnsureTeachersFitAWord(Problem problem)
    {
        if (problem.Events.FirstOrDefault(e => e.PossibleTeachers.Length > Limits.TeachersOfAnEvent) is { } held)
        {
            throw new InputException(
                $"Event {held.Id} has more than the limit of {Limits.TeachersOfAnEvent} teachers to choose from. Name fewer."
            );
        }
    }

    /// <summary>
    /// Every grid board asks these kinds' definitions whether a period will do, so a new one needs no arithmetic. A grid of
    /// courses leaves the two that depend on the clock to the general board.
    /// </summary>
    private static bool IsOnAnyGrid(Definition definition) =>
        definition is StartKind or PairKind { Types: ProblemTypes.Both, DependsOnRooms: false }
        && !IsAmong(definition, PairKinds.ImmediatelyBefore, PairKinds.MinGap);

    private static bool IsOnExamBoard(Definition definition) =>
        IsOnAnyGrid(definition)
        || definition is PinnedRoomKind or UnavailableRoomKind or BarredRoomsKind or OwnRoomsKind or LoadLimitKind or RestKind
        || IsAmong(definition, PairKinds.ImmediatelyBefore, PairKinds.MinGap, PairKinds.MinDatesApart, PairKinds.SameRoom)
        || IsAmong(definition, CloseExams.Proximity, CloseExams.TwoInARow, CloseExams.TwoInADay, CloseExams.Spread)
        || IsAmong(definition, MixedLengths.Cost, FrontLoad.Cost, SplitExam.Cost, SplitExam.OverBuildings, SplitExam.SmallPart)
        || IsAmong(definition, RoomsInUse.Opening, RoomsInUse.Size, RoomsInUse.Special, DayBalance.Cost)
        || IsAmong(definition, ExaminerClash.Cost, ExamClash.Cost);

    private static bool IsOnPlainCourseBoard(Definition definition) =>
        IsOnAnyGrid(definition)
        || definition is PinnedRoomKind
        || IsAmong(definition, LastPeriod.Cost, Consecutive.Cost, SingleEventDay.Cost, IsolatedEvent.Cost);

    private static bool IsOnCourseBoard(Definition definition) =>
        IsOnPlainCourseBoard(definition)
        || definition is UnavailableRoomKind or UnavailableTeacherKind
        || IsAmong(definition, MissingSeats.Cost, TooFewDays.Cost, ChangingRooms.Cost, WrongDaysApart.Cost)
        || IsAmong(definition, UnwantedTime.Cost, WrongHours.Cost, IdleTime.OfTeachers, IdleTime.OfRooms)
        || IsAmong(definition, HurriedTravel.OfStudents, HurriedTravel.OfTeachers)
        || IsAmong(definition, StudentGaps.Cost, Midday.OfStudents, Midday.OfTeachers, LongRun.Cost, CrowdedDay.Cost);

    private static bool IsOnGeneralBoard(Definition definition) =>
        IsOnCourseBoard(definition)
        || (definition is PairKind pair && Links.Handles(pair))
        || (definition is DaysKind days && DayLimit.Handles(days))
        || (definition is WorkloadKind workload && Limit.Handles(workload))
        || IsAmong(definition, StudentClash.Cost);

    /// <summary>
    /// The grid board has one room for each event, no sections, and counts a walk only from one period to the next.
    /// </summary>
    private static bool FitsTheGrid(CourseProblem problem) =>
        problem.ForbidsStudentClashes
        && DayGrid.IsOwnGrid(problem.Periods)
        && problem.CourseEvents.All(held => held is { IsSection: false, RoomsNeeded: 1 })
        && problem.CourseEvents.All(held => held is { Times.IsEmpty: true, ListedRooms.IsEmpty: true })
        && !HasWalksThatTheGridMisses(problem);

    /// <summary>Those that are longer than a free period, or that join rooms rather than buildings.</summary>
    private static bool HasWalksThatTheGridMisses(CourseProblem problem)
    {
        if (problem.Journeys.IsEmpty || (problem.Weights.Travel is null or 0 && problem.Weights.TeacherTravel is null or 0))
        {
            return false;
        }

        var waits =
            from pair in problem.Periods.Zip(problem.Periods.Skip(2))
            where pair.First.Day == pair.Second.Day
            select pair.Second.StartMinute - pair.First.StartMinute - pair.First.Minutes;
        var leastWait = waits.Append(Limits.MinutesInADay).Min();
        var loneRooms = problem.Rooms.Where(room => room.Building == "").Select(room => room.Id).ToHashSet();
        return problem.Journeys.Any(journey =>
            journey.Violation(leastWait, problem.Weights.LateMinutes).Thousandths > 0
            || loneRooms.Contains(journey.From)
            || loneRooms.Contains(journey.To)
        );
    }

    private static bool IsAmong(Definition definition, params Definition[] handled) => handled.Contains(definition);
}
