using Timetabling.Solver;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Ordering;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

public class OrderingTests
{
    public static TheoryData<int> Seeds => Given.Seeds(20);

    [Theory]
    [InlineData("ld", "1=3 2=2 3=2 0=1")]
    [InlineData("le", "0=5 1=4 2=3 3=3")]
    [InlineData("lwd", "1=4 2=3 3=3 0=2")]
    public void A_single_measure_ranks_the_greatest_first_and_ties_by_number(string ordering, string expected)
    {
        var ranking = new Timetabler(Small.Exams(4, "abxyz", "abcd", "cef", "def")).Rank(OrderingRecipe.Parse(ordering));

        Assert.Equal(expected, string.Join(' ', ranking.Select(ranked => $"{ranked.Event}={ranked.Weight}")));
    }

    [Theory]
    [InlineData("sd", "4=2 3=1")]
    [InlineData("lcd", "3=2 4=2")]
    public void A_dynamic_measure_follows_the_partial_timetable(string ordering, string expected)
    {
        var timetabler = new Timetabler(Small.Exams(4, "a", "b", "c", "ab", "bc"));

        var ranking = timetabler.Rank(OrderingRecipe.Parse(ordering), Small.At(0, 0, 1, -1, -1));

        Assert.Equal(expected, string.Join(' ', ranking.Select(ranked => $"{ranked.Event}={ranked.Weight}")));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Weights_kept_up_to_date_pick_the_event_that_fresh_weights_would(int seed)
    {
        var data = ProblemData.Of(RandomProblems.ForAnyBoard(seed));
        foreach (var recipe in OrderingRecipe.All)
        {
            var board = data.NewBoard();
            var (kept, queue) = (new Difficulty(board, recipe), new EventQueue(data.Events));
            var waiting = Enumerable.Range(0, data.Events).ToList();
            waiting.ForEach(e => queue.Set(e, kept.Weigh(e)));
            for (var step = 0; step < 40 && waiting.Count > 0; step++)
            {
                var e = queue.Take();
                Assert.Equal(waiting.MaxBy(new Difficulty(board, recipe).Weigh), e);
                waiting.Remove(e);
                if (board.CheapestPeriod(e) is var period and not Board.Nowhere)
                {
                    board.Place(e, period);
                    kept.Update(e, period, queue);
                }
            }
        }
    }
}
