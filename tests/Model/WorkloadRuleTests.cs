using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Model.Rules.Workloads;
using Timetabling.Model.Scoring;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

/// <summary>What each rule on someone's days means, and what diagnosis proves of them.</summary>
public class WorkloadRuleTests
{
    private const int AllDay = 24 * 60;

    // Teacher T0 and student a have Monday 9-11, 12-13 and 15-16, and Tuesday 9-10. T1 and b are bystanders.
    private static readonly CourseProblem Week = Small.Courses("a", "a", "a", "a", "a", "b").TaughtBy(0, 0, 0, 0, 0, 1) with
    {
        Periods = Small.Week(3, 7),
        Rooms = [new Room("R0", 9) { Building = "Hill" }, new Room("R1", 9) { Building = "Quay" }],
        Weights = new CourseWeights(),
    };

    private static readonly Timetable Held = Week.In((0, 0), (1, 1), (3, 1), (6, 0), (7, 1), (2, 0));

    [Theory]
    [InlineData("max_per_day", new[] { 240 }, 0)]
    [InlineData("max_per_day", new[] { 170 }, 2)]
    [InlineData("min_per_day", new[] { 60 }, 0)]
    [InlineData("min_per_day", new[] { 180 }, 2)]
    [InlineData("max_days", new[] { 2, 0, AllDay, 7 }, 0)]
    [InlineData("max_days", new[] { 1, 0, AllDay, 7 }, 1)]
    [InlineData("max_days", new[] { 1, 10 * 60, AllDay, 7 }, 0)]
    [InlineData("min_days", new[] { 2, 0, AllDay, 7 }, 0)]
    [InlineData("min_days", new[] { 3, 15 * 60, AllDay, 7 }, 2)]
    [InlineData("max_in_a_row", new[] { 120 }, 0)]
    [InlineData("max_in_a_row", new[] { 119 }, 1)]
    [InlineData("max_span", new[] { 420 }, 0)]
    [InlineData("max_span", new[] { 300 }, 2)]
    [InlineData("max_gap", new[] { 120 }, 0)]
    [InlineData("max_gap", new[] { 0 }, 3)]
    [InlineData("max_gaps", new[] { 3, 1 }, 0)]
    [InlineData("max_gaps", new[] { 1, 7 }, 2)]
    [InlineData("break", new[] { 60, 11 * 60, 13 * 60 }, 0)]
    [InlineData("break", new[] { 61, 11 * 60, 13 * 60 }, 1)]
    [InlineData("max_building_changes", new[] { 2, 1 }, 0)]
    [InlineData("max_building_changes", new[] { 1, 7 }, 1)]
    [InlineData("max_room_changes", new[] { 0, 1 }, 2)]
    [InlineData("min_gap_between_buildings", new[] { 120 }, 1)]
    [InlineData("min_gap_between_rooms", new[] { 121 }, 2)]
    [InlineData("max_rooms", new[] { 1 }, 1)]
    [InlineData("max_events_per_day", new[] { 3 }, 1)]
    [InlineData("start_early", new[] { 0, 7 }, 0)]
    [InlineData("max_days", new[] { 3, 0, AllDay, 0 }, 1)]
    public void A_rule_measures_a_teacher_a_student_and_a_list_alike(string name, int[] parameters, int excess)
    {
        RuleTerms[] subjects = [new() { Teachers = [0] }, new() { Students = [0] }, new() { Events = [0, 1, 2, 3, 4] }];

        Assert.All(subjects, whose => Assert.Equal(10 * excess, Cost(Week, Rule(name, whose, parameters))));
    }

    [Fact]
    public void A_group_pays_for_each_of_its_people_but_breaks_a_hard_rule_once()
    {
        var rule = Rule("max_days", new() { Students = [0, 1] }, 1, 0, AllDay, 7);
        var problem = Week.WithGroup(7) with { Rules = [rule] };

        Assert.Equal((70, 1), (Cost(problem, rule), Scorer.Score(problem, Held).Hard));
    }

    [Theory]
    [InlineData(1, 0, 1)]
    [InlineData(1, 1, 0)]
    [InlineData(2, 5, 1)]
    public void A_day_may_start_in_its_second_period_so_often_but_never_later(int period, int allowed, long breaches)
    {
        var problem = Week with { Rules = [Rule("start_early", new() { Students = [1] }, allowed, 7)] };

        Assert.Equal(breaches, Scorer.Score(problem, problem.In((0, 0), (1, 1), (3, 1), (6, 0), (7, 1), (period, 0))).Hard);
    }

    [Fact]
    public void Named_events_narrow_a_persons_rule() =>
        Assert.Equal(10, Cost(Week, Rule("max_per_day", new() { Teachers = [0, 1], Events = [0, 3, 5] }, 60)));

    [Fact]
    public void Events_of_different_weeks_do_not_add_up()
    {
        var halves = Week.With(0, held => held with { Weeks = Weeks.Of([1]) })
            .With(1, held => held with { Weeks = Weeks.Of([2]) });

        Assert.Equal(10, Cost(halves, Rule("max_per_day", new() { Teachers = [0] }, 120)));
    }

    [Fact]
    public void A_period_in_which_someone_is_unavailable_is_not_a_free_one()
    {
        var ofTeacher = Rule("max_gaps", new() { Teachers = [0] }, 0, 1);
        var ofStudent = Rule("max_gaps", new() { Students = [0] }, 0, 1);
        CourseProblem Closed(ProblemRule rule) => Week with { Rules = [rule] };

        Assert.Equal(10, Cost(Closed(new UnavailableTeacher(0, [4, 5])), ofTeacher));
        Assert.Equal(30, Cost(Closed(new UnavailableTeacher(0, [4, 5])), ofStudent));
        Assert.Equal(20, Cost(Closed(new UnavailablePeriods([0, 1, 2, 3, 4], [4])), ofStudent));
        Assert.Equal(30, Cost(Closed(new UnavailablePeriods([0, 1, 2, 3], [4])), ofStudent));
    }

    [Theory]
    [InlineData("max_per_day 90", 2, "take 300 minutes a week, but with at most 90 minutes a day there is room for only 180")]
    [InlineData("max_per_day 120; max_days 2 0 1440 7", 1, "at most 120 minutes a day and at most 2 days a week there is room")]
    [InlineData("max_in_a_row 45", 5, "would break at most 45 minutes in a row for teacher T0")]
    [InlineData("min_per_day 240; max_per_day 180", 0, "contradict each other: at least 240 minutes on a day that has any and")]
    [InlineData("min_days 3 0 1440 7; max_days 2 0 1440 7", 0, "each other: at least 3 days a week and at most 2 days")]
    [InlineData("min_days 4 0 1440 7", 0, "can fill only 3 days, too few for at least 4 days a week")]
    [InlineData("min_days 3 0 1440 7; min_per_day 120", 0, "take at most 300 minutes a week, too few for")]
    public void Limits_that_cannot_be_kept_are_a_blocking_finding(string limits, int leftOut, string words)
    {
        var finding = Assert.Single(new Survey(Limited(limits)).Findings);

        Assert.Equal((true, leftOut), (finding.IsBlocking, finding.LeftOut));
        Assert.Contains(words, finding.Message);
    }

    [Fact]
    public void Limits_that_can_just_be_kept_are_none() =>
        Assert.Empty(new Survey(Limited("max_per_day 120; min_per_day 60; min_days 3 0 1440 7; max_days 3 0 1440 7")).Findings);

    [Fact]
    public void The_usual_costs_are_paid_for_waits_long_runs_no_lunch_and_a_crowded_day()
    {
        var problem = Week with
        {
            Weights = new CourseWeights
            {
                StudentGaps = 1,
                Lunch = 1,
                TeacherLunch = 1,
                TeacherRun = 1,
                DayBalance = 1,
            },
        };
        long[] Parts(Timetable timetable) => [.. Scorer.Score(problem, timetable).Parts.Select(part => part.Cost)];

        Assert.Equal([2, 0, 0, 0, 2], Parts(Held));
        Assert.Equal([0, 1, 1, 2, 2], Parts(problem.In((0, 0), (1, 0), (2, 0), (3, 0), (4, 0), (7, 0))));
    }

    [Fact]
    public void A_break_at_midday_is_lunch_for_everyone()
    {
        Period[] periods = [new(0, new TimeOnly(12, 0), 45), new(0, new TimeOnly(13, 15), 45) { FollowsBreak = true }];
        var problem = Small.Courses("a", "a") with { Periods = [.. periods], Weights = new CourseWeights { Lunch = 1 } };

        Assert.Equal(0, Scorer.Score(problem, problem.In((0, 0), (1, 0))).Soft);
    }

    [Fact]
    public void Someones_worst_days_are_measured_by_the_clock() =>
        Assert.Equal(
            new WorstDays(Owner.OfTeacher(0), new Longest(120, Day: 0), new Longest(120, Day: 0), DaysWithNoLunch: 0, Days: 2),
            WorstDays.In(Week, Held).First()
        );

    private static ProblemRule Rule(string name, RuleTerms whose, params int[] parameters) =>
        RuleKinds.Named(name)!.Make(whose with { Parameters = [.. parameters] });

    private static long Cost(CourseProblem problem, ProblemRule rule) =>
        Scorer.Score(problem with { Rules = [.. problem.Rules.Except([rule]), rule with { Weight = 10 }] }, Held).Soft;

    /// <summary>Hard rules for T0, each as its name and its parameters.</summary>
    private static CourseProblem Limited(string limits) =>
        Week with
        {
            Rules =
            [
                .. from words in limits.Split("; ").Select(limit => limit.Split(' '))
                select Rule(words[0], new() { Teachers = [0] }, [.. words.Skip(1).Select(int.Parse)]),
            ],
        };
}
