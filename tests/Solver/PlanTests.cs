using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Evolution;
using Timetabling.Solver.Planning;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

public class PlanTests
{
    private static readonly ExamProblem Triangle = Small.Exams(4, "ab", "bc", "ca");

    public static IEnumerable<ITheoryDataRow> Runs =>
        (TheoryData<Method, int>)
            [
                .. Enum.GetValues<Method>()
                    .Skip(1)
                    .SelectMany(method => Enumerable.Range(1, 8).Select(seed => (method, seed + (8 * (int)method)))),
            ];

    [Theory]
    [MemberData(nameof(Runs))]
    internal void The_same_seed_moves_and_islands_give_the_same_timetable_on_any_threads(Method method, int seed)
    {
        var search = new Search(method) { Operators = GeneticOperators.Adopted & ~GeneticOperators.LargePopulation };
        var timetabler = new Timetabler(search.NeedsAGrid ? RandomProblems.Of(seed) : RandomProblems.ForAnyBoard(seed));
        var request = new SolveRequest(new Budget(Moves: search.WorkPerMove == 1 ? 20_000 : 120))
        {
            Seed = (ulong)seed,
            Islands = 3,
            Search = search,
        };

        var (alone, together) = (
            timetabler.Solve(request, 1, null, Given.Cancellation),
            timetabler.Solve(request, 4, null, Given.Cancellation)
        );

        Assert.Equal((alone.Timetable, alone.Moves), (together.Timetable, together.Moves));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(100_003)]
    public void A_run_makes_exactly_its_moves(long moves)
    {
        var solved = new Timetabler(Triangle).Solve(
            new SolveRequest(new Budget(Moves: moves)) { Islands = 3 },
            2,
            null,
            Given.Cancellation
        );

        Assert.Equal((moves, true), (solved.Moves, solved.Score.Feasible));
    }

    [Fact]
    public void Slices_share_out_the_time_that_is_left()
    {
        var plan = Started(new SolveRequest(new Budget(TimeSpan.FromSeconds(21), long.MaxValue)) { Islands = 4 }) with
        {
            RoundsDone = 1,
        };

        var slices = plan.Next(TimeSpan.FromSeconds(1), workers: 2);

        // Ten rounds of two turns each remain.
        Assert.Equal(Enumerable.Repeat<TimeSpan?>(TimeSpan.FromSeconds(1), 4), slices.Select(slice => slice.Time));
        Assert.Equal(4, slices.Cast<Slice>().DistinctBy(slice => slice.Seed).Count());
        Assert.Empty(plan.Next(TimeSpan.FromSeconds(21), workers: 2));
    }

    [Fact]
    public void Late_in_a_run_the_weak_islands_restart_from_the_strong()
    {
        var plan = Started(new SolveRequest(new Budget(Moves: 1000)) { Islands = 4 });
        WorkResult[] results =
        [
            .. ((int[])[9, 3, 7, 5]).Select(cost =>
            {
                var candidate = plan.Best! with { Standing = new Standing(0, cost) };
                return new Searched(plan.Islands[0] with { Current = candidate, Best = candidate }, 0);
            }),
        ];

        var (early, late) = (plan.After(results), (plan with { RoundsDone = plan.Rounds - 2 }).After(results));

        Assert.Equal([9, 3, 7, 5], early.Islands.Select(island => island.Current.Standing.Cost));
        Assert.Equal([3, 5, 3, 5], late.Islands.Select(island => island.Current.Standing.Cost));
        Assert.Equal(3, late.Best!.Standing.Cost);
    }

    [Fact]
    public void Cancelling_keeps_the_best_so_far()
    {
        using var stop = new CancellationTokenSource();

        var solved = new Timetabler(Triangle).Solve(
            new SolveRequest(new Budget(Moves: long.MaxValue)),
            1,
            (_, _) => stop.Cancel(),
            stop.Token
        );

        Assert.True(solved.Score.Feasible);
    }

    [Fact]
    public void A_result_that_the_reference_scorer_disputes_is_an_error()
    {
        var claimed = new Candidate(Small.At(0, 1, 3), new Standing(0, 27));

        Assert.Throws<InvalidOperationException>(() => Verdict.On(Triangle, claimed));
        Assert.Equal(28, Verdict.On(Triangle, claimed with { Standing = new Standing(0, 28) }).Soft);
    }

    private static Plan Started(SolveRequest request)
    {
        var plan = Plan.For(new Survey(Triangle), request);
        return plan.After([
            Worker.Do(ProblemData.Of(Triangle), null, plan.Next(TimeSpan.Zero, 1).Single(), null, Given.Cancellation),
        ]);
    }
}
