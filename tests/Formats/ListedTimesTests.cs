using Timetabling.Model;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

/// <summary>The `when` column of a rules table, and the other ways in which a row lists times or rooms.</summary>
public sealed class ListedTimesTests : IDisposable
{
    private readonly Tables tables = new Tables()
        .With("events", "event,pattern,teachers | A,,Ash | B,,Ash | P,long,Birch")
        .With("enrolments", "student,event | s,A | s,B | t,P")
        .With("periods", "day,start,minutes | Mon-Tue,9:00,60 | Mon-Tue,10:00,60 | Mon-Tue,12:00,60")
        .With("patterns", "pattern,days,start,minutes,weeks | long,Wed,9:00,120,weeks 1-3 | long,Wed,9:00,120,weeks 4-6")
        .With("rooms", "room,seats | Hall,10 | Cupboard,0");

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData("unavailable,A,Mon 9:30-10:30; Tue 12:00", "Mon 09:00, Mon 10:00, Tue 12:00")]
    [InlineData("unavailable,A,Tue", "Tue 09:00, Tue 10:00, Tue 12:00")]
    [InlineData("unavailable,P,\"Wed 10:00-11:00 in weeks 5, 9\"", "Wed 09:00 for 120 min in weeks 4-6")]
    [InlineData("pin,A,Mon 10:00; Tue 9:00", "Mon 10:00, Tue 09:00")]
    [InlineData("pin,P,Wed 9:00-11:00 in weeks 1-3", "Wed 09:00 for 120 min in weeks 1-3")]
    public void One_rule_has_all_the_times_of_its_list(string row, string periods)
    {
        var problem = tables.With("rules", $"rule,event,when | {row}").Read().Problem;

        Assert.Equal(periods, string.Join(", ", Assert.Single(problem.Rules).Terms.Periods.Select(problem.PeriodName)));
        Assert.Empty(tables.Serious);
    }

    [Theory]
    [InlineData("unavailable,A,Mon at nine,", "which cannot be read")]
    [InlineData("unavailable,A,Mon 11:00-10:00,", "which cannot be read")]
    [InlineData("pin,A,Mon 9:30,", "matches no time that A may have")]
    [InlineData("pin,A,;,", "lists no time")]
    public void A_list_that_cannot_be_followed_is_refused(string row, string words) =>
        Assert.Contains(words, Assert.Single(tables.With("rules", $"rule,event,when,day | {row}").Faults()));

    [Theory]
    [InlineData("Mon 9:00 in weeks 2", "takes in a period of every week")]
    [InlineData("Mon 9:00; Sun", "there is no period at Sun")]
    public void A_time_that_may_not_mean_what_was_wanted_gets_a_warning(string when, string words)
    {
        tables.With("rules", $"rule,event,when | unavailable,A,{when}").Read();

        Assert.Contains(words, Assert.Single(tables.Serious));
    }

    [Theory]
    [InlineData("pin,A,,,,Mon 9:00; Tue 9:30", "can start at Tue 09:30")]
    [InlineData("before,A,B,,,agreed in March", "is not read")]
    [InlineData("unavailable,A,,Mon,,agreed in March", "is not read")]
    [InlineData("pin,A,,,Hall,agreed in March", "is not read")]
    public void What_is_not_used_of_the_column_gets_a_warning_and_the_rule_stands(string row, string words)
    {
        var problem = tables.With("rules", $"rule,event,other,day,room,when | {row}").Read().Problem;

        Assert.Single(problem.Rules);
        Assert.Contains(words, Assert.Single(tables.Serious));
    }

    [Fact]
    public void Periods_are_not_counted_on_days_that_were_not_listed()
    {
        tables.With("patterns", "pattern,days,start,minutes | long,MWF,9:00,50");

        var faults = tables.With("rules", "rule,teacher,count,when | max_periods,Birch,1,Fri").Faults();

        Assert.Contains("on only some of its days", Assert.Single(faults));
    }

    [Fact]
    public void A_term_that_ends_before_a_named_week_is_refused() =>
        Assert.Contains("before week 6", Assert.Single(tables.With("weights", "name,value | term_weeks,5").Faults()));

    [Fact]
    public void A_file_of_the_users_own_called_room_choices_gets_only_a_warning()
    {
        tables.With("room_choices", "student,wish | s,a quiet one").Read();

        Assert.Contains("room_choices", Assert.Single(tables.Serious));
    }

    [Fact]
    public void Someone_is_kept_to_so_many_of_some_periods()
    {
        var run = tables
            .With("rules", "rule,teacher,count,when | max_periods,Ash,0,Mon; Tue 9:00 | min_periods,*,1,Tue 12:00; Wed")
            .Solve();

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(
            ["Tue 10:00", "Tue 12:00"],
            tables.Result.Where(row => row[0] != "P").Select(row => $"{row[1]} {row[2]}").Order()
        );
    }

    [Fact]
    public void An_event_follows_another_across_a_break()
    {
        var run = tables
            .With("rules", "rule,event,other,start,end | before_across_break,A,B,11:00,12:00 | pin,A,,10:00,")
            .Solve();

        Assert.Equal(0, run.ExitCode);
        Assert.Equal("12:00", tables.Result.Single(row => row[0] == "B")[2]);
    }

    [Fact]
    public void An_event_has_the_rooms_of_its_choices_whatever_their_seats()
    {
        var problem = (CourseProblem)tables.With("room_choices", "event,room,penalty | A,Hall,9 | A; B,Cupboard,").Read().Problem;

        Assert.Equal<Allowed>([new(0, Penalty: 9), new(1)], problem.CourseEvents[0].ListedRooms);
        Assert.Equal(0, tables.Solve().ExitCode);
        Assert.Equal("Cupboard", tables.Result.Single(row => row[0] == "B")[3]);
    }

    [Fact]
    public void A_room_with_two_penalties_for_one_event_is_refused() =>
        Assert.Contains(
            "with another penalty",
            tables.With("room_choices", "event,room,penalty | A,Hall,9 | A,Hall,1").Faults()[0]
        );

    [Fact]
    public void More_teachers_to_choose_from_than_the_board_holds_are_refused()
    {
        var teachers = string.Join(';', Enumerable.Range(0, Limits.TeachersOfAnEvent + 1).Select(number => $"T{number}"));

        var run = tables.With("events", $"event,pattern,teachers | A,,{teachers} | B,,T0 | P,long,T0").Solve();

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("teachers to choose from", run.Error);
    }
}
