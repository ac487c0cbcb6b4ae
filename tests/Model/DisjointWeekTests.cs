using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Model.Scoring;
using Timetabling.Solver;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

/// <summary>Pair rules between an event in weeks 1-6 and one that starts in week 7, or in week 6.</summary>
public class DisjointWeekTests
{
    [Theory]
    [InlineData(Relation.DifferentTime, 7, 0, 0)]
    [InlineData(Relation.DifferentTime, 6, 0, 1)]
    [InlineData(Relation.DifferentDay, 7, 1, 0)]
    [InlineData(Relation.DifferentDay, 6, 1, 1)]
    [InlineData(Relation.SameStart, 7, 0, 0)]
    [InlineData(Relation.SameStart, 7, 1, 1)]
    [InlineData(Relation.SameStart, 6, 0, 1)]
    [InlineData(Relation.SameTime, 7, 1, 1)]
    [InlineData(Relation.Before, 7, 0, 1)]
    public void The_scorer_and_the_board_keep_events_apart_only_in_weeks_they_share(
        Relation relation,
        int firstWeek,
        int period,
        int breaches
    )
    {
        var problem = Halves(firstWeek, relation);
        var onlyTheFirst = new Timetable([problem.In((0, 0))[0], null]);

        Assert.Equal(breaches, Scorer.Score(problem, problem.In((0, 0), (period, 1))).Hard);
        Assert.Equal(breaches == 0, new Timetabler(problem).Suggest(onlyTheFirst, 1)[period].Obstacle is null);
        Assert.Equal(breaches == 0, new UnplacedReasons(new Survey(problem), onlyTheFirst).In(1, period) is null);
    }

    [Theory]
    [InlineData(7, false)]
    [InlineData(6, true)]
    public void One_period_is_enough_for_both_unless_they_share_a_week(int firstWeek, bool isImpossible)
    {
        var problem = Halves(firstWeek, Relation.DifferentTime) with { Periods = Small.Week(1, 1) };

        Assert.Equal(isImpossible, new Survey(problem).Findings.Any(finding => finding.IsBlocking));
    }

    [Theory]
    [InlineData(7, false)]
    [InlineData(6, true)]
    public void They_can_start_together_and_never_overlap(int firstWeek, bool isImpossible) =>
        Assert.Equal(
            isImpossible,
            new Survey(Halves(firstWeek, Relation.DifferentTime, Relation.SameTime)).Findings.Any(finding => finding.IsBlocking)
        );

    private static CourseProblem Halves(int firstWeek, params Relation[] relations) =>
        Small
            .Courses("a", "b")
            .With(0, own => own with { Weeks = Weeks.Of(Enumerable.Range(1, 6)) })
            .With(1, own => own with { Weeks = Weeks.Of(Enumerable.Range(firstWeek, 6)) }) with
        {
            Rules = [.. relations.Select(relation => new PairRule(relation, 0, 1))],
        };
}
