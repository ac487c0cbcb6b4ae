using Timetabling.Model;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

/// <summary>Exam tables in the shapes that record systems export.</summary>
public sealed class ExamShapeTests : IDisposable
{
    private const string Expected = "GEO1: u1 u2 | ART2: u1 | LAW3: u2 u3";

    private readonly Tables tables = new Tables().Enrol("u1 GEO1").Days(2, 9, 14);

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData("Student ID,Module,Module 2,Module 3 | u1,GEO1,ART2, | u2,GEO1,,LAW3 | u3,LAW3,,")]
    [InlineData("Student,Choice1,Choice2 | u1,GEO1,ART2 | u2,GEO1,LAW3 | u3,,LAW3 | u4,,")]
    [InlineData("student,exam,exam | u1,GEO1,ART2 | u2,GEO1,LAW3 | u3,LAW3,")]
    [InlineData("exam,student | GEO1,u1; u2 | ART2,u1 | LAW3,u2;u3")]
    [InlineData("exam,students | GEO1,\"u1, u2\" | ART2,u1 | LAW3,\"['u2', 'u3']\"")]
    [InlineData("SID,Name,GEO1,ART2,LAW3 | u1,Ann,x,yes,0 | u2,Bob,1,,✓ | u3,Cy,,no,X")]
    [InlineData("exam,u1,u2,u3 | GEO1,x,x, | ART2,x,, | LAW3,,x,x")]
    [InlineData(
        "student,exam,status | u1,GEO1,Registered | u1,ART2, | u1,LAW3,Dropped | u2,GEO1,RE | u2,LAW3,Active | u3,LAW3,Web Registered | u4,ART2,not enrolled"
    )]
    [InlineData(
        "user_id,course_id,role | u1,GEO1,student | u1,ART2,student | t9,ART2,teacher | u2,GEO1;LAW3,Student | u3,LAW3,student"
    )]
    public void Each_shape_gives_the_same_enrolments_and_no_serious_warning(string text)
    {
        Assert.Equal(Expected, Rolls(tables.With("enrolments", text).Mapped()));
        Assert.Empty(tables.Serious);
    }

    [Fact]
    public void Numbered_headers_over_ticks_are_the_exams() =>
        Assert.Equal(
            "Paper 1: u1 | Paper 2: u1 u2",
            Rolls(tables.With("enrolments", "student,Paper 1,Paper 2 | u1,x,x | u2,,x").Mapped())
        );

    [Theory]
    [InlineData("student,GEO1,ART2 | u1,x,x | u2,x,? | u3,x,x", "row 3, column ART2: \"?\" is not a tick")]
    [InlineData("exam,students | GEO1,120 | ART2,45", "there is no student column")]
    public void What_only_resembles_a_shape_is_refused(string text, string told) =>
        Assert.Contains(told, Assert.Single(tables.With("enrolments", text).Faults()));

    [Theory]
    [InlineData("Subject,Course")]
    [InlineData("Dept,No")]
    [InlineData("Subj Code,Crse Numb")]
    [InlineData("Vak,Nr", "enrolments.exam=Vak+Nr")]
    public void A_code_in_two_columns_is_one_id_however_other_tables_space_it(string headers, params string[] map)
    {
        tables.With("enrolments", $"student,{headers} | u1,GEO,210 | u1,ART,210 | u2,LAW,3");
        Assert.Equal("GEO 210: u1 | ART 210: u1 | LAW 3: u2", Rolls(tables.Mapped(map)));

        tables.With("exams", "exam | GEO210 | ART 210 | LAW-3");
        Assert.Equal("GEO210: u1 | ART 210: u1 | LAW-3: u2", Rolls(tables.Mapped(map)));
        Assert.DoesNotContain(tables.Warnings, warning => warning.Contains("row"));
    }

    [Theory]
    [InlineData("No.,Student,Subject Code | 1,u1,GEO1 | 2,u2,GEO1", "GEO1: u1 u2", 0)]
    [InlineData("student,module,department | u1,4001,Maths | u2,4001,Physics", "4001: u1 u2", 1)]
    [InlineData("student,Course 1,Course 2 | u1,GEO1,- | u2,GEO1,N/A | u3,GEO1,0", "GEO1: u1 u2 u3", 0)]
    [InlineData("student,Land Title,Grade 8,No. of exams | u1,x,x,2 | u2,,x,1", "Land Title: u1 | Grade 8: u1 u2", 1)]
    [InlineData("student,GEO1,ART2,Scribe | u1,x,x,yes", "GEO1: u1 | ART2: u1 | Scribe: u1", 1)]
    [InlineData(",GEO1,ART2 | u1,x,x | u2,x,", "GEO1: u1 u2 | ART2: u1", 1)]
    [InlineData("student,exam | u1,\"Physics 1, Paper 2\"", "Physics 1, Paper 2: u1", 1)]
    [InlineData("exam,student | GEO1,u1 u2 u10", "GEO1: u1 u2 u10", 1)]
    [InlineData("student,exam | u1,A1 | u2,B1 | u3,A1/B1", "A1: u1 | B1: u2 | A1/B1: u3", 1)]
    [InlineData("student,exam,status | u1,GEO1,Withdrawal cancelled | u2,GEO1,Enrolled (add/drop)", "GEO1: u1 u2", 1)]
    [InlineData("student,Course,Status,Course 2,Status 2 | u1,GEO1,dropped,ART2,active", "GEO1: u1 | ART2: u1", 1)]
    public void What_could_be_mistaken_for_a_shape_is_read_plainly_or_warned_of(string text, string rolls, int serious)
    {
        Assert.Equal(rolls, Rolls(tables.With("enrolments", text).Mapped()));
        Assert.Equal(serious, tables.Serious.Count);
    }

    [Fact]
    public void Parts_of_different_terms_are_warned_of()
    {
        tables
            .Without("enrolments")
            .With("enrolments-a", "student,exam,Term | u1,A,Fall")
            .With("enrolments-b", "student,exam,Term | u1,B,Spring")
            .Mapped();

        Assert.Contains("values such as \"Fall\" and \"Spring\"", Assert.Single(tables.Serious));
    }

    [Fact]
    public void Joined_numbers_keep_their_places() =>
        Assert.Equal(
            "1-23: u1 | 12-3: u2",
            Rolls(tables.With("enrolments", "student,a,b | u1,1,23 | u2,12,3").Mapped("enrolments.exam=a+b"))
        );

    [Fact]
    public void An_unknown_status_is_kept_with_a_warning_whose_remedies_work()
    {
        tables.With("enrolments", "student,exam,Status | u1,GEO1,Enrolled | u2,GEO1,Waitlist | u3,GEO1,Withdrawn");

        Assert.Equal("GEO1: u1 u2", Rolls(tables.Mapped()));
        Assert.Contains("--map \"enrolments.skip=Status:Waitlist\"", Assert.Single(tables.Serious));
        Assert.Contains("enrolments.csv: left out, where Status is \"Withdrawn\" (1 row).", tables.Warnings);
        Assert.Equal("GEO1: u1", Rolls(tables.Mapped("enrolments.skip=Status:Waitlist")));
        Assert.Empty(tables.Serious);
        Assert.Equal("GEO1: u1 u2", Rolls(tables.Mapped("enrolments.keep=Status:Waitlist")));
        Assert.Empty(tables.Serious);
    }

    [Fact]
    public void An_enrolment_that_is_both_kept_and_dropped_is_warned_of()
    {
        tables.With("enrolments", "student,exam,status | u1,GEO1,Registered | u1,GEO1,Dropped").Mapped();

        Assert.StartsWith("enrolments.csv, row 3: it is left out, but another row", Assert.Single(tables.Serious));
    }

    [Fact]
    public void A_cancelled_exam_takes_its_enrolments_with_it()
    {
        tables.Enrol("u1 GEO1 ART2").With("exams", "exam,status | GEO1, | ART2,Cancelled");

        Assert.Equal("GEO1: u1", Rolls(tables.Mapped()));
        Assert.Empty(tables.Serious);
        Assert.Contains("enrolments.csv: 1 enrolment left out, along with what they were in.", tables.Warnings);
    }

    [Fact]
    public void Several_terms_in_one_file_are_warned_of_with_the_way_to_choose()
    {
        tables.With("enrolments", "student,exam,Term | u1,GEO1,Spring | u1,ART2,Fall").Mapped();

        Assert.Contains("--map \"enrolments.only=Term:Spring\"", Assert.Single(tables.Serious));
        Assert.Equal("GEO1: u1", Rolls(tables.Mapped("enrolments.only=Term:Spring")));
        Assert.Empty(tables.Serious);
    }

    [Theory]
    [InlineData("enrolments-north", "Arts enrolments")]
    [InlineData("enrolments 1", "enrolments 2")]
    [InlineData("north", "south", "enrolments=north", "enrolments=south")]
    public void A_table_in_several_files_is_all_of_them(string first, string second, params string[] map)
    {
        tables.Without("enrolments").With(first, "student,exam | u1,GEO1").With(second, "Matric,Paper 1,Paper 2 | u2,GEO1,ART2");

        Assert.Equal(3, tables.Mapped(map).Events.Sum(e => e.Size));
        Assert.Empty(tables.Serious);
    }

    [Theory]
    [InlineData("enrolments-old")]
    [InlineData("enrolments (1)")]
    [InlineData("enrolments 2026")]
    [InlineData("enrolments-dropped")]
    public void Another_version_of_a_table_is_not_a_part_of_it(string name)
    {
        Assert.Equal("GEO1: u1", Rolls(tables.With(name, "student,exam | u9,OLD").Mapped()));
        Assert.StartsWith($"{name}.csv was not read", Assert.Single(tables.Serious));
    }

    [Fact]
    public void A_file_without_an_extension_is_listed_and_can_be_named()
    {
        File.WriteAllText(Path.Combine(tables.Without("enrolments").Folder, "sitters"), "student,exam\nu5,LAW3\n");

        Assert.Contains("(found: periods and sitters)", Assert.Single(tables.Faults()));
        Assert.Equal("LAW3: u5", Rolls(tables.Mapped("enrolments=sitters")));
    }

    [Fact]
    public void A_file_without_a_header_is_read_by_positions()
    {
        tables.With("enrolments", "All entries | GEO1,u1 | GEO1,u2");

        Assert.Contains("--map \"enrolments.student=#1\"", tables.Faults()[0]);
        Assert.Equal("GEO1: u1 u2", Rolls(tables.Mapped("enrolments.exam=#1", "enrolments.student=#2")));
    }

    [Fact]
    public void Rows_that_are_commented_out_as_the_header_is_are_warned_of()
    {
        Assert.Equal("GEO1: u1", Rolls(tables.With("enrolments", "# exam,student | GEO1,u1 | # ART2,u1").Mapped()));
        Assert.Contains("row 3: it starts with \"# \"", Assert.Single(tables.Serious));
    }

    [Theory]
    [InlineData("from,to | enrolments,who | enrolments.student,Ref | enrolments.exam,First | enrolments.exam,Second")]
    [InlineData("to,from | enrolments,who | enrolments.student,Ref | enrolments.exam,First | enrolments.exam,Second")]
    public void A_map_table_says_what_options_would_and_gives_way_to_them(string map)
    {
        tables.Without("enrolments").With("who", "Ref,First,Second | u1,GEO1,ART2").With("map", map);

        Assert.Equal("GEO1: u1 | ART2: u1", Rolls(tables.Mapped()));
        Assert.Empty(tables.Warnings);
        Assert.Equal("ART2: u1", Rolls(tables.Mapped("enrolments.exam=Second")));
    }

    [Theory]
    [InlineData("date,start,minutes | 17:05:2027,09:30:00,90 | 18:05:2027,09:30:00,90")]
    [InlineData("Date,Time | 2027-05-17,09:30 AM to 11:00 AM")]
    [InlineData("Date,Time | 2027-05-17,9.30–11")]
    public void Periods_may_have_colons_in_dates_and_ranges_of_times(string text)
    {
        var problem = tables.With("periods", text).Mapped();

        Assert.Equal(("Mon 2027-05-17 09:30", 90), (problem.PeriodName(0), problem.Periods[0].Minutes));
    }

    [Fact]
    public void A_timetable_may_have_ranges_of_times()
    {
        File.WriteAllText(tables["own.csv"], "exam,date,time\nGEO1,2027-05-11,2-4 PM\n");

        Assert.Equal(3, tables.Read().ReadTimetable(tables["own.csv"])[0]!.Period);
    }

    [Fact]
    public void An_end_that_disagrees_with_the_length_is_warned_of()
    {
        tables.With("periods", "date,start,minutes,end | 2027-05-10,9:00,120,12:00").Mapped();

        Assert.Contains("makes it 180 minutes long, but it is read as 120", Assert.Single(tables.Serious));
    }

    [Fact]
    public void Exams_whose_periods_have_only_weekdays_are_told_so() =>
        Assert.Contains(
            "there is an exams table, but the periods have no date",
            tables.With("exams", "exam | GEO1").With("periods", "day,start,minutes | Wed,9:00,60").Faults()[0]
        );

    [Fact]
    public void A_student_is_shown_the_code_and_title_that_they_enrolled_in()
    {
        tables.Enrol("u1 GEO1", "u2 ENV1").With("exams", "exam,title,also_listed_as | GEO1,Rivers,ENV1 | ENV1,Water,").Solve();

        Run.Timetable("export", tables.Folder, tables["result.csv"], "--by", "student", "-o", tables["own.csv"]);

        var rows = File.ReadAllLines(tables["own.csv"]).Skip(1).Select(line => line.Split(','));
        Assert.Equal(["u1 GEO1 Rivers", "u2 ENV1 Water"], rows.Select(cells => $"{cells[0]} {cells[1]} {cells[5]}"));
        Assert.Equal(0, tables.Check(tables["own.csv"], "--strict").ExitCode);
    }

    [Theory]
    [InlineData("u1,\"GEO1\n", "row 2: a quote (\") opens here and is never closed")]
    [InlineData("u1,GEO1,", "row 2: it is longer than the limit of 2,000,000 characters")]
    public void An_endless_row_is_refused_without_being_held(string start, string told)
    {
        using (var file = File.CreateText(Path.Combine(tables.Folder, "enrolments.csv")))
        {
            file.Write($"student,exam\n{start}");
            var block = string.Concat(Enumerable.Repeat(start.EndsWith('\n') ? "u2,ART2\n" : "u2,ART2,", 1 << 17));
            Enumerable.Range(0, 60).ToList().ForEach(_ => file.Write(block));
        }

        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains(told, Assert.Single(tables.Faults()));

        // As text, the file alone would take 120 MB.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100 << 20);
    }

    private static string Rolls(Problem problem) =>
        string.Join(
            " | ",
            problem.Events.Select(e => $"{e.Id}: {string.Join(' ', e.Students.Select(own => problem.Students[own]).Order())}")
        );
}
