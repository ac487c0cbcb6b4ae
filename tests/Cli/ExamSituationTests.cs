using ClosedXML.Excel;
using Timetabling.Formats;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

/// <summary>Situations that users of other timetabling tools have reported, from their tables to the result.</summary>
public sealed class ExamSituationTests : IDisposable
{
    private readonly Tables tables = new();

    public void Dispose() => tables.Dispose();

    [Fact]
    public void An_exam_larger_than_any_room_is_split_with_head_counts()
    {
        tables
            .Enrol(Enumerable.Range(1, 70).Select(n => $"s{n} BIG"))
            .Days(1, 9)
            .With("rooms", "room,seats,exam_seats | A,90,37 | B,90,40");

        Assert.Equal(0, tables.Solve().ExitCode);
        Assert.Equal(["A 34", "B 36"], tables.Result.Select(row => $"{row[3]} {row[4]}").Order());
    }

    [Theory]
    [InlineData("ann A B", "room,seats | R1,9 | R2,9", 1)]
    [InlineData("ann A,bob B", "room,seats | R1,9", 0)]
    public void Periods_that_start_together_clash_for_people_and_for_rooms(string students, string rooms, int unplaced)
    {
        tables
            .Enrol(students.Split(','))
            .With("rooms", rooms)
            .With("periods", "date,start,minutes | 2027-05-10,9:00,90 | 2027-05-10,9:00,120");
        File.WriteAllText(
            tables["both.csv"],
            $"exam,date,start,room,period_minutes\nA,2027-05-10,9:00,R1,90\nB,2027-05-10,9:00,R{1 + unplaced},120\n"
        );

        var byHand = tables.Check(tables["both.csv"], "--json", "--explain").Json;

        var hard = byHand["breaches"]!.AsArray().Where(breach => (bool)breach!["hard"]!);
        Assert.Equal(unplaced == 1 ? "clash" : "room_clash", (string?)Assert.Single(hard)!["rule"]);
        Assert.Equal(unplaced, (int)tables.Solve().Json["unplaced"]!);
    }

    [Theory]
    [InlineData(3, 5, 7)]
    [InlineData(1, 1, 5)]
    public void A_limit_on_a_students_load_is_respected(int most, int days, int sessionDays)
    {
        tables
            .Enrol("ann A B C D E")
            .Days(sessionDays, 9, 14)
            .With("rules", $"rule,count,days | at_most,{most},{days}")
            .With("weights", "name,value | proximity,0 | two_in_a_row,0 | two_in_a_day,0");

        Assert.Equal(0, tables.Solve().ExitCode);
        var dates = tables.Result.Select(row => DateOnly.Parse(row[1], null).DayNumber).Order().ToList();
        Assert.All(dates.Zip(dates.Skip(most)), run => Assert.True(run.Second - run.First >= days));
    }

    [Fact]
    public void The_late_days_are_used_and_load_is_shown_by_day()
    {
        tables
            .Enrol(Enumerable.Range(0, 24).Select(n => $"s{n} E{n % 12} E{(n + 1) % 12} E{(n + 2 + (n / 12 * 3)) % 12}"))
            .Days(6, 9, 14);

        var days = tables.Solve().Json["days"]!.AsArray().Select(day => (int)day!["events"]!).ToList();

        Assert.Equal((6, 12), (days.Count, days.Sum()));
        Assert.InRange(days[4] + days[5], 3, 6);
        Assert.Contains("Sat 2027-05-15", tables.Check(tables["result.csv"]).Out);
    }

    [Fact]
    public void An_exam_under_two_codes_is_one_sitting_found_under_both()
    {
        tables
            .Enrol("ann MA1", "bob ST1", "cat MA1 ST1")
            .Days(2, 9)
            .With("rooms", "room,seats | R,3")
            .With("exams", "exam,also_listed_as | MA1,ST1")
            .With("rules", "rule,exam,date | pin,ST1,2027-05-10");
        File.WriteAllText(tables["other.csv"], "exam,date,start,room\nST1,2027-05-10,9:00,R\n");

        Assert.Equal(0, tables.Solve().ExitCode);
        Assert.Equal(
            "MA1,2027-05-10,09:00,R,3,,,,ST1,120,,\"1 ann; 2 bob; 3 cat\"",
            string.Join(',', Assert.Single(tables.Result))
        );
        Assert.Equal(0, tables.Check(tables["other.csv"]).ExitCode);
    }

    [Fact]
    public void A_student_in_two_exams_that_must_coincide_is_named_as_needing_an_arrangement()
    {
        tables.Enrol("ann A B", "bob A").Days(2, 9).With("rules", "rule,exam,other,count | same_time,A,B, | at_most,,,1");

        var run = tables.Solve();

        Assert.Equal(0, run.ExitCode);
        Assert.Single(tables.Result.DistinctBy(row => row[1]));
        Assert.Equal(
            ("arrangement", """["ann"]"""),
            ((string?)run.Json["findings"]![0]!["kind"], run.Json["findings"]![0]!["students"]!.ToJsonString())
        );
    }

    [Fact]
    public void Pins_stay_and_two_that_clash_are_named()
    {
        const string Pins = "rule,exam,date,start | pin,A,2027-05-10,9:00 | pin,B,2027-05-10,14:00 | pin,C,2027-05-11,9:00";
        tables.Enrol("ann A B C D E").Days(4, 9, 14).With("rules", Pins);

        Assert.Equal(0, tables.Solve().ExitCode);
        Assert.Equal(
            ["A 2027-05-10 09:00", "B 2027-05-10 14:00", "C 2027-05-11 09:00"],
            tables.Result[..3].Select(row => string.Join(' ', row[..3]))
        );

        var run = tables.With("rules", $"{Pins} | pin,D,2027-05-10,9:00").Solve();

        Assert.Equal((1, 1), (run.ExitCode, (int)run.Json["unplaced"]!));
        Assert.Contains(
            "The exams A and D are pinned to Mon 2027-05-10 09:00 (rules.csv, row 2; rules.csv, row 5), "
                + "but clash because of student ann.",
            run.Error
        );
    }

    [Fact]
    public void A_pin_is_not_given_up_to_place_more_exams()
    {
        tables.Enrol("ann P A", "bob P B").Days(1, 9).With("rules", "rule,exam,date | pin,P,2027-05-10");

        tables.Solve();

        Assert.Equal("P", Assert.Single(tables.Result, row => row[1] != "")[0]);
    }

    [Fact]
    public void A_published_exam_makes_way_for_a_new_pinned_one()
    {
        tables.Enrol("ann A B").Days(2, 9).Solve();
        File.Move(tables["result.csv"], tables["published.csv"]);

        tables.Enrol("ann A B C").With("rules", "rule,exam,date | pin,C,2027-05-10").Solve("--from", tables["published.csv"]);

        Assert.Equal("2027-05-10", tables.Result.Single(row => row[0] == "C")[1]);
        Assert.Single(tables.Result, row => row[1] == "");
    }

    [Fact]
    public void The_published_timetable_is_not_written_over()
    {
        tables.Enrol("ann A B").Days(2, 9).Solve();

        var run = tables.Solve("--from", tables["result.csv"]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("this is part of the input", run.Error);
    }

    [Theory]
    [InlineData("ann A B", "rule,exam,date | pin,A,2027-05-10 | pin,B,2027-05-11", 16)]
    [InlineData("nobody", "rule", 0)]
    public void With_everything_pinned_or_nothing_to_place_the_scored_result_needs_no_search(
        string students,
        string rules,
        int cost
    )
    {
        tables.Enrol(students).Days(2, 9).With("rules", rules);

        var run = Run.Timetable("solve", tables.Folder, "--time", "1h", "--json");

        Assert.Equal((0, cost, 0), (run.ExitCode, (int)run.Json["soft"]!, (long)run.Json["moves"]!));
    }

    [Fact]
    public void A_late_enrolment_is_mended_with_the_fewest_changes_and_they_are_listed()
    {
        // B clashes with an exam on each other day, so moving it would move two; moving A is enough.
        tables.Enrol("ann A", "bob B C", "cat B D", "dan A", "late A B").Days(3, 9).With("rooms", "room,seats | R1,9 | R2,9");
        File.WriteAllText(
            tables["old.csv"],
            "exam,date,start,room,students\nA,2027-05-10,9:00,R1,2\nB,2027-05-10,9:00,R2,2\n"
                + "C,2027-05-11,9:00,R2,1\nD,2027-05-12,9:00,R2,1\n"
        );

        var run = tables.Solve("--from", tables["old.csv"]);
        var diff = Run.Timetable("diff", tables.Folder, tables["old.csv"], tables["result.csv"]);

        Assert.Equal(0, run.ExitCode);
        Assert.Equal("A", (string?)Assert.Single(run.Json["changes"]!.AsArray())!["event"]);
        Assert.Contains("1 exam changed, which affects 3 students", diff.Out);
        Assert.Contains("Mon 2027-05-10 09:00 in R1  -> Wed 2027-05-12 09:00", diff.Out);
    }

    [Fact]
    public void Mending_copes_with_a_period_a_room_and_an_exam_that_are_gone()
    {
        tables.Enrol("ann A", "bob B", "cat C").Days(2, 9).With("rooms", "room,seats | R1,9");
        File.WriteAllText(
            tables["old.csv"],
            "exam,date,start,room\nA,2027-05-09,9:00,R1\nB,2027-05-10,9:00,R2\nC,2027-05-11,9:00,R1\nX,2027-05-11,9:00,R1\n"
        );

        var run = tables.Solve("--from", tables["old.csv"]);

        Assert.Equal(
            ["A added", "B rooms"],
            run.Json["changes"]!.AsArray().Select(change => $"{change!["event"]} {change["kind"]}")
        );
    }

    [Fact]
    public void Four_exams_that_all_clash_in_three_periods_are_named_and_the_rest_is_placed()
    {
        tables.Enrol("ann A B C", "bob A D", "cat B D", "dan C D E").Days(3, 9);

        var (check, solve) = (tables.Check(), tables.Solve());

        Assert.Equal((1, 1, 1), (check.ExitCode, solve.ExitCode, (int)solve.Json["unplaced"]!));
        Assert.Contains("The exams A, B, C and D all clash with each other", check.Out);
        Assert.Contains("4 periods are needed, but there are only 3", check.Out);
        Assert.Contains("4 periods are needed", File.ReadAllLines(tables["result.csv"])[^1]);
    }

    [Fact]
    public void Five_thousand_exams_are_imported()
    {
        Assert.Equal(
            0,
            Run.Timetable("generate", "exams", "--exams", "5000", "--students", "10000", "-o", tables.Folder).ExitCode
        );

        var read = tables.Check("--json").Json;

        Assert.Equal((5000, 36000, false), ((int)read["events"]!, (int)read["enrolments"]!, (bool)read["impossible"]!));
    }

    [Theory]
    [InlineData("exam")]
    [InlineData("room")]
    [InlineData("student")]
    public void Our_export_reads_back_after_a_spreadsheet_has_saved_it(string view)
    {
        tables
            .Enrol("001 0042 B", "002 0042", "003 0042", "004 C")
            .With("rooms", "room,seats | 01,2 | Hall,2")
            .With("periods", "date,start,minutes | 2027-05-03,9:00,120 | 2027-05-04,14:00,120")
            .Solve("-o", tables["result.xlsx"]);
        Run.Timetable("export", tables.Folder, tables["result.xlsx"], "--by", view, "-o", tables["view.csv"]);
        using (var workbook = new XLWorkbook(tables["result.xlsx"]))
        {
            workbook.SaveAs(tables["saved.xlsx"]);
        }

        File.WriteAllText(
            tables["saved.csv"],
            File.ReadAllText(tables["view.csv"])
                .Replace("2027-05-03", "5/3/2027")
                .Replace("2027-05-04", "5/4/2027")
                .Replace("14:00", "2:00:00 PM")
                .Replace("0042", "42")
                .Replace(",01,", ",1,")
                .Replace(',', ';')
        );

        var instance = tables.Read();
        string Places(string file) =>
            string.Join(
                '\n',
                instance
                    .ReadTimetable(tables[file])
                    .Placed.Select(p => $"{p.At.Period} {string.Join(' ', p.At.Rooms.OrderBy(s => s.Room))}")
            );
        Assert.Equal(Places("result.csv"), Places("saved.csv"));
        Assert.Equal(Places("result.csv"), Places("saved.xlsx"));
        Assert.Equal(0, tables.Check(tables["saved.csv"]).ExitCode);
    }

    [Fact]
    public void Formulas_markup_and_escapes_stay_text()
    {
        tables
            .Enrol("ann =1+1 [red]x\e[2J")
            .Days(2, 9)
            .With("exams", "exam,title | =1+1,=SUM(A1) | [red]x\e[2J,\"<b>x</b>; a\\b\nEND:VEVENT\"");

        tables.Solve("-o", tables["r.xlsx"], "-o", tables["r.ics"]);
        var printed = Run.Timetable("construct", tables.Folder);

        Assert.Contains("'=1+1,", File.ReadAllText(tables["result.csv"]));
        Assert.Contains(",'=SUM(A1),", File.ReadAllText(tables["result.csv"]));
        using var workbook = new XLWorkbook(tables["r.xlsx"]);
        var cells = workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()).ToList();
        Assert.DoesNotContain(cells, cell => cell.HasFormula);
        Assert.Contains(cells, cell => cell.GetString() == "=SUM(A1)");
        Assert.Contains(Ical.Net.Calendar.Load(File.ReadAllText(tables["r.ics"]))!.Events, e =>
            e.Summary!.EndsWith(@"<b>x</b>; a\b END:VEVENT", StringComparison.Ordinal)
        );
        Assert.Contains("[red]x\uFFFD[2J", printed.Out);
        Assert.Equal(0, tables.Check(tables["result.csv"]).ExitCode);
    }

    [Fact]
    public void A_students_calendar_has_their_own_room_and_the_zones_true_offset()
    {
        tables
            .Enrol("ann A", "bob A B", "cat A")
            .Days(2, 9)
            .With("rooms", "room,seats | R1,2 | R2,1")
            .With("exams", "exam,minutes,department | A,90,Maths | B,60,Art")
            .With("rules", "rule,exam,date | pin,A,2027-05-10")
            .Solve();

        string Export(params string[] filter)
        {
            Assert.Equal(
                0,
                Run.Timetable([
                    "export",
                    tables.Folder,
                    tables["result.csv"],
                    "-o",
                    tables["c.ics"],
                    "--time-zone",
                    "Europe/Dublin",
                    .. filter,
                ]).ExitCode
            );
            return string.Join(
                ", ",
                Ical.Net.Calendar.Load(File.ReadAllText(tables["c.ics"]))!
                    .Events.Select(e => $"{e.Summary} {e.Location} {e.End!.AsUtc:dd HH:mm}")
                    .Order()
            );
        }

        Assert.Equal("A R2 10 09:30", Export("--student", "cat"));
        Assert.Equal("A R1 + R2 10 09:30", Export("--department", "maths"));
        Assert.Equal("A R1 10 09:30", Export("--room", "R1", "--student", "bob", "--department", "Maths"));
        Assert.Contains("DTSTART:20270510T080000Z", File.ReadAllText(tables["c.ics"]));
    }

    [Fact]
    public void No_output_replaces_an_input()
    {
        tables.Enrol("ann A").Days(1, 9).Solve();

        Assert.Contains("part of the input", tables.Solve("-o", Path.Combine(tables.Folder, "periods.csv")).Error);
        Assert.Contains(
            "part of the input",
            Run.Timetable("export", tables.Folder, tables["result.csv"], "--student", "ann", "-o", tables["result.csv"]).Error
        );
        Assert.Contains("data here already", Run.Timetable("generate", "exams", "-o", tables.Folder).Error);
    }

    [Fact]
    public void A_generated_session_has_its_size_and_density_and_can_be_completed()
    {
        Run.Timetable("generate", "exams", "--exams", "150", "--enrolments", "9000", "--density", "0.2", "-o", tables["g.xlsx"]);

        var survey = Instance.Read(tables["g.xlsx"], new ReadOptions()).Survey;

        Assert.Equal((150, 9000), (survey.Problem.Events.Length, survey.Problem.Events.Sum(exam => exam.Size)));
        Assert.InRange(survey.Clashes.Density, 0.19, 0.21);
        Assert.Equal(0, Run.Timetable("construct", tables["g.xlsx"]).ExitCode);
    }

    [Fact]
    public void The_example_is_completed_without_a_warning()
    {
        var run = Run.Timetable("solve", Given.Example("exams"), "--moves", "50000");

        Assert.Equal(0, run.ExitCode);
        Assert.DoesNotContain("Warning", run.Error);
    }
}
