using Timetabling.Model;
using Timetabling.Model.Rules;
using Timetabling.Model.Scoring;
using Timetabling.Solver;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Improvement;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Primitives;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

/// <summary>Problems with little or nothing to choose, or with no complete timetable.</summary>
public class CornerTests
{
    public static IEnumerable<ITheoryDataRow> Methods => (TheoryData<Method>)[.. Enum.GetValues<Method>()];

    public static TheoryData<int> Seeds => Given.Seeds(3);

    [Theory]
    [MemberData(nameof(Methods))]
    internal void A_course_without_lectures_pays_for_its_days_and_needs_no_search(Method method)
    {
        var problem = Small.Courses() with
        {
            Courses = [new Course("C") { MinDays = 2 }],
            Weights = new CourseWeights { WorkingDays = 5 },
        };

        var solved = Solve(problem, new SolveRequest(new Budget(Moves: 1000)) { Search = new Search(method) });

        Assert.Equal((10L, 0L), (solved.Score.Soft, solved.Moves));
    }

    [Fact]
    public void An_exam_pinned_in_time_gives_up_its_room_to_one_that_has_no_other()
    {
        var problem = Small.Exams(1, "ab", "cd") with
        {
            Rooms = [new Room("Lab", 2), new Room("Hall", 3)],
            Rules = [new PinnedPeriod(0, [0]), new PinnedRoom(1, [0])],
        };

        var built = new Timetabler(problem).Construct(OrderingRecipe.Parse("ld"), 1, Given.Cancellation);

        Assert.True(built.Score.Feasible);
    }

    [Fact]
    public void A_lecture_pinned_in_time_gives_up_its_room_to_one_that_has_no_other()
    {
        var problem = Small.Courses("ab", "cd").TaughtBy(0, 1).With(1, lab => lab with { Features = ["sinks"] }) with
        {
            Rooms = [new Room("Lab", 2) { Features = ["sinks"] }, new Room("Hall", 20)],
            Rules = [new PinnedPeriod(0, [0]), new UnavailableTeacher(1, [.. Enumerable.Range(1, 9)])],
            Weights = new CourseWeights { RoomStability = 1 },
        };

        var built = new Timetabler(problem).Construct(OrderingRecipe.Parse("ld"), 1, Given.Cancellation);

        Assert.True(built.Score.Feasible);
    }

    [Fact]
    public void A_timed_run_chooses_which_pins_to_leave_out()
    {
        var problem = Small.Exams(1, "ab", "a", "b") with
        {
            Rules = [.. Enumerable.Range(0, 3).Select(e => new PinnedPeriod(e, [0]))],
            Published = new Published(Small.At(0, -1, -1)),
        };

        var solved = Solve(problem, new SolveRequest(new Budget(TimeSpan.FromHours(1))));

        Assert.Equal([0], solved.Timetable.Unplaced);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void An_exam_placed_in_the_course_of_annealing_joins_the_Kempe_chains(int seed)
    {
        var random = new Random(seed);
        var students = Enumerable.Range(0, 400).Select(_ => random.GetItems([.. Enumerable.Range(0, 300)], 2)).ToList();
        var problem = Small.Exams(3) with
        {
            Students = [.. students.Select((_, s) => $"S{s}")],
            Exams =
            [
                .. Enumerable
                    .Range(0, 300)
                    .Select(e => new Exam
                    {
                        Id = $"E{e}",
                        Students = [.. Enumerable.Range(0, students.Count).Where(s => students[s].Contains(e))],
                    }),
            ],
        };
        var board = ProblemData.Of(problem).NewBoard();
        var segment = new SearchSegment(board, new Meter(4096 * 300, null, Given.Cancellation), 0, 1, board.Standing, null);
        var prices = new UnplacedPrices(board);

        board.Search(new Annealer(board, segment, null, 1, prices, (ulong)seed), prices);

        var score = Scorer.Score(problem, board.ToTimetable());
        Assert.Equal((0, board.Cost), (score.Hard, score.Soft));
    }

    private static Solved Solve(Problem problem, SolveRequest request) =>
        new Timetabler(problem).Solve(request, 1, cancellation: Given.Cancellation);
}
