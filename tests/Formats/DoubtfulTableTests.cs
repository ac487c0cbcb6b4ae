using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

/// <summary>Tables that could be taken for something that their author did not mean.</summary>
public sealed class DoubtfulTableTests : IDisposable
{
    private readonly Tables exams = new Tables().Enrol("ann A B", "bob A C").Days(2, 9, 14);
    private readonly Tables courses = new Tables()
        .With("rooms", "room,seats | R1,80")
        .With("events", "event,course,teachers | L,C1,Oak | LA,C1,Oak | LB,C1,Oak")
        .With("enrolments", "student,event | ann,L;LA;LB")
        .With("periods", "day,start,minutes | Mon,9:00,60");

    public void Dispose()
    {
        exams.Dispose();
        courses.Dispose();
    }

    [Fact]
    public void A_workbook_that_no_table_needs_is_only_warned_of_even_if_it_is_damaged()
    {
        exams.With("notes.ods", "").With("periods.xlsx", "").With("result.xlsx", "").Read();

        Assert.Equal(["periods.xlsx", "result.xlsx", "notes.ods"], exams.Warnings.Select(text => text.Split(" was not read")[0]));
        Assert.Single(exams.Serious);
    }

    [Fact]
    public void A_bare_id_is_the_student_with_a_warning_unless_the_user_chose_it()
    {
        exams.With("enrolments", "ID,exam | 7,A");

        exams.Mapped("enrolments.student=id");
        Assert.Empty(exams.Warnings);
        Assert.Equal("7", Assert.Single(exams.Read().Problem.Students));
        Assert.StartsWith("enrolments.csv: \"ID\" is read as the student. If it only numbers", Assert.Single(exams.Warnings));
    }

    [Theory]
    [InlineData("group", "\"id\" is not read")]
    [InlineData("student", "\"student\" is read as the student, not \"id\"")]
    public void A_bare_id_gives_way_to_students_and_groups(string header, string warning)
    {
        var problem = courses.With("enrolments", $"id,{header},event | 1,Y1,L | 2,Y1,LA;LB").Read().Problem;

        Assert.Equal("Y1", Assert.Single(problem.Students));
        Assert.Contains(warning, Assert.Single(courses.Warnings));
    }

    [Fact]
    public void A_workbooks_error_cells_are_refused_as_their_text()
    {
        using (var workbook = new XLWorkbook())
        {
            workbook.AddWorksheet("enrolments").Cell("A1").InsertData(new string[][] { ["student", "exam"], ["ann", "A"] });
            var periods = workbook.AddWorksheet("periods");
            periods.Cell("A1").InsertData(new object[][] { ["date", "start", "minutes"], [new DateTime(2027, 2, 1), 9, 60] });
            var details = workbook.AddWorksheet("exams");
            details.Cell("A1").InsertData(Enumerable.Range(0, 2000).Select(n => $"E{n}").Prepend("exam"));
            details.Cell("B1").Value = "minutes";
            details.Cell("B2001").Value = XLError.NoValueAvailable;
            periods.Cell("D1").Value = "penalty";
            periods.Cell("D2").Value = XLError.CellReference;
            workbook.SaveAs(exams["in.xlsx"]);
        }

        // Excel ends a line after the XML declaration.
        using (var archive = ZipFile.Open(exams["in.xlsx"], ZipArchiveMode.Update))
        {
            using var sheet = archive.GetEntry("xl/worksheets/sheet2.xml")!.Open();
            using var reader = new StreamReader(sheet);
            var xml = reader.ReadToEnd().Replace("?>", "?>\r\n");
            sheet.SetLength(0);
            sheet.Write(Encoding.UTF8.GetBytes(xml));
        }

        var faults = Assert.Throws<InputException>(() => Instance.Read(exams["in.xlsx"], new ReadOptions())).Faults;

        Assert.Equal(
            [
                "in.xlsx, sheet periods, row 2, column penalty: \"#REF!\"",
                "in.xlsx, sheet exams, row 2001, column minutes: \"#N/A\"",
            ],
            faults.Select(fault => fault.Split(" cannot be read.")[0])
        );
    }

    [Theory]
    [InlineData("Subtotal,80,", 1, "taken for a total")]
    [InlineData("Sub total Science,80,", 1, "taken for a total")]
    [InlineData("GRAND TOTAL:,80,All", 1, "taken for a total")]
    [InlineData("Total seats,80,", 1, "taken for a total")]
    [InlineData("Total for Science,80,", 1, "taken for a total")]
    [InlineData("Totals: 1 room,,", 1, "taken for a total")]
    [InlineData("Total Fitness Hall,80,", 2, "\"Total Fitness Hall\" is read as a name. If the row is a total, remove it.")]
    [InlineData("Total Fitness Hall,80,Main", 2, null)]
    [InlineData("Totality,80,", 2, null)]
    public void A_total_is_passed_over_but_a_name_is_not(string row, int rooms, string? warning)
    {
        var problem = exams.With("rooms", $"room,seats,building | R1,80,Main | {row}").Read().Problem;

        Assert.Equal((rooms, warning is null ? 0 : 1), (problem.Rooms.Length, exams.Warnings.Count));
        Assert.All(exams.Warnings, text => Assert.StartsWith($"rooms.csv, row 3: {warning}", text));
    }

    [Fact]
    public void An_exam_whose_name_starts_with_total_keeps_its_students()
    {
        exams.With("enrolments", "exam,student | Total Quality Management,ann | Total Quality Management,7 | Total Maths,");

        Assert.Equal(2, Assert.Single(exams.Read().Problem.Events).Size);
    }

    [Fact]
    public void A_period_in_the_small_hours_is_warned_of_unless_it_says_AM()
    {
        exams.With("periods", "date,start,minutes | 2027-05-10,2:00,60 | 2027-05-10,5 am,60 | 2027-05-10,6:00,60").Read();
        courses.With("periods", "day,start,minutes | Mon-Fri,2:00,60").Read();

        Assert.All([exams.Warnings, courses.Warnings], warnings =>
            Assert.Equal(
                "periods.csv, row 2, column start: \"2:00\" is read as 02:00, at night. Write 14:00, or add AM.",
                Assert.Single(warnings)
            )
        );
    }

    [Fact]
    public void A_row_with_a_course_and_an_event_enrols_in_both()
    {
        var problem = courses.With("enrolments", "student,course,event | ann,C1,LA | bob,C1,LB | bob,C1,LA").Read().Problem;

        Assert.Equal(["0 1", "0 1", "1"], problem.Events.Select(e => string.Join(' ', e.Students)));
        Assert.Empty(courses.Warnings);
    }

    [Fact]
    public void A_group_that_the_groups_table_lacks_is_warned_of()
    {
        courses.With("enrolments", "student,group,event | ,Y1,L | ,Y1-A,LA | ,Y1-Z,LB | ann,,LB").Read();
        Assert.Empty(courses.Warnings);

        courses.With("groups", "group,size,part_of | Y1-A,20,Y1").Read();
        Assert.StartsWith(
            "enrolments.csv, row 4, column group: \"Y1-Z\" is not in the groups table, and is taken for one person.",
            Assert.Single(courses.Warnings)
        );
    }

    [Theory]
    [InlineData("enrolments", "student,exam | ann,\"X, Y\"", "exam")]
    [InlineData("exams", "exam,also_listed_as | A,\"X, Y\" | B, | C,", "also_listed_as")]
    public void A_new_exam_code_with_a_comma_is_warned_of(string table, string text, string column)
    {
        exams.With(table, text).Read();

        Assert.Equal(
            $"{table}.csv, row 2, column {column}: \"X, Y\" is taken for one id. Put ; between several.",
            Assert.Single(exams.Warnings)
        );
    }

    [Fact]
    public void A_rule_for_an_event_may_not_also_name_its_owner()
    {
        courses.With("rules", "rule,event,course,day | pin,L,C1,Mon");
        exams.With("exams", "exam,department | A,Arts").With("rules", "rule,exam,department,start | unavailable,A,Arts,9:00");

        Assert.Equal(
            "rules.csv, row 2, column course: \"C1\" would widen the rule beyond \"L\". Clear one cell, or use two rows.",
            Assert.Single(courses.Faults())
        );
        Assert.Contains("column department: \"Arts\" would widen the rule beyond \"A\"", Assert.Single(exams.Faults()));
    }

    [Theory]
    [InlineData("Hall", true)]
    [InlineData("Room No", true)]
    [InlineData("Name", false)]
    public void A_timetable_finds_its_room_column_or_warns(string header, bool isRoom)
    {
        var session = Result(exams.With("rooms", "room,seats | R1,80"), $"exam,date,start,{header}\nA,2027-05-10,9:00,R1");
        var week = Result(courses, $"event,day,start,{header}\nL,Mon,9:00,R1");

        Assert.All([session, week], timetable => Assert.Equal(isRoom, timetable[0]!.Rooms.Length == 1));
        Assert.All([exams.Warnings, courses.Warnings], warnings =>
            Assert.Equal(!isRoom, warnings.Exists(text => text.Contains("own.csv: there is no room column")))
        );
    }

    [Fact]
    public void A_timetables_row_places_each_exam_or_event_that_it_names()
    {
        var session = Result(exams.With("rooms", "room,seats | R1,80"), "exam,date,start,room\nA; C,2027-05-10,14:00,R1");
        var week = Result(courses, "event,day,start,room\nL; LB,Mon,9:00,R1");

        Assert.Equal((1, null, 1), (session[0]?.Period, session[1]?.Period, session[2]?.Period));
        Assert.Equal((new Seating(0, 2), new Seating(0, 1)), (session[0]!.Rooms[0], session[2]!.Rooms[0]));
        Assert.Equal((0, null, 0), (week[0]?.Period, week[1]?.Period, week[2]?.Period));
        Assert.Contains(
            "row 2, column students: \"3\" cannot be shared between several exams. Give each exam a row",
            Assert.Throws<InputException>(() => Result(exams, "exam,date,start,room,students\nA; C,2027-05-10,9:00,R1,3")).Message
        );
    }

    [Theory]
    [InlineData("1.30", "1:30 or 1.5")]
    [InlineData("1.3", "1:30 or 1.5")]
    [InlineData("2.15 h", "2:15 or 2.25")]
    [InlineData("0.45", "0:45 or 0.75")]
    public void Hours_whose_decimals_look_like_minutes_are_refused(string hours, string plainer)
    {
        var fault = $"row 2, column hours: \"{hours}\" could be hours and minutes, or a decimal. Write {plainer}.";

        Assert.Equal($"exams.csv, {fault}", Assert.Single(exams.With("exams", $"exam,hours | A,{hours}").Faults()));
        Assert.Equal($"teachers.csv, {fault}", Assert.Single(courses.With("teachers", $"teacher,hours | T1,{hours}").Faults()));
    }

    [Fact]
    public void Plain_hours_are_read()
    {
        var session = (ExamProblem)exams.With("exams", "exam,hours | A,1:30 | B,1.5 | C,1.25").Read().Problem;
        var week = (CourseProblem)courses.With("teachers", "teacher,hours | T1,37:30").Read().Problem;

        Assert.Equal([90, 90, 75], session.Exams.Select(exam => exam.Minutes));
        Assert.Equal(2250, week.Teachers[0].Hours!.Ideal);
    }

    [Theory]
    [InlineData("exams")]
    [InlineData("courses")]
    public void The_examples_leave_no_doubt(string name) =>
        Instance.Read(Given.Example(name), new ReadOptions { Warn = warning => Assert.Fail(warning.Message) });

    private static Timetable Result(Tables tables, string text)
    {
        File.WriteAllText(tables["own.csv"], text);
        return tables.Read().ReadTimetable(tables["own.csv"]);
    }
}
