using Timetabling.Benchmarks;
using Timetabling.Formats;
using Timetabling.Tests.Formats;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

/// <summary>A timetable has the same score by the tables that `convert` writes as by the input.</summary>
public sealed class ConvertTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("exams", "tables")]
    [InlineData("exams", "tables.xlsx")]
    [InlineData("courses", "tables")]
    [InlineData("university", "tables.xlsx")]
    [InlineData("toronto/college.stu", "tables", "--periods", "8")]
    public void An_example_scores_the_same(string example, string output, params string[] options)
    {
        var input = Given.Example(example);
        Run.Timetable(["construct", input, "-o", scratch["timetable.csv"], .. options]);

        AssertScoresTheSame(input, output, options);
    }

    [Theory]
    [InlineData(".stu")]
    [InlineData(".tim")]
    [InlineData(".exam")]
    [InlineData(".ctt")]
    [InlineData(".xml")]
    public void A_published_solution_to_a_benchmark_scores_the_same(string extension)
    {
        Given.BenchmarkFiles();
        var suite = extension == ".xml" ? "itc2019" : "";
        var row = BenchmarkData
            .Table(Path.Combine(suite, "solutions.tsv"))
            .First(row => Path.GetExtension(row["instance"]) == extension);
        var input = Path.Combine(BenchmarkData.Folder, suite, row["instance"]);
        var options = BenchmarkVerdictTests.Periods(input);
        var solution = Path.Combine(BenchmarkData.Folder, suite, row["solution"]);
        Run.Timetable(["export", input, solution, "-o", scratch["timetable.csv"], .. options]);

        Assert.Equal(row["soft"], $"{AssertScoresTheSame(input, "tables", options)}");
    }

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    public void A_FET_file_scores_the_same(int days)
    {
        var text = FetTests.FileWith(
            days,
            "BreakTimes 100 @0,2 @1,3",
            "TeacherNotAvailableTimes 100 Teacher=Ash @2,0 @2,1",
            "ActivityPreferredStartingTimes 90 Activity_Id=1 @0,1 @2,0 @2,1",
            "ActivityPreferredTimeSlots 80 Activity_Id=2 @0,2 @1,3",
            "ActivityPreferredTimeSlots 80 Activity_Id=2 @0,2 @1,3",
            "StudentsMaxGapsPerWeek 100 Max_Gaps=0",
            "ActivitiesOccupyMaxTimeSlotsFromSelection 100 Activity_Id=3 Activity_Id=4 @0,0 @1,0 "
                + "Max_Number_of_Occupied_Time_Slots=1",
            "SubjectPreferredRooms 100 Subject=Botany Preferred_Room=East Preferred_Room=West"
        );
        var input = scratch.Write("in.fet", text);
        Run.Timetable("construct", input, "-o", scratch["timetable.csv"]);

        Assert.Equal(90 + 80 + 80, AssertScoresTheSame(input, "tables"));
    }

    [Fact]
    public void A_name_that_the_tables_take_for_nobody_is_not_lost_in_silence()
    {
        var input = scratch.Write("in.fet", FetTests.Sample.Replace(">Ash<", ">Staff<"));

        var run = Run.Timetable("convert", input, "--output", scratch["tables"]);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("The tables do not say quite what the input does", run.Out);
    }

    [Fact]
    public void A_converted_session_is_mended_by_its_dates_when_a_period_is_added()
    {
        Run.Timetable("convert", Given.Example("toronto/college.stu"), "--periods", "8", "--output", scratch["tables"]);
        Run.Timetable("construct", scratch["tables"], "--output", scratch["old.csv"]);
        var periods = Path.Combine(scratch["tables"], "periods.csv");
        var rows = File.ReadAllLines(periods);
        File.WriteAllLines(periods, [rows[0], "2000-12-31,09:00,180,0", .. rows[1..]]);

        Run.Timetable("solve", scratch["tables"], "--from", scratch["old.csv"], "--moves", "1000", "-o", scratch["new.csv"]);

        IEnumerable<string> Dates(string file) =>
            File.ReadLines(scratch[file]).Select(row => string.Join(',', row.Split(',')[..2]));
        Assert.Equal(Dates("old.csv"), Dates("new.csv"));
    }

    [Fact]
    public void Tables_that_are_there_already_are_left_alone()
    {
        var own = scratch.Write(Path.Combine("tables", "rooms.csv"), "room,seats");

        var run = Run.Timetable("convert", Given.Example("courses"), "--output", scratch["tables"]);

        Assert.Equal((2, "room,seats"), (run.ExitCode, File.ReadAllText(own)));
    }

    [Fact]
    public void A_cell_that_a_workbook_would_cut_short_is_refused()
    {
        var problem = RandomProblems.Exams(seed: 1);
        var wordy = problem with { Exams = problem.Exams.SetItem(0, problem.Exams[0] with { Title = new string('x', 40_000) }) };

        var error = Assert.Throws<Timetabling.Model.InputException>(() => ProblemOutput.Write(wordy, scratch["tables.xlsx"]));

        Assert.EndsWith("Name a folder instead.", error.Message);
    }

    /// <summary>Returns the cost.</summary>
    private long AssertScoresTheSame(string input, string output, params string[] options)
    {
        string[] figures = ["feasible", "unplaced", "unsectioned", "hard", "soft"];
        string Verdict(Run run) => string.Join(' ', figures.Select(key => run.Json[key]));

        var converted = Run.Timetable(["convert", input, "--output", scratch[output], .. options]);
        var before = Run.Timetable(["check", input, scratch["timetable.csv"], "--json", .. options]);
        var after = Run.Timetable("check", scratch[output], scratch["timetable.csv"], "--json");

        Assert.True(converted.ExitCode == 0, converted.Out + converted.Error);
        Assert.Equal(Verdict(before), Verdict(after));
        Assert.NotEqual(0, (long)after.Json["soft"]!);
        return (long)after.Json["soft"]!;
    }
}
