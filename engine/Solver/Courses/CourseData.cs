using System.Runtime.InteropServices;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Fuzzy;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Courses.Allocation;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>The unchanging tables of a course problem. An event takes one or more periods on end, which never overlap.</summary>
internal sealed class CourseData : GridData
{
    // See PeriodTickets. Higher odds waste fewer moves, but leave fewer ways to use a last period that is needed.
    private const int OddsOfAFreePeriod = 16;

    private readonly int[] allPeriods;

    public CourseData(CourseProblem problem, Survey survey)
        : base(survey, PreferredTimeCharges(problem))
    {
        allPeriods = [.. Enumerable.Range(0, Periods)];
        Lengths = [.. Enumerable.Range(0, Events).Select(problem.LengthOf)];
        LongestEvent = Lengths.Append(1).Max();
        Rooms = problem.Rooms.Length;
        Week = new WeekShape(problem);
        WeeksOf = [.. problem.CourseEvents.Select(e => e.Weeks.Bits)];
        HasWeeks = WeeksOf.Distinct().Count() > 1;
        HasSimpleStudents = !HasLongEvents && !HasWeeks && problem.GroupSizes.All(size => size == 1);
        Attendance = new Attendance(problem, mergesAlike: !HasSimpleStudents);
        SuitableRooms = Bits.NewSets(Events, Rooms);
        for (var e = 0; e < Events; e++)
        {
            foreach (var room in survey.Openings.Rooms[e])
            {
                SuitableRooms.Flip(e, room);
            }
        }

        UsableRooms = [.. survey.Openings.Rooms.Select(rooms => ImmutableCollectionsMarshal.AsArray(rooms)!)];
        PeriodTickets =
        [
            .. Week.LastPeriodCosts.SelectMany((cost, period) => Enumerable.Repeat(period, cost > 0 ? 1 : OddsOfAFreePeriod)),
        ];
        LikesPairs = problem.Weights.Isolated > 0;
        if (!HasSimpleStudents || !OnlyStudentsCount(problem))
        {
            CourseRooms = new CourseRooms(problem, survey, this);
            TeacherTable = new TeacherTable(problem, survey);
            CourseTable = new CourseTable(problem);
        }
    }

    /// <summary>How many periods each event lasts.</summary>
    public int[] Lengths { get; }

    public int LongestEvent { get; }

    public bool HasLongEvents => LongestEvent > 1;

    public int Rooms { get; }

    public WeekShape Week { get; }

    /// <summary>For each event, a bit for each week in which it is held.</summary>
    public ulong[] WeeksOf { get; }

    /// <summary>Whether events differ in their weeks, so that two may have one room or person in one period.</summary>
    public bool HasWeeks { get; }

    /// <summary>Whether every event is one period in every week, and every student one person.</summary>
    public bool HasSimpleStudents { get; }

    public Attendance Attendance { get; }

    public Grid<ulong> SuitableRooms { get; }

    /// <summary>For each event, the rooms that it may use, smallest first. One that has none has no periods either.</summary>
    public int[][] UsableRooms { get; }

    /// <summary>
    /// The periods, each as often as random moves should go there. One that all an event's students would pay for is the
    /// emptiest, and at even odds would take up most of the moves that get costed.
    /// </summary>
    public int[] PeriodTickets { get; }

    /// <summary>Whether events are cheaper next to others of the same people.</summary>
    public bool LikesPairs { get; }

    /// <summary>Whether any suitable room is as good as another and only students' days cost anything.</summary>
    public bool IsPlain => CourseRooms is null;

    /// <summary>Null, like the other two tables, for a plain problem.</summary>
    public CourseRooms? CourseRooms { get; }

    public TeacherTable? TeacherTable { get; }

    public CourseTable? CourseTable { get; }

    public bool HasOneSuitableRoom(int e, Placement at) => at.Rooms is [var only] && SuitableRooms.Has(e, only.Room);

    /// <summary>Whether two events that start in two periods would have one in common.</summary>
    public bool Overlap(int e, int period, int other, int otherPeriod) =>
        period < otherPeriod + Lengths.At(other) && otherPeriod < period + Lengths.At(e);

    public override ReadOnlySpan<int> PeriodsOverlapping(int e, int other, int otherPeriod) =>
        allPeriods.AsSpan(Math.Max(0, otherPeriod - Lengths[e] + 1)..(otherPeriod + Lengths[other]));

    /// <summary>None in a plain problem, where any suitable room will do and the board matches events to rooms.</summary>
    public override ImmutableArray<int> RoomChoices(int e) => IsPlain ? [] : Survey.Openings.Rooms[e];

    public override Board NewBoard() => IsPlain ? new PlainCourseBoard(this) : new ResourceBoard(this);

    /// <summary>What events pay for starting away from their preferred times.</summary>
    private static IEnumerable<PeriodCharge> PreferredTimeCharges(CourseProblem problem)
    {
        if (problem.Weights.PreferredTimes is not { } weight)
        {
            yield break;
        }

        foreach (var wishes in problem.Preferences.Where(wish => wish.Event is not null).GroupBy(wish => wish.Event!.Value))
        {
            for (var start = 0; start < problem.Periods.Length; start++)
            {
                var violation = PreferredTime.Violation([.. wishes], problem.ExtentOf(wishes.Key, start));
                yield return new PeriodCharge(wishes.Key, [start], violation.Times(weight));
            }
        }
    }

    private static bool OnlyStudentsCount(CourseProblem problem) =>
        problem
            is
        {
            Published: null,
            Teachers.IsEmpty: true,
            Courses.IsEmpty: true,
            Preferences.IsEmpty: true,
            Journeys.IsEmpty: true
        }
        && problem.MustSeatEveryone
        && BoardKinds.SuitsPlainCourseBoard(problem)
        && problem.Rooms.All(room => room.Penalty == 0)
        && problem.Periods.All(period => period.Penalty == 0);
}
