using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;
using Timetabling.Solver;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Primitives;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

public class CourseMoveTests
{
    [Fact]
    public void Two_events_that_are_best_together_move_together_where_neither_could_alone()
    {
        var week = Small.Courses("a", "a");
        var problem = week with
        {
            Periods = [.. week.Periods.Select(period => period with { Penalty = period.Day == 0 ? 1 : 0 })],
            Weights = new CourseWeights { Isolated = 10 },
        };
        var board = ProblemData.Of(problem).Load(problem.In((0, 0), (1, 0)));
        var prices = new UnplacedPrices(board);
        prices.Forbid();

        Assert.Equal((2, 0), (board.Cost, board.Search(new Descent(board, allowance: 0), prices)));
    }

    /// <summary>An estimate that forgot one of these costs would see no gain in the move that mends it.</summary>
    [Theory]
    [InlineData("period penalty")]
    [InlineData("room penalty")]
    [InlineData("seats")]
    [InlineData("pinned room")]
    [InlineData("pair rule")]
    [InlineData("teacher's time")]
    [InlineData("teacher's gap")]
    [InlineData("room's gap")]
    [InlineData("working days")]
    [InlineData("days apart")]
    public void An_estimated_quote_sees_the_gain_in_mending_a_cost(string cost)
    {
        var problem = WithOneCost(cost);
        var board = ProblemData.Of(problem).Load(problem.In((0, 0), (2, 0)));
        var prices = new UnplacedPrices(board);
        prices.Forbid();

        Assert.InRange(board.Cost, 1, long.MaxValue);
        Assert.Equal(0, board.Search(new Descent(board, allowance: -1), prices));
    }

    [Fact]
    public void An_event_that_no_room_suits_is_left_out_while_the_others_are_searched()
    {
        var problem = Small.Courses("a", "a", "b").TaughtBy(0, 0, 1).With(2, own => own with { Features = ["piano"] });

        var solved = new Timetabler(problem).Solve(new SolveRequest(new Budget(Moves: 5000)), 1, null, Given.Cancellation);

        Assert.Equal([2], solved.Timetable.Unplaced);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(0, false)]
    public void A_brief_repair_bumps_its_way_to_a_full_timetable_and_keeps_it_only_if_it_is_better(long best, bool isKept)
    {
        var problem = Small.Courses("a", "b", "ab") with { Periods = Small.Week(1, 2), Weights = new CourseWeights() };
        var board = ProblemData.Of(problem).Load(new(problem.In((0, 0), (1, 0), (0, 0)).Placements.SetItem(2, null)));

        var repaired = Repair.Briefly(board, new Standing(0, best), null, 1);

        Assert.Equal(isKept ? new Standing(0, 0) : null, repaired);
        Assert.Equal(isKept ? 0 : 3, board.Kept().Unplaced.Count());
    }

    /// <summary>Two events of one teacher, which pay just this cost in the first room in periods 0 and 2.</summary>
    private static CourseProblem WithOneCost(string cost)
    {
        var free = Small.Courses("a", "b").TaughtBy(0, 0) with { Weights = new CourseWeights() };
        return cost switch
        {
            "period penalty" => free with { Periods = free.Periods.SetItem(0, free.Periods[0] with { Penalty = 7 }) },
            "room penalty" => free with { Rooms = [free.Rooms[0] with { Penalty = 7 }, free.Rooms[1]] },
            "seats" => free with { Rooms = [new Room("Cupboard", 0), free.Rooms[1]], Weights = new() { RoomCapacity = 7 } },
            "pinned room" => free with { Rules = [new PinnedRoom(0, [1]) { Weight = 7 }] },
            "pair rule" => free with { Rules = [new PairRule(Relation.Before, 1, 0) { Weight = 7 }] },
            "teacher's time" => free with { Rules = [new UnavailableTeacher(0, [0]) { Weight = 7 }] },
            "teacher's gap" => free with { Weights = new() { TeacherGaps = 7 } },
            "room's gap" => free with { Weights = new() { RoomGaps = 7 } },
            "working days" => free.OfCourses(new Course("", MinDays: 2), 0, 0) with { Weights = new() { WorkingDays = 7 } },
            _ => free.OfCourses(new Course("", DaysApart: new DaysApart(1, 2)), 0, 0) with { Weights = new() { DaysApart = 7 } },
        };
    }

    /// <summary>Makes only moves within an allowance, and gives the cost at the end.</summary>
    private sealed class Descent(Board board, long allowance) : ISearch<long>
    {
        public long Run<TMoves>(TMoves moves)
            where TMoves : struct, IMoves
        {
            var rng = new Rng(1);
            for (var i = 0; i < 2000; i++)
            {
                _ = moves.Propose(ref rng) <= allowance && moves.TryApply(allowance);
            }

            return board.Cost;
        }
    }
}
