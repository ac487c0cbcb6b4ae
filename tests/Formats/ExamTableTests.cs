using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Rules;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

public sealed class ExamTableTests : IDisposable
{
    private readonly Tables tables = new Tables().Enrol("ann A B", "bob A C").Days(2, 9, 14);

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData("utf-8", "Student No,Module\n00123,Café\n")]
    [InlineData("utf-16", "Student_PIDM\tCRN\r\n=\"00123\"\tCafé\r\n")]
    [InlineData("windows-1252", "Summer exams, all faculties\n\n;;\nName;user_id; Course  Code \n\"Lee,\nAnn\";00123;Café\n;;\n")]
    [InlineData("utf-8", "sep=;\rSTUDENT;EXAM\r00123;Café\rSTUDENT;EXAM\r123; café\rTotal;1")]
    [InlineData("utf-8", "Student,Student ID,exam\nAnn,00123,Café\n")]
    public void Enrolments_read_alike_however_they_were_saved(string encoding, string text)
    {
        File.Delete(Path.Combine(tables.Folder, "enrolments.csv"));
        File.WriteAllText(
            Path.Combine(tables.Folder, "Enrollments 2027.CSV"),
            text,
            CodePagesEncodingProvider.Instance.GetEncoding(encoding) ?? Encoding.GetEncoding(encoding)
        );

        var problem = tables.Read().Problem;

        Assert.Equal(("00123", "Café"), (Assert.Single(problem.Students), Assert.Single(problem.Events).Id));
    }

    [Theory]
    [InlineData("windows-1251", "Физика")]
    [InlineData("shift_jis", "物理学テスト")]
    public void Another_code_page_is_refused_until_it_is_named(string encoding, string exam)
    {
        File.WriteAllText(
            Path.Combine(tables.Folder, "enrolments.csv"),
            $"student,exam\nann,{exam}\n",
            CodePagesEncodingProvider.Instance.GetEncoding(encoding)!
        );

        Assert.Contains("line 2: the text is neither UTF-8 nor Western European", tables.Faults()[0]);
        Assert.Equal(exam, tables.Read(new ReadOptions { Encoding = encoding }).Problem.Events[0].Id);
    }

    [Fact]
    public void One_stray_byte_does_not_spoil_the_rest_of_a_UTF_8_file()
    {
        File.WriteAllBytes(
            Path.Combine(tables.Folder, "enrolments.csv"),
            [.. "student,exam\nann,Été\nZo"u8, 0xEB, .. ",Été\n"u8]
        );

        var problem = tables.Read().Problem;

        Assert.Equal(("Été", "Zoë"), (Assert.Single(problem.Events).Id, problem.Students[1]));
    }

    [Fact]
    public void An_empty_table_is_warned_of()
    {
        tables.With("rooms", "room,seats").With("rules", "").Read();

        Assert.Equal(
            ["rooms.csv: it has a header but no rows.", "rules.csv: it is empty, so there are no rules."],
            tables.Warnings
        );
    }

    [Fact]
    public void A_workbook_reads_typed_and_merged_cells()
    {
        using (var workbook = new XLWorkbook())
        {
            var enrolments = workbook.AddWorksheet("Registrations");
            enrolments.Cell("B3").InsertData(new object[][] { ["Student No", "CRN"], [123, 11310] });
            enrolments.Cell("B4").Style.NumberFormat.Format = "00000";
            var periods = workbook.AddWorksheet("Periods");
            periods
                .Cell("A1")
                .InsertData(
                    new object?[][]
                    {
                        ["Date", "Start", "Duration (Min)"],
                        [new DateTime(2027, 2, 1), new TimeSpan(9, 30, 0), new TimeSpan(1, 30, 0)],
                        [null, 0.625, 120],
                    }
                );
            periods.Range("A2:A3").Merge();
            workbook.SaveAs(tables["in.xlsx"]);
        }

        var problem = Instance.Read(tables["in.xlsx"], new ReadOptions()).Problem;

        Assert.Equal(("00123", "11310"), (problem.Students[0], problem.Events[0].Id));
        Assert.Equal(
            ["Mon 2027-02-01 09:30 90", "Mon 2027-02-01 15:00 120"],
            problem.Periods.Select((p, i) => $"{problem.PeriodName(i)} {p.Minutes}")
        );
    }

    [Fact]
    public void All_bad_rows_are_reported_together_with_their_place_value_and_remedy()
    {
        tables
            .With("periods", "date,start,minutes | 2027-05-10,9:00,120 |  | 2027-02-30,nine,120")
            .With("rooms", "Venue,Capacity | Hall,lots | Hall, North,40")
            .With("enrolments", "student,exam | ann, | 1.2E+11,A");

        Assert.Equal(
            [
                "periods.csv, row 4, column date: \"2027-02-30\" cannot be read. Write a date such as 2027-01-31, and all the column's dates in one order.",
                "periods.csv, row 4, column start: \"nine\" cannot be read. Write a time such as 9:00, 14:30 or 2 PM, or a range such as 9:00-11:00.",
                "rooms.csv, row 3: it has more cells than the header. Put quotes round a cell that holds a comma or a semicolon.",
                "rooms.csv, row 2, column Capacity: \"lots\" cannot be read. Write a whole number from 0 to 2,000,000.",
                "enrolments.csv, row 3, column student: \"1.2E+11\" has been spoilt by a spreadsheet. Format the column as text, and enter or export it again.",
                "enrolments.csv, row 2, column exam: it is empty. Fill it in, or remove the row.",
            ],
            tables.Faults()
        );
    }

    [Theory]
    [InlineData(
        "enrolments",
        "who,exam | ann,A",
        "no student column among \"who\" and \"exam\". Head one student, or name yours with --map enrolments.student=HEADER"
    )]
    [InlineData("enrolments", "student,exam | ann,\"A | bob,B | cat,C", "row 2: a quote (\") opens here and is never closed")]
    [InlineData("exams", "exam,minutes,minutes | A,60,90", "two columns are headed \"minutes\"")]
    [InlineData("periods", "date,start,minutes | 01/02/2027,9:00,60", "Give --date-order dmy or --date-order mdy")]
    [InlineData(
        "periods",
        "date,start,minutes | 13/02/2027,9:00,60 | 14/02/2027,9:00,60 | 02/15/2027,9:00,60",
        "row 4, column date"
    )]
    [InlineData("exams", "exam,minutes | A,60 | A,90", "\"A\" is also in row 2, with other details")]
    [InlineData("rules", "rule,exam | sooner,A", "\"sooner\" is not a rule. Choose from before, after, same_time")]
    [InlineData("rules", "rule,exam | before,A", "column other: it is empty")]
    [InlineData("rules", "rule,exam,date | pin,A,2027-06-01", "\"2027-06-01\" matches no period")]
    [InlineData("rules", "rule,exam,room | pin,A,Attic", "\"Attic\" names a room that is not in the rooms table")]
    [InlineData("rules", "rule,exam,count | at_most,A,1", "\"A\" has no meaning for the rule at_most")]
    [InlineData("weights", "name,value | proximty,2", "\"proximty\" is not a weight. Choose from proximity")]
    public void A_wrong_table_is_refused(string table, string text, string expected) =>
        Assert.Contains(expected, Assert.Single(tables.With(table, text).Faults()));

    [Theory]
    [InlineData("01/02/2027,9:00,60 | 13/02/2027,9:00,60", null, "Mon 2027-02-01")]
    [InlineData("01/02/2027,9:00,60 | 01/13/2027,9:00,60", null, "Sat 2027-01-02")]
    [InlineData("01/02/2027,9:00,60", DateOrder.Mdy, "Sat 2027-01-02")]
    internal void Day_and_month_are_settled_by_the_column_or_the_option(string rows, DateOrder? order, string first) =>
        Assert.Equal(
            first,
            tables.With("periods", $"date,start,minutes | {rows}").Read(new ReadOptions { DateOrder = order }).Problem.DayName(0)
        );

    [Fact]
    public void The_user_can_name_tables_and_columns()
    {
        tables.With("who sits what", "Matric,exam,Paper set | zed,ignored,Q");

        var run = tables.Check("--map", "enrolments=Who sits what", "--map", "enrolments.exam=Paper set", "--json");

        Assert.Equal((1, 1), ((int)run.Json["events"]!, (int)run.Json["students"]!));
        Assert.Contains("Choose from enrolments.student, enrolments.exam", tables.Check("--map", "enrolments.pupil=x").Error);
    }

    [Fact]
    public void Guesses_duplicates_and_rules_for_missing_exams_are_warned_of()
    {
        tables
            .With("exams", "exam,minuts | 0042,60 | CS 1,60")
            .Enrol("ann 42 cs1 0042", "bob NEW")
            .With("rules", "rule,exam,date | unavailable,GONE,2027-05-10");

        var problem = tables.Read().Problem;

        Assert.Equal(["0042", "CS 1", "NEW"], problem.Events.Select(exam => exam.Id));
        Assert.Empty(problem.Rules.OfType<UnavailablePeriods>().SelectMany(rule => rule.Events));
        Assert.Equal(
            [
                "enrolments.csv, row 2, column exam: exam \"42\" is taken to be the same as \"0042\".",
                "enrolments.csv, row 3, column exam: exam \"cs1\" is taken to be the same as \"CS 1\".",
                "enrolments.csv, row 5, column exam: exam \"NEW\" is not in the exams table. It is timetabled, with no details.",
                "enrolments.csv: 1 duplicate row counted once.",
                "rules.csv, row 2, column exam: there is no exam \"GONE\", so the rule is not applied to it.",
                "exams.csv: not read: \"minuts\". To use a column, give --map exams.COLUMN=HEADER. If it does not matter, add --map exams.ignore=HEADER.",
            ],
            tables.Warnings
        );
    }

    [Fact]
    public void An_id_that_fits_two_known_ones_is_not_guessed() =>
        Assert.Contains("could mean more than one exam", tables.With("exams", "exam | 07 | 007").Enrol("ann 7").Faults()[0]);

    [Theory]
    [InlineData("after,A,B;C,,,,,,", "B before A | C before A")]
    [InlineData(
        "different_time,A;B;C,,,,,,,5",
        "A at a different time from B | A at a different time from C | B at a different time from C"
    )]
    [InlineData("pin,A,,,,,14:00,,", "PinnedPeriod 1 3")]
    [InlineData("unavailable,,,,10/05/2027,11/05/2027,10:00,,", "UnavailablePeriods 0 2")]
    [InlineData("unavailable,,,R,2027-05-11,,11:00,15:00,hard", "UnavailableRoom 3")]
    public void Rules_select_their_exams_and_periods(string row, string expected)
    {
        var problem = tables
            .With("rooms", "room,seats | R,9")
            .With("rules", $"rule,exam,other,room,date,until,start,end,weight | {row}")
            .Read()
            .Problem;

        Assert.Equal(
            expected,
            string.Join(
                " | ",
                problem.Rules.Select(rule =>
                    rule switch
                    {
                        PairRule pair => (pair with { Source = "" }).Describe(problem),
                        PinnedPeriod pin => $"PinnedPeriod {string.Join(' ', pin.Periods)}",
                        UnavailablePeriods bar => $"UnavailablePeriods {string.Join(' ', bar.Periods)}",
                        _ => $"UnavailableRoom {string.Join(' ', ((UnavailableRoom)rule).Periods)}",
                    }
                )
            )
        );
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        Assert.Contains(
            "more than the limit of 60,000 exams",
            tables.Enrol(Enumerable.Range(0, 60_001).Select(n => $"s{n} E{n}")).Faults()[0]
        );
        Assert.Contains("pairs of enrolments", tables.Enrol($"ann {string.Join(' ', Enumerable.Range(0, 15_000))}").Faults()[0]);
    }

    [Theory]
    [InlineData("<row r=\"2000000000\"/>")]
    [InlineData("<row r=\"-2147483648\"/>")]
    [InlineData("<row r=\"99\"><c r=\"ZZZZZZ99\"><v>1</v></c></row>")]
    [InlineData("<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row>")]
    public void A_sheet_that_a_stray_cell_makes_vast_is_refused(string stray)
    {
        Run.Timetable("generate", "exams", "--exams", "8", "--students", "20", "--output", tables["far.xlsx"]);
        using (var archive = ZipFile.Open(tables["far.xlsx"], ZipArchiveMode.Update))
        {
            using var sheet = archive.GetEntry("xl/worksheets/sheet1.xml")!.Open();
            var text = new StreamReader(sheet).ReadToEnd().Replace("</sheetData>", $"{stray}</sheetData>");
            sheet.Position = 0;
            sheet.Write(Encoding.UTF8.GetBytes(text));
        }

        Assert.Contains("it reaches too far", Run.Timetable("check", tables["far.xlsx"]).Error);
    }

    [Fact]
    public void A_workbook_that_unpacks_past_the_limit_or_is_damaged_is_refused()
    {
        using (var archive = ZipFile.Open(tables["bomb.xlsx"], ZipArchiveMode.Create))
        {
            using var entry = archive.CreateEntry("xl/sharedStrings.xml").Open();
            entry.Write(new byte[100]);
        }

        // The size that the archive's directory states for its one entry.
        var bytes = File.ReadAllBytes(tables["bomb.xlsx"]);
        BitConverter.GetBytes(2_000_000_000).CopyTo(bytes, bytes.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        File.WriteAllBytes(tables["bomb.xlsx"], bytes);
        File.WriteAllBytes(tables["cut.xlsx"], bytes[..40]);

        Assert.Contains(
            "over the limit of 1024 MB",
            Assert.Throws<InputException>(() => Instance.Read(tables["bomb.xlsx"], new ReadOptions())).Message
        );
        Assert.Contains(
            "not a workbook",
            Assert.Throws<InputException>(() => Instance.Read(tables["cut.xlsx"], new ReadOptions())).Message
        );
    }
}
