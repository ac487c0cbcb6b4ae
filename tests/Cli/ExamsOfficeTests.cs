using System.Text.Json.Nodes;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

/// <summary>What an exams office asks of rooms, arrangements and rules, from its tables to the result.</summary>
public sealed class ExamsOfficeTests : IDisposable
{
    private readonly Tables tables = new();

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData("25%", 1)]
    [InlineData("0.25", 1)]
    [InlineData("16", 1)]
    [InlineData("15", 0)]
    [InlineData("12.5%", 0)]
    public void Extra_time_never_runs_into_the_next_exam(string extra, int unplaced)
    {
        tables
            .With("enrolments", $"student,exam,extra_time | s1,MA1,{extra} | s1,PH1,{extra} | s2,PH1,")
            .With("periods", "date,start,minutes | 2027-05-10,09:00,120 | 2027-05-10,11:15,120");

        var result = tables.Solve().Json;

        Assert.Equal(unplaced, (int)result["unplaced"]!);
        Assert.All(result["reasons"]!.AsArray(), reason => Assert.Contains("extra time would make it clash", $"{reason}"));
        Assert.Empty(result["warnings"]!.AsArray());
    }

    [Theory]
    [InlineData("arrangements", "student,extra_time | ann,25%")]
    [InlineData("weights", "name,value | turnaround,30")]
    public void Extra_time_and_turnaround_keep_a_room_from_the_next_period(string table, string rows)
    {
        tables
            .Enrol("ann A", "bob B")
            .With("periods", "date,start,minutes | 2027-05-10,09:00,120 | 2027-05-10,11:15,120")
            .With("rooms", "room,seats,penalty | R,9, | Q,9,500")
            .With("rules", "rule,exam,other | before,A,B");
        tables.Solve();
        Assert.Equal(["R", "R"], tables.Result.Select(row => row[3]));

        tables.With(table, rows);

        Assert.Equal(["room_overrun"], HardBreaches(tables["result.csv"]));
        Assert.Equal(0, tables.Solve().ExitCode);
        Assert.Equal(["Q", "R"], tables.Result.Select(row => row[3]).Order());
    }

    [Fact]
    public void Candidates_sit_apart_as_arranged_and_the_small_rooms_are_not_oversubscribed()
    {
        tables
            .Enrol("ann A", "bob A", "cat A", "dan B", "eve B", "fay B", "gus B")
            .Days(1, 9, 14)
            .With("rooms", "room,seats,features,reserved | Hall,50,, | Quiet,2,,yes | Booth,5,pc,yes")
            .With("arrangements", "student,room,features | ann,separate, | dan,separate, | bob,alone,pc | eve,alone,pc");

        Assert.Equal(0, tables.Solve().ExitCode);

        var rows = ByStudent();
        Assert.Equal(["Quiet", "Booth", "Hall", "Quiet", "Booth", "Hall", "Hall"], rows.Select(row => row["room"]));
        Assert.NotEqual(rows[1]["start"], rows[4]["start"]);
    }

    [Fact]
    public void An_arrangement_that_no_room_can_meet_is_explained_without_naming_the_candidate()
    {
        tables.Enrol("ann A", "bob A")
            .Days(1, 9)
            .With("rooms", "room,seats | Hall,50")
            .With("arrangements", "student,features | ann,hoist");

        var run = tables.Check();

        Assert.Contains("has 1 candidate whose arrangement is \"hoist\", and too few rooms for that", run.Out);
        Assert.DoesNotContain("ann", run.Out + run.Error);
    }

    [Fact]
    public void An_examiner_has_one_exam_at_a_time_and_each_period_an_invigilator()
    {
        tables
            .Enrol("a1 A", "a2 A", "b1 B")
            .Days(1, 9, 14)
            .With("exams", "exam,instructor | A,T1 | B,T1")
            .With("invigilators", "invigilator | I1");

        var result = tables.Solve().Json;

        Assert.Empty(result["warnings"]!.AsArray());
        Assert.Equal(
            ["I1 09:00", "I1 14:00"],
            Exported("--by", "invigilator").Select(row => $"{row["invigilator"]} {row["start"]}")
        );
    }

    [Fact]
    public void A_shortage_of_invigilators_is_named_by_period_and_every_room_still_has_one()
    {
        tables
            .Enrol(Enumerable.Range(1, 100).Select(n => $"s{n} A"))
            .Days(1, 9)
            .With("rooms", "room,seats | P,50 | Q,50")
            .With("invigilators", "invigilator | I1 | I2 | I3")
            .With("rules", "rule,invigilator,date,start | unavailable,I3,2027-05-10,morning");

        var run = Run.Timetable("solve", tables.Folder, "--moves", "100", "-o", tables["result.csv"]);

        Assert.Equal(0, run.ExitCode);
        Assert.Contains("Mon 2027-05-10 09:00 lacks 2 of the 4 invigilators that it needs, in P and Q.", run.Out);
        Assert.Equal(
            ["P", "Q"],
            Exported("--by", "invigilator").Where(row => row["invigilator"] != "").Select(row => row["room"]).Order()
        );
    }

    [Fact]
    public void Door_lists_go_in_the_order_that_people_count_with_seats_and_names()
    {
        tables
            .With(
                "enrolments",
                $"student,name,exam | {string.Join(" | ", Enumerable.Range(7, 6).Select(n => $"{n},Candidate {n},A"))}"
            )
            .Days(1, 9)
            .With("rooms", "room,seats | North,4 | South,4");
        tables.Solve();

        var rows = ByStudent();

        Assert.Equal(["7 1", "8 2", "9 3", "10 1", "11 2", "12 3"], rows.Select(row => $"{row["student"]} {row["seat"]}"));
        Assert.Equal([3, 3], rows.Chunk(3).Select(room => room.Count(row => row["room"] == room[0]["room"])));
        Assert.Equal(("Candidate 7", "11:00"), (rows[0]["name"], rows[0]["end"]));
    }

    [Fact]
    public void A_late_entry_takes_a_free_seat_and_diff_names_whoever_moves()
    {
        tables.Enrol(Enumerable.Range(1, 7).Select(n => $"s{n} A"))
            .Days(2, 9, 14)
            .With("rooms", "room,seats | North,4 | South,4");
        string Published(params string[] rooms) =>
            "student,exam,date,start,room\n" + string.Concat(rooms.Select((room, i) => $"s{i + 2},A,2027-05-10,09:00,{room}\n"));
        File.WriteAllText(tables["old.csv"], Published("South", "South", "South", "South", "North", "North"));
        File.WriteAllText(tables["moved.csv"], Published("South", "South", "South", "North", "North", "North"));

        tables.Solve("--from", tables["old.csv"]);

        Assert.Equal(["North", "South", "South", "South", "South", "North", "North"], ByStudent().Select(row => row["room"]));
        Assert.Contains(
            "Nothing has changed.",
            Run.Timetable("diff", tables.Folder, tables["old.csv"], tables["export.csv"]).Out
        );
        Assert.Contains(
            "s5 in A: South -> North",
            Run.Timetable("diff", tables.Folder, tables["old.csv"], tables["moved.csv"]).Out
        );
    }

    [Fact]
    public void Someone_with_two_papers_at_once_sits_them_in_turn_in_one_seat_and_is_listed()
    {
        tables
            .Enrol("s1 A B", "s2 A", "s3 A", "s4 B", "s5 B")
            .Days(1, 9)
            .With("rooms", "room,seats | North,4 | South,4")
            .With("rules", "rule,exam | same_time,A;B");
        var listed = tables.Solve().Json["clash_candidates"]!;

        var own = Exported("--student", "s1");

        Assert.Equal("""[{"student":"s1","exams":["A","B"]}]""", listed.ToJsonString());
        Assert.Equal(["09:00 11:00", "11:00 13:00"], own.Select(row => $"{row["start"]} {row["end"]}"));
        Assert.Single(own.DistinctBy(row => (row["room"], row["seat"])));
        Assert.All(own, row => Assert.StartsWith("Clash: sits A then B", row["note"]));
        Assert.Equal(["s1", "s1"], Exported("--list", "clashes").Select(row => row["student"]));
        Assert.Equal(
            [3, 1, 2],
            Exported("--list", "papers")
                .OrderBy(row => (row["room"] != own[0]["room"], row["exam"]))
                .Select(row => int.Parse(row["papers"]))
        );
    }

    [Fact]
    public void With_a_weight_on_clashes_everything_is_placed_with_the_fewest()
    {
        tables.Enrol("s1 A C", "s2 A B", "s3 B C", "s4 B C", "s5 A B").Days(1, 9, 14);
        Assert.Equal(1, (int)tables.Solve().Json["unplaced"]!);

        var result = tables.With("weights", "name,value | clash,1000").Solve().Json;

        Assert.Equal((true, 1000), ((bool)result["feasible"]!, (int)result["parts"]!["student_clash"]!));
        Assert.Equal("s1", (string?)Assert.Single(result["clash_candidates"]!.AsArray())!["student"]);
    }

    [Fact]
    public void An_exam_may_have_no_room_or_an_expected_size()
    {
        tables
            .Enrol("a1 A", "a2 A", "year1 B")
            .Days(1, 9)
            .With("exams", "exam,max_rooms,students | A,0, | B,,100")
            .With("rooms", "room,seats | Small,1 | Large,100");

        Assert.Equal(0, tables.Solve().ExitCode);

        Assert.Equal(["A  2", "B Large 100"], tables.Result.Select(row => $"{row[0]} {row[3]} {row[4]}"));
        Assert.Equal("99", ByStudent()[0]["spare_places"]);
        Assert.Empty(HardBreaches(tables["export.csv"]));
    }

    [Theory]
    [InlineData(100, "N1,60,North | S1,70,South | N2,50,North", "N1 55, N2 45")]
    [InlineData(91, "Big,90, | Side,60,", "Big 55, Side 36")]
    [InlineData(3, "Hall,250, | Class,30,", "Class 3")]
    public void Rooms_are_those_that_an_officer_would_choose(int students, string rooms, string expected)
    {
        tables.Enrol(Enumerable.Range(1, students).Select(n => $"s{n} A"))
            .Days(1, 9)
            .With("rooms", $"room,seats,building | {rooms}");

        tables.Solve();

        Assert.Equal(expected, string.Join(", ", tables.Result.Select(row => $"{row[3]} {row[4]}").Order()));
    }

    [Fact]
    public void Each_room_that_is_opened_costs()
    {
        tables.Enrol("a A", "b B", "c C").Days(1, 9).With("rooms", "room,seats | H1,200 | H2,200 | H3,200");
        JsonNode In(params string[] rooms) =>
            ByHand($"A,2027-05-10,9:00,{rooms[0]}", $"B,2027-05-10,9:00,{rooms[1]}", $"C,2027-05-10,9:00,{rooms[2]}");

        Assert.Equal(
            (15, 45),
            ((int)In("H1", "H1", "H1")["parts"]!["open_room"]!, (int)In("H1", "H2", "H3")["parts"]!["open_room"]!)
        );
        Assert.Equal(1, (int)tables.Solve().Json["measures"]!["rooms_opened"]!);
    }

    [Theory]
    [InlineData("Lab,10,computers,", "")]
    [InlineData("Lab,10,computers,yes", "")]
    [InlineData("Lab,10,computers,", "unavailable,B,Lab")]
    public void A_special_room_is_left_for_the_exam_that_needs_it(string lab, string rule)
    {
        var isHard = rule != "" || lab.EndsWith("yes", StringComparison.Ordinal);
        tables
            .Enrol("a A", "b B")
            .Days(1, 9)
            .With("exams", "exam,features | A,computers | B,")
            .With("rooms", $"room,seats,features,reserved | Hall,200,, | {lab}")
            .With("rules", $"rule,exam,room | {rule}");

        tables.Solve();

        Assert.Equal(["A Lab", "B Hall"], tables.Result.Select(row => $"{row[0]} {row[3]}"));
        Assert.Equal(isHard ? 1 : 0, (int)ByHand("A,2027-05-10,9:00,Lab", "B,2027-05-10,9:00,Lab")["hard"]!);
    }

    [Fact]
    public void Exams_that_share_nobody_are_spread_over_the_days()
    {
        tables.Enrol(Enumerable.Range(0, 240).Select(n => $"s{n} E{n / 20}")).Days(6, 9, 14);

        Assert.All(tables.Solve().Json["days"]!.AsArray(), day => Assert.Equal(2, (int)day!["events"]!));
    }

    [Theory]
    [InlineData("11:00", "", 20, 0)]
    [InlineData("19:00", "", 0, 10)]
    [InlineData("14:30", "", 0, 10)]
    [InlineData("14:30", "30", 20, 10)]
    public void Back_to_back_follows_the_clock_and_a_students_own_time(string second, string extra, int inARow, int inADay)
    {
        tables
            .With("enrolments", $"student,exam,extra_time | s1,A,{extra} | s1,B,")
            .With("periods", $"date,start,minutes | 2027-05-10,09:00,120 | 2027-05-10,{second},120");

        var result = ByHand("A,2027-05-10,9:00,", $"B,2027-05-10,{second},");

        Assert.Equal((inARow, inADay), ((int)result["parts"]!["two_in_a_row"]!, (int)result["parts"]!["two_in_a_day"]!));
        Assert.Equal((inARow / 20, 1), ((int)result["measures"]!["two_in_a_row"]!, (int)result["measures"]!["two_in_a_day"]!));
    }

    [Theory]
    [InlineData("weights", "name,value | two_in_a_row,hard", 1)]
    [InlineData("weights", "name,value | two_in_a_day,hard", 1)]
    [InlineData("rules", "rule,minutes | min_gap,181", 1)]
    [InlineData("rules", "rule,minutes | min_gap,180", 0)]
    [InlineData("rules", "rule,minutes,student | min_gap,181,s2", 0)]
    public void The_rest_between_a_students_exams_can_be_hard(string table, string rows, int unplaced)
    {
        tables.Enrol("s1 A B", "s2 A").Days(1, 9, 14).With(table, rows);

        Assert.Equal(unplaced, (int)tables.Solve().Json["unplaced"]!);
    }

    /// <summary>Each place is a day from Monday as 0, an hour and a room.</summary>
    [Theory]
    [InlineData("immediately_before,A,B,,,,,,", "0 9 P", "0 14 P", "1 9 P")]
    [InlineData("same_day,A,B,,,,,,", "0 14 P", "0 9 P", "1 9 P")]
    [InlineData("different_day,A,B,,,,,,", "0 9 P", "1 9 P", "0 14 P")]
    [InlineData("same_room,A,B,,,,,,", "0 9 P", "1 9 P", "1 9 Q")]
    [InlineData("before,A,B,3,,,,,", "0 9 P", "3 9 P", "2 14 P")]
    [InlineData("days_apart,A,B,2,,,,,", "2 9 P", "0 9 P", "1 9 P")]
    [InlineData("pin,B,,,Tuesday,,,,", "0 9 P", "1 14 P", "2 9 P")]
    [InlineData("pin,B,,,,,12:00,18:00,", "0 9 P", "1 14 P", "1 9 P")]
    [InlineData("before,B,,,2027-05-11,,,,", "0 9 P", "0 14 P", "1 9 P")]
    [InlineData("only,B,,,,2027-05-11,,, | only,B,,,,,mornings,,", "0 9 P", "1 9 P", "1 14 P")]
    [InlineData("only,B,,,Mon,,,, | only,B,,,Wed,,,,", "0 9 P", "2 9 P", "1 9 P")]
    [InlineData("only,B,,,,,,,Q", "0 9 P", "1 9 Q", "1 9 P")]
    public void A_rule_tells_a_good_place_from_a_bad_one_and_is_kept(string rule, string first, string good, string bad)
    {
        tables
            .Enrol("a A", "b B")
            .Days(4, 9, 14)
            .With("rooms", "room,seats | P,9 | Q,9")
            .With("rules", $"rule,exam,other,days,date,until,start,end,room | {rule}");
        static string Row(string exam, string place) => $"{exam},2027-05-1{place.Replace(" ", ",")[..^2]}:00,{place[^1]}";

        Assert.Equal(0, (int)ByHand(Row("A", first), Row("B", good))["hard"]!);
        Assert.Equal(1, (int)ByHand(Row("A", first), Row("B", bad))["hard"]!);
        Assert.Equal(0, tables.Solve("--strict").ExitCode);
    }

    [Fact]
    public void Exams_that_are_held_together_in_one_room_find_one_that_seats_them_all()
    {
        tables
            .Enrol(Enumerable.Range(0, 30).Select(n => $"s{n} E{n / 10}"))
            .Days(1, 9)
            .With("rooms", "room,seats,penalty | P,10, | Q,20, | Hall,30,999")
            .With("rules", "rule,exam | same_time,E0;E1;E2 | same_room,E0;E1;E2");

        Assert.Equal(0, tables.Solve().ExitCode);
        Assert.Single(
            tables.Result.GroupBy(row => row[0], row => row[3]).Select(rooms => string.Concat(rooms.Order())).Distinct()
        );
    }

    [Fact]
    public void A_room_that_is_changed_by_hand_gets_new_seats_and_an_edited_rota_is_checked()
    {
        tables
            .Enrol("a A", "b B")
            .Days(1, 9)
            .With("rooms", "room,seats | P,9 | Q,9")
            .With("invigilators", "invigilator | I1 | I2");
        File.WriteAllText(tables["t.csv"], "exam,date,start,room,seating\nA,2027-05-10,9:00,P,1 a\nB,2027-05-10,9:00,P,1 b\n");
        File.WriteAllText(tables["u.csv"], "exam,date,start,room\nA,2027-05-10,9:00,P\nB,2027-05-10,9:00,Q\n");
        File.WriteAllText(tables["d.csv"], "invigilator,date,start,room\nI2,2027-05-10,9:00,P\nI2,2027-05-10,9:00,Q\n");

        var moved = tables.Check(tables["t.csv"]);
        var mended = Run.Timetable(
            "seat",
            tables.Folder,
            tables["u.csv"],
            "--duties",
            tables["d.csv"],
            "-o",
            tables["result.csv"]
        );

        Assert.Equal(0, moved.ExitCode);
        Assert.Contains("1 of its seats and 0 of its duties cannot stand", moved.Out);
        Assert.Equal(["invigilator_clash"], HardBreaches(tables["u.csv"], "--duties", tables["d.csv"]));
        Assert.Contains("I1 now has Mon 2027-05-10 09:00 in Q", mended.Out);
        Assert.Empty(HardBreaches(tables["result.csv"]));
    }

    [Fact]
    public void Only_the_confidential_lists_and_a_candidates_own_timetable_show_an_arrangement()
    {
        tables
            .Enrol("ann A", "bob A", "cat A")
            .Days(1, 9)
            .With("students", "student,name | ann,<b>Ann</b> | bob,=Bob")
            .With("rooms", "room,seats,reserved | Hall,50, | Quiet,2,yes")
            .With("arrangements", "student,extra_time,room | ann,25%, | cat,,separate");
        var log = tables.Solve();
        string Page(params string[] options)
        {
            Run.Timetable(["export", tables.Folder, tables["result.csv"], "-o", tables["page.html"], .. options]);
            return File.ReadAllText(tables["page.html"]).Split("<body>")[1];
        }

        var doors = Page("--list", "doors");

        Assert.Contains("&lt;b&gt;Ann&lt;/b&gt;", doors);
        Assert.All(["Quiet", ">cat<", "11:30", "25%"], secret => Assert.DoesNotContain(secret, doors));
        Assert.All(
            ["11:30", "25%", "separate"],
            secret => Assert.DoesNotContain(secret, Page() + Page("--list", "registers") + log.Out + log.Error)
        );
        Assert.Equal(
            ["ann 25% 11:30 ", "cat  11:00 separate"],
            Exported("--list", "arrangements").Select(row => $"{row["student"]} {row["extra_time"]} {row["end"]} {row["needs"]}")
        );
        Assert.Equal("11:30", Exported("--student", "ann")[0]["end"]);
        Assert.DoesNotContain("ann", string.Concat(Exported("--student", "bob")[0].Values));

        var index = JsonNode.Parse(System.Net.WebUtility.HtmlDecode(Page().Split("data-index=\"")[1].Split('"')[0]))!;
        Assert.Single(index["kinds"]!["student"]!.AsArray().Select(student => (int)student![1]!).Distinct());
    }

    [Fact]
    public void An_invigilator_and_a_candidate_each_have_a_calendar_of_their_own_times()
    {
        tables
            .Enrol("ann A")
            .Days(1, 9)
            .With("rooms", "room,seats | Hall,50")
            .With("invigilators", "invigilator | I1")
            .With("arrangements", "student,extra_time | ann,10 min/hour");
        tables.Solve();
        string Calendar(params string[] whose)
        {
            Run.Timetable(["export", tables.Folder, tables["result.csv"], "-o", tables["c.ics"], .. whose]);
            return File.ReadAllText(tables["c.ics"]);
        }

        Assert.All(
            ["SUMMARY:Invigilation (I1): A", "LOCATION:Hall", "DTEND:20270510T112000"],
            line => Assert.Contains(line, Calendar("--invigilator", "I1"))
        );
        Assert.All(["DESCRIPTION:Seat 1.", "DTEND:20270510T112000"], line => Assert.Contains(line, Calendar("--student", "ann")));
    }

    [Theory]
    [InlineData("enrolments", "student,exam,room | ann,A,Hall 3", "\"Hall 3\" is not read. Write separate or alone")]
    [InlineData("enrolments", "student,exam,room | ann,A,Small", "\"Small\" is not read")]
    [InlineData("accommodations", "student,room | ann,B12", "\"B12\" is not read")]
    [InlineData("exams", "exam,students | A,many", "\"many\" is not read. Write how many are expected.")]
    [InlineData("students", "programme,year | Law,1", "students.csv was not read.")]
    [InlineData("arrangements", "student,extra_time | zed,25%", "row 2: its student has no enrolment")]
    public void A_table_or_column_that_is_there_for_another_end_is_warned_of_and_stops_nothing(
        string table,
        string rows,
        string warning
    )
    {
        tables.Enrol("ann A").Days(1, 9).With(table, rows).Read();

        Assert.Contains(warning, Assert.Single(tables.Serious));
    }

    [Fact]
    public void Papers_in_turn_are_sat_where_the_candidates_arrangement_asks()
    {
        tables
            .Enrol("ann A B", "bob A", "cat B")
            .Days(1, 9)
            .With("rooms", "room,seats,reserved,features | H,9,, | Q,1,yes,pc")
            .With("rules", "rule,exam,other | same_time,A,B")
            .With("arrangements", "student,exam,room,features | ann,B,alone,pc");

        Assert.Equal(0, tables.Solve().ExitCode);

        Assert.Equal(["B Q", "A Q"], Exported("--student", "ann").Select(row => $"{row["exam"]} {row["room"]}"));
    }

    [Theory]
    [InlineData("exams", "exam,features | A,audio | B,pc | C,", "turn_room")]
    [InlineData("arrangements", "student,exam,room,features | ann,A,alone,audio | dan,C,alone,audio", "seat_in_use")]
    public void Papers_in_turn_that_cannot_be_sat_as_placed_are_not_complete(string table, string rows, string rule)
    {
        tables
            .Enrol("ann A B", "dan C")
            .With("periods", "date,start,minutes | 2027-05-10,09:00,120 | 2027-05-10,11:30,120")
            .With("rooms", "room,seats,features | R,9,audio | Q,9,pc")
            .With("rules", "rule,exam,other | same_time,A,B | before,A,C")
            .With(table, rows);

        var solved = tables.Solve();

        Assert.Equal((1, 1), (solved.ExitCode, (int)solved.Json["hard"]!));
        Assert.Equal([rule], HardBreaches(tables["result.csv"]));
    }

    [Fact]
    public void What_may_be_published_does_not_single_out_a_candidate_with_an_arrangement()
    {
        tables
            .Enrol("zed A B", "bob A B")
            .With("periods", "date,start,minutes | 2027-05-10,09:00,120 | 2027-05-10,11:15,120")
            .With("rooms", "room,seats,reserved | H,9, | G,9, | S,1,yes | T,1,yes")
            .With("weights", "name,value | student_clash,100")
            .With("arrangements", "student,extra_time,room | zed,25%,separate");

        Assert.Single(tables.Solve("-o", tables["report.html"]).Json["clash_candidates"]!.AsArray());

        Assert.DoesNotContain("Sat in turn", File.ReadAllText(tables["report.html"]));
        Assert.DoesNotContain("Papers in turn", File.ReadAllText(tables["report.html"]));
        var workbook = Run.Timetable("export", tables.Folder, tables["result.csv"], "--by", "room", "-o", tables["rooms.xlsx"]);
        Assert.Contains("shows who sits apart", workbook.Error);
    }

    private JsonNode ByHand(params string[] rows)
    {
        File.WriteAllLines(tables["hand.csv"], ["exam,date,start,room", .. rows]);
        return tables.Check(tables["hand.csv"], "--json").Json;
    }

    private IEnumerable<string?> HardBreaches(params string[] timetable) =>
        from breach in tables.Check([.. timetable, "--json", "--explain"]).Json["breaches"]!.AsArray()
        where (bool)breach!["hard"]!
        select (string?)breach!["rule"];

    private List<Dictionary<string, string>> ByStudent() => Exported("--by", "student");

    private List<Dictionary<string, string>> Exported(params string[] options)
    {
        Run.Timetable(["export", tables.Folder, tables["result.csv"], "-o", tables["export.csv"], .. options]);
        var lines = File.ReadAllLines(tables["export.csv"]).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
