using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Rules;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

/// <summary>Patterns, overlapping periods and several meetings give each event the times that its row means.</summary>
public sealed class PatternTableTests : IDisposable
{
    private const string Patterns =
        "pattern,days,start,minutes,penalty | 3x50,MWF,9:00,50, | 3x50,MWF,10:00,50,4 | 2x75,TTh,9:30,75, | 2x75,MW,9:00,75, "
        + "| hour,Mon,13:00,50, | hour,Fri,13:00,50,";

    private const string Overlapping =
        "day,start,minutes | Mon,9:00,50 | Mon,9:00,75 | Mon,10:00,50 | Mon,10:30,75 | Mon,14:00,50";

    private readonly Tables tables = new Tables()
        .With("rooms", "room,seats | R1,80 | R2,80")
        .With("patterns", Patterns)
        .With("events", "event,pattern | P,3x50; 2x75 | Q,hour")
        .With("enrolments", "student,event | u1,P");

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData("event,pattern | P,3X50", "Mon/Wed/Fri 540-590, Mon/Wed/Fri 600-650 +4")]
    [InlineData("event,pattern,per_week | P,3x50; 2x75,2", "Mon/Wed 540-615, Tue/Thu 570-645")]
    [InlineData("event,pattern,minutes | P,3x50; 2x75,75", "Mon/Wed 540-615, Tue/Thu 570-645")]
    [InlineData("event,per_week,minutes | P,2,75", "Mon/Wed 540-615, Tue/Thu 570-645")]
    [InlineData("event,minutes | P,50", "Mon 780-830, Fri 780-830")]
    [InlineData("event,days,time | P,WF,15:00-16:15", "Mon/Wed 540-615, Tue/Thu 570-645")]
    public void An_event_has_the_times_of_its_patterns_or_of_its_shape(string events, string times)
    {
        var problem = Read(tables.With("events", events));

        Assert.Single(problem.Events);
        Assert.Equal(times, TimesOf(problem, 0));
    }

    [Fact]
    public void A_time_that_two_patterns_have_is_one_time_with_the_penalty_of_each()
    {
        tables.With("patterns", "pattern,days,start,minutes,penalty | a,MW,9:00,50,1 | b,MW,9:00,50,2");

        var problem = Read(tables.With("events", "event,pattern | P,a | Q,b"));

        Assert.Single(problem.Periods);
        Assert.Equal(["Mon/Wed 540-590 +1", "Mon/Wed 540-590 +2"], [TimesOf(problem, 0), TimesOf(problem, 1)]);
    }

    [Theory]
    [InlineData("RFSU", "Thu/Fri/Sat/Sun")]
    [InlineData("RFSu", "Thu/Fri/Sun")]
    public void Beside_R_the_letters_SU_are_the_weekend(string letters, string days)
    {
        tables.With("patterns", $"pattern,days,start,minutes | a,{letters},9:00,50").With("events", "event,pattern | P,a");

        Assert.Equal(days, Read(tables).DayName(0));
    }

    [Fact]
    public void A_pattern_follows_a_week_that_starts_on_Sunday()
    {
        tables.With("patterns", "pattern,days,start,minutes | a,Sun;Tue;Thu,9:00,50 | b,MW,9:00,75");

        var problem = Read(tables.With("events", "event,pattern | P,a; b"));

        Assert.Equal("Sun/Tue/Thu 540-590, Mon/Wed 540-615", TimesOf(problem, 0));
    }

    [Theory]
    [InlineData("event,length | P,2", "Mon 540-650, Mon 540-705")]
    [InlineData("event,minutes | P,75", "Mon 540-615, Mon 630-705")]
    [InlineData("event,minutes | P,100", "Mon 540-640")]
    public void Where_periods_overlap_a_long_event_takes_a_run_of_them(string events, string times) =>
        Assert.Equal(times, TimesOf(Read(tables.Without("patterns").With("periods", Overlapping).With("events", events)), 0));

    [Theory]
    [InlineData("event,minutes | P,65", 13, 0)]
    [InlineData("event,duration | P,50", 10, 0)]
    [InlineData("event,length | P,50", 50, 0)]
    [InlineData("event,minutes | P,360", 1, 7 * 73)]
    public void A_grid_of_five_minutes_may_fill_the_week(string events, int length, int times)
    {
        var rows = Enumerable.Range(0, 144).Select(i => $"Mon-Sun,{new TimeOnly(8, 0).AddMinutes(5 * i):HH:mm},5");
        tables.Without("patterns").With("periods", string.Join(" | ", rows.Prepend("day,start,minutes")));

        var held = Read(tables.With("events", events)).CourseEvents[0];

        Assert.Equal((length, times), (held.Length, held.Times.Length));
    }

    [Theory]
    [InlineData("pin,P,MW,9:00,", "Mon/Wed 09:00")]
    [InlineData("pin,P,MWF,9:00,", "Mon/Wed/Fri 09:00")]
    [InlineData("pin,P,Thu,,", "Tue/Thu 09:30")]
    [InlineData("only,P,Mon-Thu,,", "Mon/Wed 09:00, Tue/Thu 09:30")]
    [InlineData("only,P,,,10:00 | only,P,TTh,,", "Mon/Wed/Fri 09:00, Tue/Thu 09:30")]
    [InlineData("unavailable,P,Wed,10:00,11:00", "Mon/Wed 09:00, Mon/Wed/Fri 10:00")]
    [InlineData("unavailable,P,Fri,,", "Mon/Wed/Fri 09:00, Mon/Wed/Fri 10:00, Fri 13:00")]
    public void A_rule_on_times_goes_by_the_clock_and_is_written_so(string rows, string periods)
    {
        static string PeriodsOf(CourseProblem problem) =>
            string.Join(
                ", ",
                problem
                    .Rules.SelectMany(rule => rule.Terms.Periods)
                    .Distinct()
                    .Order()
                    .Select(p => $"{problem.DayName(p)} {problem.Periods[p].Start:HH:mm}")
            );

        var problem = Read(tables.With("rules", $"rule,event,day,start,end | {rows}"));
        CsvOutput.Write(Path.Combine(tables.Folder, "rules.csv"), RuleRows.Of(problem, problem.Rules));

        Assert.Single(problem.Rules);
        Assert.Equal(periods, PeriodsOf(problem));
        Assert.Equal(periods, PeriodsOf(Read(tables)));
    }

    [Theory]
    [InlineData("same_room,P,", "P-P#2")]
    [InlineData("same_time,P,Q", "P-Q P#2-Q#2")]
    [InlineData("different_room,P,Q", "P-Q P-Q#2 P#2-Q P#2-Q#2")]
    [InlineData("consecutive,P#2,Q#1", "P#2-Q")]
    public void A_rule_on_a_class_is_on_its_meetings(string row, string pairs)
    {
        tables.With("events", "event,pattern,per_week | P,hour,2 | Q,hour,2").With("rules", $"rule,event,other | {row}");

        var problem = Read(tables);

        var stated = problem.Pairs().Where(pair => pair.IsHard);
        Assert.Equal(
            pairs,
            string.Join(' ', stated.Select(pair => $"{problem.Events[pair.First].Id}-{problem.Events[pair.Second].Id}"))
        );
    }

    [Fact]
    public void An_export_with_its_own_times_needs_no_other_table()
    {
        using var export = new Tables().With(
            "events",
            "CRN,Days of Week,Start Time,End Time,Room,Building,Instructor | 1,MWF,9:00 AM,9:50 AM,10,North,Oak "
                + "| 1,R,2:00 PM,3:50 PM,10,South,Oak | 2,MWF,1:00 PM,1:50 PM,,,Elm | 3,,ARRANGED,,,,Elm "
                + "| 4,MWF,9:00 AM,9:50 AM,10,North,Oak | 4,R,2:00 PM,3:50 PM,10,South,Oak"
        );

        var problem = Read(export);

        Assert.Equal(["1", "1#2", "2"], problem.Events.Select(held => held.Id));
        Assert.Equal(["4"], problem.CourseEvents[0].AlsoListedAs);
        Assert.Equal("Mon/Wed/Fri 540-590, Mon/Wed/Fri 780-830", TimesOf(problem, 0));
        Assert.Equal("Thu 840-950", TimesOf(problem, 1));
        Assert.Equal([1, 1, 0], problem.CourseEvents.Select(held => held.RoomsNeeded));
        Assert.Equal(["North 10", "South 10"], problem.Rules.OfType<PinnedRoom>().Select(pin => problem.Rooms[pin.Rooms[0]].Id));
        Assert.Contains(export.Serious, warning => warning.Contains("3 has no days and hours, so it is left out"));
        Assert.Contains(export.Serious, warning => warning.Contains("4 has the time, room and teacher of 1"));
    }

    [Fact]
    public void Beside_periods_alone_an_events_own_days_are_not_read()
    {
        tables
            .Without("patterns")
            .With("periods", "day,start,minutes | Mon,9:00,50")
            .With("events", "event,day,pattern | P,Tue,x");

        Assert.Empty(Read(tables).CourseEvents[0].Times);
        Assert.Contains(tables.Serious, warning => warning.Contains("not read: \"day\" and \"pattern\""));
    }

    [Theory]
    [InlineData("events", "event,pattern | P,4x50", "\"4x50\" names a pattern that is not in the patterns table")]
    [InlineData("events", "event,pattern,per_week | P,3x50,2", "\"3x50\" has no time on 2 days")]
    [InlineData("events", "event,minutes | P,90", "row 2: no pattern has a time of 90 minutes")]
    [InlineData("events", "event | P", "row 2: nothing says how long it is")]
    [InlineData("events", "event,pattern,per_week | P,hour,2 | P#2,hour,", "one of its meetings is called P#2")]
    [InlineData("events", "event,pattern,rooms,rooms_needed | P,hour,R1,2", "\"2\" is more than the 1 room named")]
    [InlineData("patterns", "pattern,days,start,minutes | 3x50,MWF,23:30,50", "run past midnight")]
    [InlineData("rules", "rule,event,start | pin,P,13:00", "matches no time that P may have")]
    [InlineData("rules", "rule,event | only,P", "an only rule needs a day")]
    public void A_wrong_table_is_refused(string table, string text, string expected) =>
        Assert.Contains(expected, Assert.Single(tables.With(table, text).Faults()));

    [Fact]
    public void Patterns_that_differ_only_in_punctuation_get_a_warning()
    {
        Read(tables.With("patterns", $"{Patterns} | hour.,Tue,13:00,50,"));

        Assert.Contains(tables.Serious, warning => warning.Contains("\"hour.\" is taken for another pattern than \"hour\""));
    }

    [Fact]
    public void Events_with_patterns_ask_for_a_patterns_table() =>
        Assert.Contains("there is no file named patterns", Assert.Single(tables.Without("patterns").Faults()));

    [Fact]
    public void Classes_that_only_a_crn_tells_apart_go_by_it()
    {
        tables.With(
            "events",
            "CRN,Course,Section,Days,Time | 71,GEO1,,MW,9:00-10:15 | 72,GEO1,,TR,9:30-10:45 | 73,GEO2,,F,13:00-13:50"
        );

        Assert.Equal(["71", "72", "73"], Read(tables.Without("enrolments")).Events.Select(held => held.Id));
    }

    [Fact]
    public void Too_many_times_are_refused()
    {
        var rows = Enumerable
            .Range(0, Limits.CourseTimes + 1)
            .Select(i => $"hour,Mon,{8 + (i / 60 % 6)}:{i % 60:00},{5 + (i / 360)}");
        tables
            .With("patterns", string.Join('\n', rows.Prepend("pattern,days,start,minutes")))
            .With("events", "event,pattern | P,hour");

        Assert.Contains("patterns.csv: there are more than the limit of 20,000", Assert.Single(tables.Faults()));
    }

    private static CourseProblem Read(Tables week) => (CourseProblem)week.Mapped();

    private static string TimesOf(CourseProblem problem, int e) =>
        string.Join(
            ", ",
            from allowed in problem.CourseEvents[e].Times
            let time = problem.TimeOf(e, allowed.Position)
            let penalty = allowed.Penalty == 0 ? "" : $" +{allowed.Penalty}"
            select $"{problem.DayName(allowed.Position)} {time.StartMinute}-{time.EndMinute}{penalty}"
        );
}
