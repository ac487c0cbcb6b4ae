using Timetabling.Solver.Boards;
using Timetabling.Solver.Improvement;
using Timetabling.Solver.Planning;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

public class EjectionTests
{
    // Neighbouring periods cost the triangle 40, of which the middle exam bears 32.
    [Theory]
    [InlineData(0.4, 40, false)]
    [InlineData(0.6, 40, true)]
    [InlineData(0.6, 30, false)]
    [InlineData(0.9, 30, true)]
    public void Annealing_goes_back_to_its_best_when_leaving_an_event_out_has_stopped_paying(
        double from,
        double firstTemperature,
        bool goesBack
    )
    {
        var triangle = Small.Exams(4, "ab", "bc", "ca");
        var wandering = Candidate.Of(triangle, Small.At(0, -1, 2), cost: 8, breaches: 0);
        var best = Candidate.Of(triangle, Small.At(0, 1, 2), cost: 40, breaches: 0);
        var island = new Island(wandering, best) { IsImproving = true, Schedule = new Schedule(0, 1, firstTemperature, 1) };
        var slice = new Slice(island, new Search(Method.Anneal), from, from + 0.1, Moves: 0, Seed: 1, Time: null);

        var searched = new SliceSearch(ProblemData.Of(triangle), slice, null, Given.Cancellation).Run();

        Assert.Equal(goesBack ? best : wandering, searched.Island.Current);
    }

    [Fact]
    public void Events_that_stay_out_grow_as_dear_in_a_long_run_as_in_a_short_one()
    {
        var crowded = Small.Exams(2, "a", "a", "a");
        var start = Candidate.Of(crowded, Small.At(0, 1, -1), cost: 16, breaches: 0);
        double UrgesAfter(long moves)
        {
            var island = new Island(start, start) { IsImproving = true };
            var slice = new Slice(island, new Search(Method.Anneal), 0, 0.01, moves, Seed: 1, Time: null);
            return new SliceSearch(ProblemData.Of(crowded), slice, null, Given.Cancellation).Run().Island.Weights[..3].Sum();
        }

        Assert.InRange(UrgesAfter(2_000_000) / UrgesAfter(200_000), 0.8, 1.25);
    }
}
