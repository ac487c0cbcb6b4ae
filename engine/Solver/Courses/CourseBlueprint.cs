using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

internal sealed class CourseBlueprint : Blueprint
{
    public CourseBlueprint(CourseProblem problem, Survey survey)
        : base(survey)
    {
        Rooms = problem.Rooms.Length;
        Week = new Week(problem);
        StudentsOf = [.. problem.CourseEvents.Select(e => Padded(e.Students, problem.Students.Length))];
        SuitableRooms = Bits.NewSets(Events, Rooms);
        for (var e = 0; e < Events; e++)
        {
            foreach (var room in Enumerable.Range(0, Rooms).Where(room => problem.CourseEvents[e].Suits(problem.Rooms[room])))
            {
                SuitableRooms.Flip(e, room);
            }
        }
    }

    public int Rooms { get; }

    public Week Week { get; }

    /// <summary>Each event's students, padded as <see cref="StudentDays.Stride"/> says.</summary>
    public int[][] StudentsOf { get; }

    public Grid<ulong> SuitableRooms { get; }

    public override Board NewBoard() => new CourseBoard(this);

    private static int[] Padded(ImmutableArray<int> students, int nobody) =>
        [.. students, .. Enumerable.Repeat(nobody, -students.Length & (StudentDays.Stride - 1))];
}
