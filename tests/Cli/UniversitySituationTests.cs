using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

/// <summary>What universities need beyond a grid of single meetings, from their tables to the result.</summary>
public sealed class UniversitySituationTests : IDisposable
{
    private const int Day = 1;
    private const int Start = 2;
    private const int Room = 3;
    private const int End = 5;
    private const int Size = 9;
    private const string OneHour = "day,start,minutes | Tue,14:00,55";

    private readonly Tables tables = new Tables()
        .With("rooms", "room,seats,building | East,40,Hill | West,40,Quay")
        .With("events", "event | GEO | ART")
        .With("enrolments", "student,event | ida,GEO | ida,ART")
        .With("periods", "day,start,minutes | Mon-Thu,14:00,55 | Mon-Thu,15:00,55 | Mon-Thu,16:00,55 | Mon-Thu,17:00,55");

    public void Dispose() => tables.Dispose();

    [Fact]
    public void A_class_meets_on_one_whole_pattern()
    {
        tables
            .Without("periods")
            .With("patterns", "pattern,days,start,minutes | short,MWF,14:00,60 | long,MW,14:30,90 | long,TR,14:00,90")
            .With("events", "event,pattern | GEO,short; long | ART,short");

        Solve();

        Assert.Equal(["Tue/Thu 14:00-15:30", "Mon/Wed/Fri 14:00-15:00"], [When("GEO"), When("ART")]);
    }

    [Fact]
    public void Overlapping_periods_clash_by_the_clock()
    {
        tables.With("periods", "day,start,minutes,penalty | Tue,14:00,55, | Tue,14:30,80, | Tue,15:00,55,9");

        Solve();

        Assert.Equal(["14:00", "15:00"], tables.Result.Select(row => row[Start]));
    }

    [Fact]
    public void A_grid_of_five_minutes_holds_classes_of_any_length()
    {
        var rows = Enumerable.Range(0, 140).Select(i => $"Tue,{new TimeOnly(8, 0).AddMinutes(5 * i):HH:mm},5");
        tables
            .With("periods", string.Join(" | ", rows.Prepend("day,start,minutes")))
            .With("events", "event,minutes | GEO,65 | ART,100")
            .With("rules", "rule,event,other,start | pin,GEO,,9:15 | immediately_before,GEO,ART,");

        Solve();

        Assert.Equal("Tue 09:15-10:20", When("GEO"));
        Assert.InRange(TimeOnly.Parse(Row("ART")[Start], null), new TimeOnly(10, 20), new TimeOnly(10, 35));
    }

    [Theory]
    [InlineData("Fri", 3)]
    [InlineData("Mon-Tue", 2)]
    public void Several_lessons_a_week_are_on_different_days_if_they_can_be(string daysOff, int days)
    {
        tables
            .With("events", "event,Lessons per week,teachers | GEO,3,Oak")
            .With("enrolments", "student,event | ida,GEO")
            .With("rules", $"rule,teacher,day | unavailable,Oak,{daysOff}");

        Solve();

        Assert.Equal((3, days), (tables.Result.Length, tables.Result.DistinctBy(row => row[Day]).Count()));
    }

    [Fact]
    public void With_a_weight_one_students_clash_keeps_no_class_out()
    {
        tables.With("periods", OneHour).With("weights", "name,value | student_clash,70");

        Assert.Equal(70, (int)Solve().Json["parts"]!["student_clash"]!);
        Assert.Contains("ida", tables.Check(tables["result.csv"], "--explain").Out);
    }

    [Fact]
    public void A_group_takes_one_of_a_basket_and_is_divided_if_it_must_be()
    {
        tables
            .With("events", "event,one_of,limit | GEO,option,18 | ART,option,12")
            .With("groups", "group,size | Year 3,30")
            .With("enrolments", "group,event | Year 3,GEO | Year 3,ART")
            .With("rules", "rule,event,other | same_time,GEO,ART");

        Solve();

        Assert.Equal(When("GEO"), When("ART"));
        Assert.Equal(["18", "12"], [Row("GEO")[Size], Row("ART")[Size]]);
        Assert.Matches(@"^Year 3 \(part \d: 18\)$", Row("GEO")[^1]);
    }

    [Fact]
    public void Two_codes_meet_once_with_their_sizes_added()
    {
        tables.With("periods", OneHour).With("events", "event,teachers,size,also_listed_as | GEO,Oak,20,ART | ART,Oak,15,");

        Solve();

        Assert.Equal(("GEO", "34", "ART"), Assert.Single(tables.Result.Select(row => (row[0], row[Size], row[^1]))));
    }

    [Theory]
    [InlineData("event,rooms_needed | GEO,0 | ART,0")]
    [InlineData("event,rooms | GEO,Online | ART,online")]
    public void Online_classes_run_at_once_with_no_room(string events)
    {
        tables.With("periods", OneHour).With("events", events).With("enrolments", "student,event | ida,GEO | jon,ART");

        Solve();

        Assert.Equal(["14:00 ", "14:00 "], tables.Result.Select(row => $"{row[Start]} {row[Room]}"));
    }

    [Fact]
    public void A_large_class_takes_two_rooms()
    {
        tables.With("events", "event,size,rooms_needed | GEO,70,2 | ART,,");

        Solve();

        Assert.Equal("\"East; West\"", Row("GEO")[Room]);
    }

    [Fact]
    public void A_long_journey_counts_across_a_free_period()
    {
        tables
            .With("periods", "day,start,minutes | Tue,14:00,55 | Tue,15:00,55 | Tue,16:00,55 | Tue,17:00,55 | Tue,18:00,55")
            .With("events", "event,rooms,teachers | GEO,East,Oak | ART,West,Oak")
            .With("travel", "from,to,minutes | Hill,Quay,110")
            .With("rules", "rule,event,start | pin,GEO,14:00");

        Solve();

        Assert.Equal("17:00", Row("ART")[Start]);
    }

    [Theory]
    [InlineData("")]
    [InlineData("40")]
    public void Two_classes_can_follow_on_in_one_room(string weight)
    {
        var rules = ((string[])["same_room", "consecutive", "same_day"]).Select(rule => $"{rule},ART,GEO,{weight}");
        tables.With("rules", string.Join(" | ", rules.Prepend("rule,event,other,weight")));

        Solve();

        Assert.Equal((Row("ART")[Day], Row("ART")[Room]), (Row("GEO")[Day], Row("GEO")[Room]));
        Assert.Equal(TimeOnly.Parse(Row("ART")[Start], null).AddHours(1), TimeOnly.Parse(Row("GEO")[Start], null));
    }

    [Fact]
    public void The_example_keeps_its_sections_through_every_command()
    {
        var input = Given.Example("university");
        var (saved, own) = (tables["t.csv"], tables["by-student.csv"]);

        var solved = Run.Timetable("solve", input, "--strict", "--moves", "100000", "--islands", "1", "--json", "-o", saved);
        Run.Timetable("export", input, saved, "--by", "student", "-o", own);
        var checkedAgain = Run.Timetable("check", input, own, "--json");
        var mended = Run.Timetable("solve", input, "--from", saved, "--moves", "20000", "--islands", "1");

        Assert.Equal((0, 0), (solved.ExitCode, checkedAgain.ExitCode));
        Assert.Equal((long)solved.Json["soft"]!, (long)checkedAgain.Json["soft"]!);
        Assert.Contains("Nothing has changed.", Run.Timetable("diff", input, saved, own).Out);
        Assert.Contains("Nothing has changed.", mended.Out);
    }

    [Fact]
    public void A_student_whom_an_officer_moves_is_named_by_diff()
    {
        tables.With("events", "event,one_of | GEO,option | ART,option");
        File.WriteAllText(tables["old.csv"], "event,day,start,room,students\nGEO,Mon,14:00,East,ida\nART,Mon,14:00,West,\n");
        File.WriteAllText(tables["new.csv"], "event,day,start,room,students\nGEO,Mon,14:00,East,\nART,Mon,14:00,West,ida\n");

        Assert.Contains(
            "student ida: GEO -> ART",
            Run.Timetable("diff", tables.Folder, tables["old.csv"], tables["new.csv"]).Out
        );
    }

    private Run Solve()
    {
        var run = Run.Timetable(
            "solve",
            tables.Folder,
            "--moves",
            "20000",
            "--islands",
            "1",
            "--json",
            "-o",
            tables["result.csv"]
        );
        Assert.True(run.ExitCode == 0, run.Error + run.Out);
        return run;
    }

    private string[] Row(string id) => tables.Result.Single(row => row[0] == id);

    private string When(string id) => $"{Row(id)[Day]} {Row(id)[Start]}-{Row(id)[End]}";
}
