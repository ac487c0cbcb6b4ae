using Timetabling.Model;
using Timetabling.Model.Generation;
using Timetabling.Solver;
using Timetabling.Solver.Evolution;
using Timetabling.Solver.Planning;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Solver;

public sealed class FirstTimetableTests
{
    private static readonly ExamProblem Session = ExamGenerator.Generate(new ExamSessionSize(40), seed: 1);
    private static readonly SolveRequest NoTime = new(new Budget(TimeSpan.Zero));

    [Fact]
    public void A_method_that_starts_from_nothing_is_given_a_timetable_if_it_has_no_time_to_build_one()
    {
        var request = NoTime with { Search = new Search(Method.Genetic) { Operators = GeneticOperators.Adopted } };

        var solved = new Timetabler(Session).Solve(request, threads: 1, cancellation: Given.Cancellation);

        Assert.Equal((0, true), (solved.Score.Unplaced, solved.HadNoTimeToImprove));
    }

    [Fact]
    public void An_interruption_does_not_wait_for_the_first_timetable()
    {
        var solved = new Timetabler(Session).Solve(NoTime, threads: 1, cancellation: new CancellationToken(canceled: true));

        Assert.Equal((40, false), (solved.Score.Unplaced, solved.HadNoTimeToImprove));
    }
}
