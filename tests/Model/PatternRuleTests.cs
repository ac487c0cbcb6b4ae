using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

/// <summary>What each rule on pairs and on days means, for times that overlap and have several days.</summary>
public class PatternRuleTests
{
    /// <summary>The second event keeps the rule at one time, and breaks it at another that is as close as can be.</summary>
    [Theory]
    [InlineData("before", null, "MW 9:00 50", "M 9:50 50", "M 9:45 50")]
    [InlineData("same_time", null, "MW 9:00 50", "MW 9:00 75", "MF 9:00 50")]
    [InlineData("different_time", null, "MW 9:00 50", "W 9:50 50", "W 9:45 50")]
    [InlineData("different_time", null, "MW 9:00 50 1-3", "W 9:00 50 4-6", "W 9:00 50 3-6")]
    [InlineData("different_day", null, "MW 9:00 50", "TR 9:00 50", "WF 15:00 50")]
    [InlineData("same_start", null, "MW 9:00 50", "TR 9:00 75", "WF 9:00 50")]
    [InlineData("same_day", null, "MWF 9:00 50", "WF 15:00 50", "WR 15:00 50")]
    [InlineData("immediately_before", null, "MW 9:00 50", "W 10:05 50", "W 10:10 50")]
    [InlineData("immediately_before", null, "MW 9:00 50", "MW 9:50 50", "MW 8:10 50")]
    [InlineData("immediately_before", null, "MW 9:00 50", "MWF 10:00 50", "MF 10:00 50")]
    [InlineData("min_gap", 30, "MW 9:00 50", "W 10:20 50", "W 10:15 50")]
    [InlineData("min_gap", 30, "MW 9:00 50", "T 9:00 50", "W 8:00 35")]
    [InlineData("min_days_apart", 2, "MW 9:00 50", "F 9:00 50", "R 9:00 50")]
    [InlineData("min_days_apart", 2, "MW 9:00 50 1-3", "W 9:00 50 4-6", "T 9:00 50 3-6")]
    [InlineData("same_weeks", null, "M 9:00 50 1-7", "T 9:00 50 2-7", "T 9:00 50 2-8")]
    [InlineData("different_weeks", null, "M 9:00 50 1-7", "M 9:00 50 8-9", "T 9:00 50 7-9")]
    [InlineData("overlap", null, "MW 9:00 50", "W 9:45 50", "W 9:50 50")]
    [InlineData("same_attendees", null, "MW 9:00 50", "W 10:05 50", "W 10:00 50")]
    [InlineData("work_day", 240, "MW 9:00 50", "W 12:00 60", "W 12:00 65")]
    [InlineData("work_day", 240, "MW 9:00 50", "T 18:00 60", "M 18:00 60")]
    [InlineData("same_start_time", null, "MW 9:00 50", "W 9:00 75", "T 9:05 50")]
    [InlineData("same_hours", null, "MW 9:00 75", "F 9:25 50", "F 9:30 50")]
    [InlineData("different_hours", null, "MW 9:00 50", "M 9:50 50", "F 9:45 50")]
    [InlineData("different_weekdays", null, "MW 9:00 50 1-3", "TR 9:00 50", "W 15:00 50 4-6")]
    [InlineData("precedes", null, "W 9:00 50 1-3", "M 8:00 50 2-3", "M 8:00 50 1-3")]
    [InlineData("precedes", null, "WF 9:00 50 2-3", "W 9:50 50 2-9", "F 15:00 50 1-9")]
    public void A_rule_on_a_pair(string name, int? value, string first, string keeping, string breaking)
    {
        string[] Breaches(string second)
        {
            var problem = FifteenMinutesApart(Small.Courses("", "", "").Meeting(first, second, breaking));
            var rule = RuleOf(name, [0, 1], value is null ? [] : [value.Value]) with { Weight = 7 };
            return (problem with { Rules = [rule] }).Breaches(name, problem.InRooms(0, 1, 1));
        }

        Assert.Empty(Breaches(keeping));
        Assert.Equal(["E0+E1=7"], Breaches(breaking));
    }

    [Theory]
    [InlineData(new[] { 0 }, new[] { 0 }, true, false)]
    [InlineData(new[] { 0 }, new[] { 1 }, false, true)]
    [InlineData(new[] { 0, 1 }, new[] { 1, 0 }, true, false)]
    [InlineData(new[] { 0, 1 }, new[] { 1 }, false, false)]
    [InlineData(new[] { 0 }, new int[0], true, true)]
    public void A_rule_on_the_rooms_of_a_pair(int[] first, int[] second, bool areSame, bool areDifferent)
    {
        var problem = Small.Courses("", "") with
        {
            Rules = [RuleOf("same_room", [0, 1], []), RuleOf("different_room", [0, 1], [])],
        };
        Placement In(int period, int[] rooms) => new(period, [.. rooms.Select(room => new Seating(room, 0))]);
        bool Holds(string name) => problem.Breaches(name, new Timetable([In(0, first), In(1, second)])).Length == 0;

        Assert.Equal((areSame, areDifferent), (Holds("same_room"), Holds("different_room")));
    }

    [Fact]
    public void On_a_grid_an_event_follows_straight_on_only_in_the_next_period_and_not_over_a_break()
    {
        var problem = Small.Courses("", "") with { Rules = [RuleOf("immediately_before", [0, 1], [])] };
        var afterLunch = problem.Periods[4] with { Start = new TimeOnly(14, 0), FollowsBreak = true };
        problem = problem with { Periods = problem.Periods.SetItem(4, afterLunch) };
        int Breaches(int first, int second) => problem.Breaches("immediately_before", problem.In((first, 0), (second, 0))).Length;

        Assert.Equal([0, 1, 1, 1], [Breaches(0, 1), Breaches(0, 2), Breaches(3, 4), Breaches(4, 5)]);
    }

    /// <summary>
    /// In a term of four weeks, Monday has 9:00-10:00 and 10:10-11:10 in each, and 14:00-15:00 in the first. Wednesday has
    /// 9:00-10:00.
    /// </summary>
    [Theory]
    [InlineData("max_weekdays", new[] { 2 }, null)]
    [InlineData("max_weekdays", new[] { 1 }, 10)]
    [InlineData("max_day_load", new[] { 180 }, null)]
    [InlineData("max_day_load", new[] { 179 }, 2)] // A step of five minutes, in one week of four.
    [InlineData("max_day_load", new[] { 110 }, 50)] // 14 steps in the first week, and 2 in each of the others.
    [InlineData("max_breaks", new[] { 1, 10 }, null)]
    [InlineData("max_breaks", new[] { 0, 10 }, 2)]
    [InlineData("max_breaks", new[] { 0, 9 }, 12)] // Two breaks in the first week, and one in each of the others.
    [InlineData("max_block", new[] { 130, 10 }, null)]
    [InlineData("max_block", new[] { 129, 10 }, 10)]
    [InlineData("max_block", new[] { 30, 9 }, null)] // One event alone is no block.
    public void A_rule_on_days(string name, int[] values, int? costAtTen)
    {
        var week = Small.Courses("", "", "", "").Meeting("MW 9:00 60", "M 10:10 60", "M 14:00 60 1", "MF 11:10 200");
        string[] Breaches(int? weight) =>
            (week with { TermWeeks = 4, Rules = [RuleOf(name, [0, 1, 2], [.. values]) with { Weight = weight }] }).Breaches(
                name,
                week.InRooms(0, 0, 0, 0)
            );

        Assert.Equal(costAtTen is null ? [] : [$"E0+E1+E2={costAtTen}"], Breaches(10));
        Assert.Equal(costAtTen is null ? [] : ["E0+E1+E2=hard"], Breaches(null));
    }

    [Fact]
    public void An_average_is_rounded_down_to_the_problems_step()
    {
        var rule = new DaysRule(DaysKinds.MaxDayLoad, [0], [0]) { Weight = 4 * 20 };

        Assert.Equal(22 * 20, rule.CostOf(excess: 90, weeksInTerm: 16, step: 20));
        Assert.Equal(450, rule.CostOf(excess: 90, weeksInTerm: 16, step: 1));
    }

    private static ProblemRule RuleOf(string name, ImmutableArray<int> events, ImmutableArray<int> values) =>
        RuleKinds.Named(name)!.Make(new RuleTerms { Events = events, Parameters = values });

    private static CourseProblem FifteenMinutesApart(CourseProblem problem) =>
        problem with { Journeys = [new Journey("R0", "R1", Fastest: 5, Usual: 15)] };
}
