using System.Text;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Rules;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

public sealed class BenchmarkFileTests : IDisposable
{
    // Two events, one room of 5 seats, one feature and two students; then attendance, room features and event features.
    private const string Tim = "2 1 1 2\n5\n1\n1\n0\n1\n1\n0\n1\n";

    private const string ItcExam = """
        [Exams:2]
        60, 7, 8
        90, 8
        [Periods:2]
        15:04:2005, 09:30:00, 210, 0
        15:04:2005, 10:00:00, 210, 0
        [Rooms:1]
        10, 0
        [PeriodHardConstraints]
        1, AFTER, 0
        0, EXAM_COINCIDENCE, 1
        1, EXCLUSION, 1
        [RoomHardConstraints]
        [InstitutionalWeightings]
        TWOINAROW, 7
        TWOINADAY, 5
        PERIODSPREAD, 5
        NONMIXEDDURATIONS,10
        FRONTLOAD,1,1,5
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-8", "\r")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-16BE", "\r\n")]
    public void Toronto_files_read_alike_however_they_were_saved(string encoding, string newline)
    {
        File.WriteAllText(scratch["p.crs"], "0001 2\n0007\t1\n".Replace("\n", newline), Encoding.GetEncoding(encoding));
        File.WriteAllText(scratch["p.stu"], "0001 0007 0007 \n\n1".Replace("\n", newline), Encoding.GetEncoding(encoding));

        var problem = Instance.Read(scratch["p.stu"], new ReadOptions { Periods = 3 }).Problem;

        Assert.Equal(["1: 0 1", "7: 0"], problem.Events.Select(e => $"{e.Id}: {string.Join(' ', e.Students)}"));
        Assert.Equal((2, 3), (problem.Students.Length, problem.Periods.Length));
    }

    [Theory]
    [InlineData("1 1\n2 1\n", "1\n\n3\n", "p.stu, line 3: exam 3 is not in p.crs")]
    [InlineData("1 1\n2 1\n", "1 x\n", "p.stu, line 1: \"x\" cannot be an exam's number")]
    [InlineData("1 2\n2 1\n", "1 2\n", "p.stu, line 1: the file ends with 1 student in exam 1, but p.crs gives it 2")]
    [InlineData("1 1\n1 1\n", "1\n", "p.crs, line 2: exam 1 is listed twice")]
    [InlineData("1 1\n2\n", "1\n", "p.crs, line 2: the line ends, but the exam's head count should follow")]
    [InlineData("", "1\n", "p.crs, line 1: the file ends here")]
    public void A_wrong_Toronto_file_gets_its_line_and_the_reason(string exams, string students, string expected)
    {
        scratch.Write("p.crs", exams);

        Assert.Contains(
            expected,
            Refusal(() => Instance.Read(scratch.Write("p.stu", students), new ReadOptions { Periods = 3 }))
        );
    }

    [Fact]
    public void The_ITC_2007_layout_adds_availability_and_precedence()
    {
        var open = string.Join('\n', Enumerable.Range(0, 90).Select(cell => cell == 47 ? 0 : 1));

        var problem = Instance.Read(scratch.Write("p.tim", $"{Tim}{open}\n0 -1\n1 0\n"), new ReadOptions()).Problem;

        Assert.Equal(
            [
                [0],
                [0, 1],
            ],
            problem.Events.Select(e => e.Students.ToArray())
        );
        Assert.Equal(
            [(1, 2)],
            problem.Rules.OfType<UnavailablePeriods>().Select(rule => (rule.Events.Single(), rule.Periods.Single()))
        );
        Assert.Equal([0, 1], problem.Events.Select(e => e.Features.Length));
        Assert.Equal(new PairRule(Relation.Before, 1, 0), Assert.Single(problem.Rules.OfType<PairRule>()));
    }

    [Theory]
    [InlineData("2 1 1 2\n5\n1\n1\n", "line 4: the file ends here, but whether a student attends an event should follow")]
    [InlineData("2 1 1 2\n5\n1\n2\n", "line 4: \"2\" cannot be whether a student attends an event")]
    [InlineData("2000000000 1 1 2\n", "line 1: \"2000000000\" cannot be the number of events")]
    [InlineData(Tim + "1\n", "line 10: the file ends here, but whether a period is open should follow")]
    public void A_wrong_tim_file_gets_its_line_and_the_reason(string text, string expected) =>
        Assert.Contains(expected, Refusal(() => Instance.Read(scratch.Write("p.tim", text), new ReadOptions())));

    [Theory]
    [InlineData("0 0\n", "line 1: the file ends here, but the period of event 1 should follow")]
    [InlineData("0 0\n45 0\n", "line 2: \"45\" cannot be the period of event 1")]
    [InlineData("0 0\n1 0\n2 0\n", "line 3: \"2\" comes after the lines of all 2 events")]
    public void A_wrong_solution_gets_its_line_and_the_reason(string text, string expected)
    {
        var instance = Instance.Read(scratch.Write("p.tim", Tim), new ReadOptions());

        Assert.Contains(expected, Refusal(() => instance.ReadTimetable(scratch.Write("p.sln", text))));
    }

    [Fact]
    public void A_partial_solution_is_written_and_read_back()
    {
        var instance = Instance.Read(scratch.Write("p.tim", Tim), new ReadOptions());
        var timetable = new Timetable([null, new Placement(44, [new Seating(0, 2)])]);

        TimetableFile.Write(instance, timetable, scratch["p.sln"], new WriteOptions());

        Assert.Equal("-1 -1\n44 0\n", File.ReadAllText(scratch["p.sln"]));
        Assert.Equal(timetable, instance.ReadTimetable(scratch["p.sln"]));
    }

    [Fact]
    public void An_exam_file_waives_the_rules_that_the_competition_waives_and_its_periods_never_overlap()
    {
        var problem = Instance.Read(scratch.Write("p.exam", ItcExam), new ReadOptions()).Problem;

        Assert.Equal<ProblemRule>([new PairRule(Relation.Before, 0, 1)], problem.Rules);
        Assert.False(problem.Overlap(0, 1));
    }

    [Theory]
    [InlineData("[Exams:2]", "[Exams:3]", "line 4: \"[Periods:2]\" cannot be an exam's minutes")]
    [InlineData("15:04:2005, 09", "31:04:2005, 09", "line 5: \"31:04:2005\" cannot be a period's date")]
    [InlineData("1, AFTER, 0", "1, LATER, 0", "line 10: \"LATER\" is not a kind of rule")]
    [InlineData("1, AFTER, 0", "2, AFTER, 0", "line 10: \"2\" cannot be an exam's number")]
    [InlineData("FRONTLOAD,1,1,5", "", "line 18: the file ends without FRONTLOAD")]
    public void A_wrong_exam_file_gets_its_line_and_the_reason(string right, string wrong, string expected) =>
        Assert.Contains(
            expected,
            Refusal(() => Instance.Read(scratch.Write("p.exam", ItcExam.Replace(right, wrong)), new ReadOptions()))
        );

    [Theory]
    [InlineData("Courses: 1", "Courses: 2", "line 11: \"ROOMS:\" is here, but a course not yet listed should be")]
    [InlineData("q 1 c", "q 1 d", "line 14: \"d\" is not a course of this problem")]
    [InlineData("c 1 0", "c 2 0", "line 16: \"2\" cannot be a day")]
    [InlineData("END.", "", "line 16: the file ends here, but END. should follow")]
    public void A_wrong_curriculum_file_gets_its_line_and_the_reason(string right, string wrong, string expected)
    {
        const string Text =
            "Name: x\nCourses: 1\nRooms: 1\nDays: 2\nPeriods_per_day: 2\nCurricula: 1\nConstraints: 1\n\n"
            + "COURSES:\nc t 2 2 9\nROOMS:\nr 9\nCURRICULA:\nq 1 c\nUNAVAILABILITY_CONSTRAINTS:\nc 1 0\nEND.\n";

        Assert.Contains(
            expected,
            Refusal(() => Instance.Read(scratch.Write("p.ctt", Text.Replace(right, wrong)), new ReadOptions()))
        );
    }

    [Fact]
    public void A_write_that_fails_midway_leaves_the_old_file_and_no_draft()
    {
        var path = scratch.Write("kept.sol", "old");

        Refusal(() => Timetabling.Formats.Files.OutputFile.Write(path, stream =>
            {
                stream.WriteByte(1);
                throw new IOException("The disk is full.");
            }));

        Assert.Equal(["old"], Directory.GetFiles(scratch.Folder).Select(File.ReadAllText));
    }

    private static string Refusal(Action read) => Assert.Throws<InputException>(read).Message;
}
