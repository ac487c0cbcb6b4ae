using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

public sealed class WorkbookTests : IDisposable
{
    private static readonly List<string[]> Rooms =
    [
        ["room", "seats"],
        ["Hall", "90"],
    ];

    private readonly Tables tables = new Tables().Enrol("ann A B").Days(2, 9);

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData("week.xlsx", false)]
    [InlineData("week.xlsx", true)]
    [InlineData("week.xls", false)]
    [InlineData("week.ods", false)]
    public void Every_format_gives_its_typed_merged_and_commented_cells_alike(string name, bool isStrict)
    {
        File.Copy(Given.Workbook(name), tables[name]);
        var warnings = new List<Warning>();

        var path = isStrict ? WorkbookFiles.MakeStrict(tables[name]) : tables[name];
        var week = (CourseProblem)Instance.Read(path, new ReadOptions { Warn = warnings.Add }).Problem;

        Assert.Equal(["Mon 09:30", "Mon 10:30", "Tue 09:30", "Tue 10:30"], week.Periods.Select((_, p) => week.PeriodName(p)));
        Assert.Equal(["Old  Library 40 40", "Café 12 0"], week.Rooms.Select(room => $"{room.Id} {room.Seats} {room.Penalty}"));
        Assert.Equal(
            ["Botany Oak and Elm", "Zoology Elm"],
            week.CourseEvents.Select(e => $"{e.Id} {week.NameTeachers(e.Teachers)}")
        );
        Assert.Equal("00042", Assert.Single(week.Students));
        Assert.Contains("row 1: \"Autumn classes\" stands above the table", Assert.Single(warnings).Message);
    }

    [Fact]
    public void A_strict_workbooks_dates_and_times_are_read_to_the_second()
    {
        List<string[]> periods =
        [
            ["date", "start", "minutes"],
            ["7001", "7002", "7003"],
        ];
        var path = WorkbookFiles.MakeStrict(
            WorkbookFiles.Xlsx(Path.Combine(tables.Without("periods").Folder, "periods.xlsx"), ("Sheet1", periods))
        );
        string[] values = ["2027-05-10", "14:19:59.99999999999893725", "PT1H30M"];
        var cells = string.Concat(values.Select((value, i) => $"<x:c r=\"{(char)('A' + i)}2\" t=\"d\"><x:v>{value}</x:v></x:c>"));
        WorkbookFiles.Rewrite(path, xml =>
            xml.IndexOf("<x:c r=\"A2\"", StringComparison.Ordinal) is >= 0 and var at
                ? xml[..at] + cells + xml[xml.IndexOf("</x:row>", at, StringComparison.Ordinal)..]
                : xml
        );

        var problem = tables.Read().Problem;

        Assert.Equal(("Mon 2027-05-10 14:20", 90), (problem.PeriodName(0), problem.Periods[0].Minutes));
    }

    [Theory]
    [InlineData("error.ods", "sheet rooms, row 3, column penalty: \"#N/A\" cannot be read")]
    [InlineData("error.xls", "cell C3 of a sheet holds an error")]
    public void An_error_in_a_cell_is_never_just_blank(string name, string told) =>
        Assert.Contains(
            told,
            Assert.Throws<InputException>(() => Instance.Read(Given.Workbook(name), new ReadOptions { IsStrict = true })).Message
        );

    [Theory]
    [InlineData("Venues 2027.xlsx", "Sheet1")]
    [InlineData("estates.xlsx", "Rooms")]
    public void A_workbook_in_a_folder_goes_by_its_own_name_or_its_sheets(string file, string sheet)
    {
        WorkbookFiles.Xlsx(Path.Combine(tables.Folder, file), (sheet, Rooms));

        Assert.Equal("Hall", Assert.Single(tables.Read().Problem.Rooms).Id);
        Assert.Empty(tables.Warnings);
    }

    [Fact]
    public void A_CSV_file_comes_before_the_workbook_that_it_was_saved_from()
    {
        WorkbookFiles.Xlsx(Path.Combine(tables.With("rooms", "room,seats | Annexe,5").Folder, "rooms.xlsx"), ("Sheet1", Rooms));

        Assert.Equal("Annexe", Assert.Single(tables.Read().Problem.Rooms).Id);
        Assert.StartsWith("rooms.xlsx was not read", Assert.Single(tables.Serious));
    }

    [Fact]
    public void Timetables_that_were_written_into_the_folder_are_not_read_as_input()
    {
        string[] outputs = ["-o", Path.Combine(tables.Folder, "exams.xlsx"), "-o", Path.Combine(tables.Folder, "draft.csv")];

        Assert.Equal([0, 0], new[] { tables.Solve(outputs).ExitCode, tables.Solve([.. outputs, "--strict"]).ExitCode });
    }

    [Theory]
    [InlineData("rules.xlsx", "", "not a workbook that can be read")]
    [InlineData("rooms.xls", "<html><table>", "a web page or XML, though its name ends in .xls")]
    public void A_table_in_a_workbook_that_cannot_be_opened_is_refused(string file, string text, string told) =>
        Assert.Contains(told, Assert.Single(tables.With(file, text).Faults()));

    [Fact]
    public void Text_that_is_named_as_a_workbook_is_read() =>
        Assert.Equal(90, Assert.Single(tables.With("rooms.xls", "room\tseats | Hall\t90").Read().Problem.Rooms).Seats);

    [Fact]
    public void A_tick_matrix_may_have_more_than_256_exams()
    {
        List<string[]> matrix =
        [
            ["student", .. Enumerable.Range(0, 300).Select(e => $"E{e}")],
            ["ann", .. Enumerable.Repeat("x", 300)],
        ];
        WorkbookFiles.Xlsx(Path.Combine(tables.Without("enrolments").Folder, "enrolments.xlsx"), ("Sheet1", matrix));

        Assert.Equal(300, tables.Read().Problem.Events.Length);
    }

    [Theory]
    [InlineData(1_000_001, "row 2, cell 1")]
    [InlineData(11_000_000, "a cell in content.xml")]
    public void A_cell_past_the_limit_is_refused(int length, string place)
    {
        WorkbookFiles.Ods(
            Path.Combine(tables.Folder, "rooms.ods"),
            (
                "Sheet1",
                [
                    ["room", "seats"],
                    [new string('x', length), "1"],
                ]
            )
        );

        Assert.Contains($"{place}: it is longer than the limit of 1,000,000 characters", Assert.Single(tables.Faults()));
    }
}
