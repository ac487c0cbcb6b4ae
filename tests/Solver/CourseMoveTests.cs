using Timetabling.Model;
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

        Assert.Equal((2, 0), (board.Cost, board.Search(new Descent(board), prices)));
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

    /// <summary>Makes only moves that cost nothing, and gives the cost at the end.</summary>
    private sealed class Descent(Board board) : ISearch<long>
    {
        public long Run<TMoves>(TMoves moves)
            where TMoves : struct, IMoves
        {
            var rng = new Rng(1);
            for (var i = 0; i < 2000; i++)
            {
                _ = moves.Propose(ref rng) <= 0 && moves.TryApply(0);
            }

            return board.Cost;
        }
    }
}
