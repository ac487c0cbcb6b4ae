using System.Globalization;
using Timetabling.Model.Rules.Workloads;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

/// <summary>Rules and costs on teachers' and students' days, from the tables to the result.</summary>
public sealed class PeoplesDaysTests : IDisposable
{
    private const int Day = 1;
    private const int Start = 2;

    // Rowan teaches seven events, which the group Year has too. The week has five days, from 9:00 to 16:00.
    private readonly Tables tables = new Tables()
        .With("rooms", "room,seats,building | East,40,Hill | West,40,Quay")
        .With("events", $"event,teachers,kind | {Rows("ABCDE", id => $"{id},Rowan,")} | F,Rowan,lab | G,Rowan,lab")
        .With("groups", "group,size | Year,20")
        .With("enrolments", $"group,event | {Rows("ABCDEFG", id => $"Year,{id}")}")
        .With("periods", $"day,start,minutes | {string.Join(" | ", Enumerable.Range(9, 8).Select(h => $"Mon-Fri,{h}:00,50"))}");

    private List<int[]> HoursByDay =>
        [
            .. tables
                .Result.GroupBy(row => row[Day], row => int.Parse(row[Start][..2], CultureInfo.InvariantCulture))
                .Select(day => day.Order().ToArray()),
        ];

    public void Dispose() => tables.Dispose();

    [Fact]
    public void With_no_rules_a_teachers_days_are_short_and_spread_over_the_week()
    {
        tables.Without("groups").With("enrolments", $"student,event | {Rows("ABCDEFG", id => $"of{id},{id}")}");

        Assert.Equal(0, Solve().ExitCode);
        Assert.All(HoursByDay, hours => Assert.InRange(hours.Length, 1, 2));
    }

    [Fact]
    public void The_teachers_table_limits_hours_and_days_and_lunch_is_left_free()
    {
        tables.With("teachers", "teacher,max_hours_per_day,max_days | Rowan,3.5,2");

        Assert.Equal(0, Solve().ExitCode);
        Assert.Equal([3, 4], HoursByDay.Select(hours => hours.Length).Order());
        Assert.All(HoursByDay, hours => Assert.False(hours.Contains(12) && hours.Contains(13)));
    }

    [Fact]
    public void A_long_wait_costs_more_than_a_short_one()
    {
        tables
            .With("events", "event | A | B")
            .With("enrolments", "group,event | Year,A | Year,B")
            .With("rules", "rule,event,day,start,end | pin,A,Tue,9:00, | only,B,Tue,11:00,17:00");

        Solve();

        Assert.Equal([9, 11], Assert.Single(HoursByDay));
    }

    [Fact]
    public void Hard_rules_that_no_veto_can_keep_are_mended()
    {
        tables
            .With("weights", "name,value | consecutive,50")
            .With("rules", "rule,teacher,group,minutes,count,days | min_per_day,*,,150,, | max_gaps,,Year,,0,week");

        Assert.Equal(0, Solve().ExitCode);
        Assert.All(HoursByDay, hours => Assert.InRange(hours.Length, 3, 7));
        Assert.All(HoursByDay, hours => Assert.Equal(hours.Length - 1, hours[^1] - hours[0]));
    }

    [Fact]
    public void One_that_cannot_be_mended_is_named_and_the_timetable_is_not_complete()
    {
        tables.With("rules", "rule,event,day,start,teacher,count | pin,A,Mon,9:00,, | pin,B,Mon,16:00,, | max_gaps,,,,Rowan,0");

        var run = Solve();

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("0 of 7 events unplaced, and 1 hard rule broken", run.Out + run.Error);
        Assert.Matches("too many free periods between events: .*teacher Rowan; .*rules.csv, row 4", run.Out + run.Error);
    }

    [Fact]
    public void An_event_that_a_limit_keeps_out_is_told_which()
    {
        tables.With("rules", "rule,event,day,student,minutes | only,A; B,Mon,, | max_per_day,,,*,1:00");

        var run = Solve();

        Assert.Equal(1, run.ExitCode);
        Assert.Matches("group Year take 350 minutes a week, but with at most 60 minutes a day .*row 3", run.Out + run.Error);
    }

    [Theory]
    [InlineData("rule,teacher,kind,minutes | max_per_day,Rowan,Labs,60", "0 |  | 5,6 | 60")]
    [InlineData("rule,student,kind,count,start | max_days,*,lecture,2,13:00", " | 0 | 0,1,2,3,4 | 2,780,1440,7")]
    [InlineData("rule,group,minutes,start | break,Year,45,12:00-14:00", " | 0 |  | 45,720,840")]
    [InlineData("rule,event,day,count,days | max_building_changes,A; B,,1,7", " |  | 0,1 | 1,7")]
    [InlineData("rule,teacher,group,student,count | max_gaps,Rowan,,Year,2", "0 | 0 |  | 2,1")]
    public void A_row_names_whose_days_it_is_about(string rules, string terms)
    {
        var rule = Assert.Single(tables.With("rules", rules).Read().Problem.Rules.OfType<WorkloadRule>());
        ImmutableArray<int>[] lists = [rule.Teachers, rule.Students, rule.Events, rule.Parameters];

        Assert.Equal(terms, string.Join(" | ", lists.Select(list => string.Join(',', list))));
        Assert.Empty(tables.Serious);
    }

    [Theory]
    [InlineData("rule,minutes | max_per_day,240", "needs a teacher, a group, a student or some events")]
    [InlineData("rule,teacher,minutes,start,end | break,*,90,12:00,13:00", "the break is longer than the hours")]
    [InlineData("rule,teacher,minutes,start | break,*,30,12:00", "end")]
    [InlineData("rule,teacher,count,day | max_gaps,*,1,Mon", "'Mon'")]
    [InlineData("rule,teacher,minutes,room | max_span,*,300,East", "has no meaning for the rule max_span")]
    public void A_row_that_cannot_be_followed_is_refused(string rules, string words) =>
        Assert.Contains(words, Assert.Single(tables.With("rules", rules).Faults()).Replace('"', '\''));

    [Theory]
    [InlineData("rule,teacher,kind,minutes | max_per_day,Rowan,seminar,60")]
    [InlineData("rule,teacher,event,minutes | max_per_day,Nobody,A; B,60")]
    [InlineData("rule,teacher,event,minutes | max_per_day,Rowan,Z,60")]
    public void A_name_that_is_not_there_never_widens_a_rule(string rules)
    {
        Assert.Empty(tables.With("rules", rules).Read().Problem.Rules.OfType<WorkloadRule>());
        Assert.Single(tables.Serious);
    }

    [Fact]
    public void A_column_of_the_users_own_called_kind_still_gets_only_a_warning()
    {
        tables.With("rules", "rule,event,other,kind | before,A,B,departmental").Read();

        Assert.Contains("has no meaning for the rule before, and is not read", Assert.Single(tables.Serious));
    }

    private Run Solve() =>
        Run.Timetable("solve", tables.Folder, "--moves", "20000", "--islands", "1", "--output", tables["result.csv"]);

    private static string Rows(string ids, Func<char, string> row) => string.Join(" | ", ids.Select(row));
}
