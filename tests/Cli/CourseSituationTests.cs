using ClosedXML.Excel;
using Ical.Net.DataTypes;
using Timetabling.Model.Generation;
using Timetabling.Model.Scoring;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

/// <summary>Situations that users of other timetabling tools have reported, from their tables to the result.</summary>
public sealed class CourseSituationTests : IDisposable
{
    private readonly Tables tables = new Tables()
        .With("rooms", "room,seats | R1,80 | R2,80")
        .With("enrolments", "student,event")
        .With("periods", "day,start,minutes | Mon,9:00,60");

    public void Dispose() => tables.Dispose();

    [Fact]
    public void A_teacher_with_three_classes_in_two_periods_is_named_and_the_rest_is_placed()
    {
        tables
            .With("events", "event,teachers | A,T1 | B,T1 | C,T1 | D,T2")
            .With("periods", "day,start,minutes | Mon,9:00,60 | Mon,10:00,60");

        var run = tables.Solve();

        Assert.Equal((1, 1), (run.ExitCode, (int)run.Json["unplaced"]!));
        Assert.Equal(
            "The events A, B and C need 3 periods of teacher T1, who can give them only 2.",
            (string?)Assert.Single(run.Json["findings"]!.AsArray())!["message"]
        );
        Assert.Equal("Mon", tables.Result.Single(row => row[0] == "D")[1]);
    }

    [Fact]
    public void A_class_larger_than_any_room_is_unplaced_with_that_reason()
    {
        var run = tables.With("events", "event,size | BIG,100 | SMALL,10").Solve();

        Assert.StartsWith(
            "The event BIG has 100 students, but the largest room that it may use seats 80.",
            (string?)Assert.Single(run.Json["reasons"]!.AsArray())!["reason"]
        );
    }

    [Theory]
    [InlineData("8-14", 0)]
    [InlineData("1-14", 1)]
    public void One_room_and_hour_serve_two_events_only_in_different_weeks(string weeks, int unplaced)
    {
        tables.With("events", $"event,weeks | A,1-7 | B,{weeks}").With("rooms", "room,seats | R1,80");

        Assert.Equal(unplaced, (int)tables.Solve().Json["unplaced"]!);
    }

    [Fact]
    public void Parallel_sections_with_no_teacher_do_not_clash() =>
        Assert.Equal(0, tables.With("events", "event,course,teachers | A,C1, | B,C1,").Solve().ExitCode);

    [Fact]
    public void A_courses_meetings_start_at_one_hour_on_different_days()
    {
        tables
            .With("events", "event,course | A,C1 | B,C1 | C,C1")
            .With("periods", "day,start,minutes | Mon-Thu,9:00,60 | Tue-Fri,10:00,60 | Mon-Tue,11:00,60")
            .With("rules", "rule,course | same_start,C1");

        Assert.Equal(0, tables.Solve().ExitCode);
        Assert.Equal((3, 1), (tables.Result.DistinctBy(row => row[1]).Count(), tables.Result.DistinctBy(row => row[2]).Count()));
    }

    [Fact]
    public void A_class_keeps_its_local_hour_across_a_clock_change_and_skips_its_weeks_off()
    {
        var run = tables
            .With("events", "event,weeks | A,1-2;4-5")
            .Solve(
                "-o",
                tables["c.ics"],
                "--time-zone",
                "Europe/Dublin",
                "--term-start",
                "2027-03-15",
                "--holidays",
                "2027-04-12"
            );

        var text = File.ReadAllText(tables["c.ics"]);
        var starts = Ical
            .Net.Calendar.Load(text)!
            .GetOccurrences(new CalDateTime(2027, 1, 1))
            .Select(held => held.Period.StartTime);
        Assert.Equal(0, run.ExitCode);
        Assert.Equal(
            ["03-15 09:00 09:00", "03-22 09:00 09:00", "04-05 09:00 08:00"],
            starts.Select(start => $"{start.Value:MM-dd HH:mm} {start.AsUtc:HH:mm}")
        );
        Assert.Contains("DTSTART:20270328T010000\r\nTZNAME:IST\r\nTZOFFSETFROM:+0000\r\nTZOFFSETTO:+0100", text);
        Assert.Contains("Give --term-start", tables.Solve("-o", tables["c.ics"]).Error);
    }

    [Fact]
    public void A_cohorts_lab_groups_run_in_parallel_while_its_lecture_excludes_them_all()
    {
        tables
            .With("events", "event,course,kind,teachers | L,C1,lecture,T1 | LA,C1,lab,T1;T2;T3;T4 | LB,C1,lab,T1;T2;T3;T4")
            .With("groups", "group,size,part_of | A,20,Y1 | B,25,Y1")
            .With("enrolments", "group,course,event | Y1,C1, | A,,LA | B,,LB")
            .With("periods", "day,start,minutes | Mon,9:00,60 | Mon,10:00,60");

        Assert.Equal(0, tables.Solve().ExitCode);
        var rows = tables.Result.ToDictionary(row => row[0]);
        Assert.True(rows["LA"][2] == rows["LB"][2] && rows["L"][2] != rows["LA"][2]);
        Assert.Equal(("45", "20"), (rows["L"][9], rows["LA"][9]));
        Assert.Equal(["T1", "T2", "T3", "T4"], $"{rows["LA"][4]}; {rows["LB"][4]}".Replace("\"", "").Split("; ").Order());
    }

    [Theory]
    [InlineData("9:00,50 | Mon,10:00,50 | Mon,11:30,50", "09:00")]
    [InlineData("9:00,60 | Mon,10:15,60 | Mon,11:15,60", "10:15")]
    public void A_double_period_does_not_cross_a_break(string periods, string start)
    {
        tables.With("events", "event,length | A,2").With("periods", $"day,start,minutes | Mon,{periods} | Tue,9:00,50").Solve();

        Assert.Equal(("Mon", start), (tables.Result[0][1], tables.Result[0][2]));
    }

    [Fact]
    public void A_teacher_who_falls_away_is_replaced_and_nothing_else_moves()
    {
        tables
            .With("events", "event,teachers | A,T1;T2 | B,T3")
            .With("periods", "day,start,minutes | Mon-Fri,9:00,60")
            .With("rules", "rule,teacher,day | unavailable,T1,Mon");
        File.WriteAllText(tables["old.csv"], "event,day,start,room,teachers\nA,Monday,9:00,R2,T1\nB,Fri,9:00,R1,\n");

        var change = Assert.Single(tables.Solve("--from", tables["old.csv"]).Json["changes"]!.AsArray())!;

        Assert.Equal(("teachers", "Mon 09:00 in R2 with T2"), ((string?)change["kind"], (string?)change["after"]));
    }

    [Theory]
    [InlineData("event")]
    [InlineData("room")]
    [InlineData("student")]
    [InlineData("teacher")]
    public void The_example_is_completed_and_each_export_reads_back(string view)
    {
        var example = Given.Example("courses");
        var solved = Run.Timetable("solve", example, "--moves", "50000", "-o", tables["r.xlsx"]);
        using (var workbook = new XLWorkbook(tables["r.xlsx"]))
        {
            workbook.Save();
        }

        Run.Timetable("export", example, tables["r.xlsx"], "--by", view, "-o", tables["view.csv"]);

        Assert.Equal(0, solved.ExitCode);
        Assert.DoesNotContain("Warning", solved.Error);
        Assert.Contains("Nothing has changed", Run.Timetable("diff", example, tables["r.xlsx"], tables["view.csv"]).Out);
        Assert.Equal(0, Run.Timetable("check", example, tables["view.csv"]).ExitCode);
    }

    [Fact]
    public void A_group_or_a_teacher_gets_just_their_own_events()
    {
        var example = Given.Example("courses");
        Run.Timetable("construct", example, "-o", tables["all.csv"]);
        int Count(params string[] filter)
        {
            Run.Timetable(["export", example, tables["all.csv"], "-o", tables["result.csv"], .. filter]);
            return tables.Result.Length;
        }

        Assert.Equal((13, 10), (Count("--group", "year 1"), Count("--group", "Y1-A")));
        Assert.InRange(Count("--teacher", "T03"), 5, 7);
    }

    [Theory]
    [InlineData(210, null, 1)]
    [InlineData(210, null, 2)]
    [InlineData(30, null, 3)]
    [InlineData(400, 1500, 4)]
    public void A_generated_department_comes_with_a_timetable_that_breaks_no_rule(int events, int? students, int seed)
    {
        var (problem, proof) = CourseGenerator.Generate(new DepartmentSize(events) { Students = students }, seed);

        Assert.True(Scorer.Score(problem, proof).Feasible);
    }

    [Fact]
    public void The_default_department_has_the_papers_size_and_is_completed_from_its_tables()
    {
        Run.Timetable("generate", "courses", "-o", tables["d"]);

        var run = Run.Timetable("construct", tables["d"]);

        Assert.Equal(0, run.ExitCode);
        Assert.StartsWith("Read 210 events, ", run.Error);
        Assert.Contains("50 teachers, 50 periods and 19 rooms", run.Error);
    }

    [Theory]
    [InlineData(
        "periods",
        "day,start,minutes,penalty | Mon,9:00,90, | Mon-Tue,9:00,90,5",
        "periods.csv, row 3: Mon 09:00 is also in row 2, with another penalty"
    )]
    [InlineData("periods", "day,start,minutes | Funday,9:00,60", "column day: \"Funday\" cannot be read")]
    [InlineData("events", "event,weeks | A,07-Jan", "If a spreadsheet has made it a date, write weeks 1-7")]
    [InlineData("events", "event,rooms | A,Attic", "\"Attic\" names a room that is not in the rooms table")]
    [InlineData("events", "event,teachers,teachers_needed | A,T1,2", "\"2\" is more than the 1 teacher named")]
    [InlineData("enrolments", "student,course | ann,Z", "\"Z\" is neither an event nor a course")]
    [InlineData("groups", "group,part_of | A,A", "a group cannot be part of itself")]
    [InlineData("teachers", "teacher,min_hours,max_hours | T1,12,4", "the hours are out of order")]
    [InlineData("preferences", "teacher,day | ,Mon", "it does not say whose preference this is")]
    [InlineData("rules", "rule,event,day | pin,A,Sun", "\"Sun\" matches no period")]
    public void A_wrong_table_is_refused(string table, string text, string expected) =>
        Assert.Contains(expected, Assert.Single(tables.With("events", "event | A").With(table, text).Faults()));
}
