using Timetabling.Model.Scoring;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

public class ExamRuleTests
{
    [Fact]
    public void A_clash_names_the_exams_and_the_student()
    {
        var problem = Small.Exams(3, "ab", "bc", "d");

        Assert.Equal(["E0+E1/b=hard"], problem.Breaches("clash", Small.At(0, 0, 0)));
    }

    [Theory]
    [InlineData(1, 16)]
    [InlineData(2, 8)]
    [InlineData(3, 4)]
    [InlineData(4, 2)]
    [InlineData(5, 1)]
    [InlineData(6, 0)]
    public void Proximity_halves_with_each_period_between(int gap, int cost)
    {
        var problem = Small.Exams(7, "abc", "abd", "e");

        Assert.Equal(2 * cost, Scorer.Score(problem, Small.At(gap, 0, 1)).Soft);
    }

    [Fact]
    public void An_unplaced_exam_costs_nothing_but_makes_the_timetable_infeasible()
    {
        var score = Scorer.Score(Small.Exams(2, "a", "a"), Small.At(0, -1));

        Assert.Equal((1, 0, 0, false), (score.Unplaced, score.Hard, score.Soft, score.Feasible));
    }
}
