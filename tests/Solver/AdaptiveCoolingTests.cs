using Timetabling.Solver.Boards;
using Timetabling.Solver.Improvement;
using Timetabling.Solver.Primitives;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

public class AdaptiveCoolingTests
{
    private const int Events = 20;
    private const int Steps = 200;

    [Theory]
    [InlineData(0, 0.24, 0.26)]
    [InlineData(Events / 2, 0.02, 0.1)]
    [InlineData(Events, 0.45, 0.75)]
    public void A_timetable_is_cooled_slowly_only_while_part_of_it_moves_and_always_ends_cold(
        int moving,
        double least,
        double most
    )
    {
        var problem = Small.Exams(Steps + 1, [.. Enumerable.Range(0, Events).Select(e => $"{(char)('a' + e)}")]) with
        {
            Weights = new(),
        };
        var board = ProblemData.Of(problem).Load(Small.At(new int[Events]));
        var meter = new Meter(Steps, null, default);
        var segment = new SearchSegment(board, meter, 0, 1, board.Standing, null);
        var cooling = new AdaptiveCooling(board, segment, new Schedule(0, 1, 100, 1));

        var temperatures = new List<double>();
        for (var step = 1; step <= Steps; step++)
        {
            for (var e = 0; e < moving; e++)
            {
                board.Remove(e);
                board.Place(e, step);
            }

            meter.Spend(1);
            segment.Advance();
            temperatures.Add(cooling.Advance());
        }

        // How far down it is, a quarter of the way through.
        Assert.InRange(1 - Math.Log(temperatures[Steps / 4], 100), least, most);
        Assert.Equal(temperatures.OrderDescending(), temperatures);
        Assert.Equal(1, temperatures[^1], tolerance: 1e-9);
    }
}
