using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Timetabling.Benchmarks;
using Timetabling.Contracts.Mapping;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Scoring;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

public sealed class Itc2019Tests : IDisposable
{
    public const string Problem = """
        <?xml version="1.0" encoding="UTF-8"?>
        <!DOCTYPE problem SYSTEM "absent.dtd">
        <problem name="small &amp; plain" nrDays="7" slotsPerDay="288" nrWeeks="2">
          <optimization time="2" room="3" distribution="10" student="100"/>
          <rooms>
            <room id="1" capacity="1">
              <travel room="2" value="3"/>
              <unavailable days="0010000" start="115" length="2" weeks="01"/>
            </room>
            <room id="2" capacity="30"/>
          </rooms>
          <courses>
            <course id="1">
              <config id="1">
                <subpart id="1">
                  <class id="1" limit="2">
                    <room id="2" penalty="4"/>
                    <room id="1" penalty="0"/>
                    <time days="0101000" start="108" length="10" weeks="11" penalty="0"/>
                    <time days="1010000" start="108" length="10" weeks="11" penalty="5"/>
                  </class>
                </subpart>
                <subpart id="2">
                  <class id="2" limit="1" parent="1">
                    <room id="1" penalty="0"/>
                    <time days="0010000" start="120" length="22" weeks="10" penalty="0"/>
                  </class>
                  <class id="3" limit="1" parent="1" room="false">
                    <time days="0000100" start="120" length="22" weeks="01" penalty="0"/>
                  </class>
                </subpart>
              </config>
            </course>
          </courses>
          <distributions>
            <distribution type="NotOverlap" required="true"><class id="1"/><class id="2"/><class id="3"/></distribution>
            <distribution type="MaxDayLoad(29)" penalty="1"><class id="1"/><class id="2"/></distribution>
          </distributions>
          <students>
            <student id="1"><course id="1"/></student>
            <student id="2"><course id="1"/></student>
          </students>
        </problem>
        """;

    private const string Solution = """
        <solution name="small &amp; plain">
          <class id="1" days="1010000" start="108" weeks="11" room="2"><student id="1"/><student id="2"/></class>
          <class id="2" days="0010000" start="120" weeks="10" room="1"><student id="1"/></class>
          <class id="3" days="0000100" start="120" weeks="01"><student id="2"/></class>
        </solution>
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_solution_costs_what_the_rules_say()
    {
        var score = ScoreOf(Problem, Solution);

        // Student 1 has two slots for a walk of three. One Wednesday of two is three slots too long, and 3 / 2 rounds down.
        Assert.True(score.Feasible);
        Assert.Equal(
            [("student_clash", 100), ("max_day_load", 10), ("period", 10), ("room", 12)],
            score.Parts.Select(part => (part.Rule.Name, part.Cost))
        );
    }

    /// <summary>
    /// Class 1 is on Monday and Wednesday of both weeks, at slots 108 to 118, and class 2 on the first Wednesday, at 120 to 142.
    /// </summary>
    [Theory]
    [InlineData("SameStart", 1)]
    [InlineData("SameTime", 1)]
    [InlineData("DifferentTime", 0)]
    [InlineData("SameDays", 0)]
    [InlineData("DifferentDays", 1)]
    [InlineData("SameWeeks", 0)]
    [InlineData("DifferentWeeks", 1)]
    [InlineData("SameRoom", 1)]
    [InlineData("DifferentRoom", 0)]
    [InlineData("Overlap", 1)]
    [InlineData("NotOverlap", 0)]
    [InlineData("SameAttendees", 1)]
    [InlineData("Precedence", 0)]
    [InlineData("WorkDay(34)", 0)]
    [InlineData("WorkDay(33)", 1)]
    [InlineData("MinGap(2)", 0)]
    [InlineData("MinGap(3)", 1)]
    [InlineData("MaxDays(2)", 0)]
    [InlineData("MaxDays(1)", 1)]
    [InlineData("MaxDayLoad(32)", 0)]
    [InlineData("MaxDayLoad(31)", 1)]
    [InlineData("MaxBreaks(0,2)", 0)]
    [InlineData("MaxBreaks(0,1)", 1)]
    [InlineData("MaxBlock(34,2)", 0)]
    [InlineData("MaxBlock(33,2)", 1)]
    public void Each_type_of_distribution_is_read(string type, int hard) =>
        Assert.Equal(hard, ScoreOf(Problem.Replace("MaxDayLoad(29)\" penalty=\"1", $"{type}\" required=\"true"), Solution).Hard);

    [Theory]
    [InlineData("room=\"2\"", "room=\"1\"", 1, 0, 0)] // It is unavailable on the second Wednesday.
    [InlineData("<student id=\"1\"/></class>", "<student id=\"1\"/><student id=\"1\"/></class>", 1, 0, 0)]
    [InlineData("<student id=\"2\"/>", "", 0, 0, 1)]
    [InlineData("<student id=\"2\"/>", "<student id=\"2\"><course id=\"1\"/></student>", 0, 0, 0)]
    [InlineData("days=\"0000100\" start=\"120\" weeks=\"01\"", "", 0, 1, 0)]
    public void A_faulty_solution_is_judged(string right, string wrong, int hard, int unplaced, int unsectioned)
    {
        var score = ScoreOf(Problem, Solution.Replace(right, wrong));

        Assert.Equal((hard, unplaced, unsectioned), (score.Hard, score.Unplaced, score.Unsectioned));
    }

    [Fact]
    public void Mending_a_solution_that_lists_a_student_twice_changes_nothing_else()
    {
        var repeating = scratch.Write("s.xml", Solution.Replace("<student id=\"1\"/>", "<student id=\"1\"/><student id=\"1\"/>"));

        var run = Run.Timetable("solve", scratch.Write("p.xml", Problem), "--from", repeating, "--moves", "2000", "--json");

        Assert.Equal((0, 0), (run.ExitCode, (int)run.Json["parts"]!["changes"]!));
    }

    [Theory]
    [InlineData("out.sol")]
    [InlineData("out.xml")]
    public void A_solution_reads_back_with_the_students_of_an_unplaced_class(string name)
    {
        var instance = Read(Problem);
        var whole = instance.ReadTimetable(scratch.Write("s.xml", Solution));
        var timetable = whole with { Placements = whole.Placements.SetItem(1, null) };

        TimetableFile.Write(instance, timetable, scratch[name], new WriteOptions());

        Assert.Equal(timetable, instance.ReadTimetable(scratch[name]));
        Assert.Equal("small & plain", XDocument.Load(scratch[name]).Root!.Attribute("name")!.Value);
    }

    [Theory]
    [InlineData("nrDays=\"7\"", "nrDays=\"5\"", "line 3: \"5\" cannot be the nrDays of <problem>. Only 7 is read.")]
    [InlineData("<travel room=\"2\"", "<travel room=\"9\"", "line 7: \"9\" is not a room")]
    [InlineData("<room id=\"2\" capacity", "<room id=\"1\" capacity", "line 10: two rooms have the id \"1\"")]
    [InlineData("penalty=\"4\"", "penality=\"4\"", "line 17: <room> has no attribute \"penality\", only id and penalty")]
    [InlineData("penalty=\"4\"", "penalty=\"400000\"", "line 17: \"400000\" cannot be the penalty of <room>")]
    [InlineData("days=\"0101000\"", "days=\"0000000\"", "line 19: \"0000000\" cannot be the days of <time>. Mark at least one")]
    [InlineData("weeks=\"10\"", "weeks=\"100\"", "line 26: \"100\" cannot be the weeks of <time>. Write 2 digits")]
    [InlineData("length=\"22\"", "length=\"-2\"", "line 26: \"-2\" cannot be the length of <time>")]
    [InlineData("parent=\"1\">", "parent=\"3\">", "line 24: \"3\" cannot be the parent of class 2")]
    [InlineData("limit=\"2\"", "limit=\"2\" parent=\"2\"", "line 16: the parents of this class go round in a circle")]
    [InlineData("</config>", "<subpart id=\"3\"/></config>", "line 32: this element has no <class>")]
    [InlineData("NotOverlap", "NoOverlap", "line 36: \"NoOverlap\" cannot be the type of <distribution>. Choose from SameStart")]
    [InlineData("MaxDayLoad(29)", "MaxBlock(29)", "line 37: \"MaxBlock(29)\" cannot be the type of <distribution>. Write")]
    [InlineData("<class id=\"3\"/>", "<class id=\"4\"/>", "line 36: \"4\" is not a class")]
    [InlineData("<students>", "<rooms/><students>", "line 39: <rooms> is out of place")]
    [InlineData("</students>", "<teacher/></students>", "line 42: \"teacher\" cannot stand here")]
    [InlineData("</problem>", "", "line 43: this is not sound XML")]
    public void A_faulty_problem_is_refused_at_its_line(string right, string wrong, string fault) =>
        Assert.Contains($"p.xml, {fault}", Refusal(Problem.Replace(right, wrong)));

    [Theory]
    [InlineData("start=\"108\"", "start=\"109\"", "line 2: class 1 has no such time")]
    [InlineData("<class id=\"2\"", "<class id=\"1\"", "line 3: class 1 is listed twice")]
    [InlineData("<student id=\"2\"", "<student id=\"7\"", "line 2: \"7\" is not a student")]
    [InlineData("solution", "problem", "line 1: the file holds \"problem\", but an ITC 2019 <solution> is needed")]
    public void A_solution_to_another_problem_is_refused_at_its_line(string right, string wrong, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => ScoreOf(Problem, Solution.Replace(right, wrong))).Message);

    [Fact]
    public void The_document_type_is_neither_read_nor_obeyed()
    {
        scratch.Write("absent.dtd", "This is no DTD, and would be refused if it were read.");
        var withEntity = Problem.Replace("SYSTEM \"absent.dtd\"", "[<!ENTITY x \"y\">]").Replace("&amp;", "&x;");

        Assert.Equal(3, Read(Problem).Problem.Events.Length);
        Assert.Contains("undeclared entity 'x'", Refusal(withEntity));
    }

    [Fact]
    public void A_time_that_a_solution_could_not_tell_from_another_is_left_out_with_a_warning()
    {
        var warnings = new List<Warning>();
        var repeating = Problem.Replace("1010000\" start=\"108\" length=\"10", "0101000\" start=\"108\" length=\"9");
        var path = scratch.Write("p.xml", repeating);

        var problem = Instance.Read(path, new ReadOptions { Warn = warnings.Add }).Problem;

        Assert.Equal(50, problem.Periods[Assert.Single(problem.PossibleStarts(0))].Minutes);
        Assert.Contains("line 20: the class already has a time", Assert.Single(warnings).Message);
        Assert.Throws<InputException>(() => Instance.Read(path, new ReadOptions { IsStrict = true }));
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        const string Time = """<time days="1000000" start="1" length="1" weeks="11"/>""";
        static string Each(int count, Func<int, string> element) => string.Concat(Enumerable.Range(10, count).Select(element));
        static string Classes(int count, string prefix) =>
            Each(count, id => $"<class id='{prefix}{id}' limit='1'>{Time}</class>");
        static string With(string subparts) => Problem.Replace("</config>", $"{subparts}</config>");

        var manyPairs = With($"<subpart id='9'>{Classes(1500, "")}</subpart>")
            .Replace("<class id=\"3\"/>", Each(1500, id => $"<class id='{id}'/>"));
        var manyWays = With(Each(17, part => $"<subpart id='{part}'>{Classes(2, $"{part}-")}</subpart>"));

        Assert.Contains("line 36: there are more than the limit of 1,000,000 rules", Refusal(manyPairs));
        Assert.Contains("line 13: there are more than the limit of 100,000 ways", Refusal(manyWays));
        Assert.Contains("characters for a tag", Refusal(Problem.Replace("small", new string('x', 2_000_000))));
    }

    [Fact]
    public void Check_gives_the_known_verdict_and_the_four_parts_of_every_published_solution()
    {
        Assert.All(PublishedSolutions(), row =>
        {
            var run = Run.Timetable("check", DataPath(row["instance"]), DataPath(row["solution"]), "--json");

            var weights = XDocument.Load(DataPath(row["instance"])).Root!.Element("optimization")!;
            long Known(string part) => long.Parse(row[part], CultureInfo.InvariantCulture) * (int)weights.Attribute(part)!;
            var ours = run.Json["parts"]!.AsObject().ToLookup(part => NameInItc(part.Key), part => (long)part.Value!);
            string[] parts = ["time", "room", "distribution", "student"];
            Assert.Equal((row["feasible"] == "yes", row["soft"]), ((bool)run.Json["feasible"]!, $"{run.Json["soft"]}"));
            Assert.Equal(parts.Select(Known), parts.Select(part => ours[part].Sum()));
            Assert.DoesNotContain(run.Json["findings"]!.AsArray(), finding => (bool)finding!["blocking"]!);
        });
    }

    [Fact]
    public void A_stored_problem_gives_the_same_solution_file_and_cost()
    {
        Assert.All(PublishedSolutions().DistinctBy(row => row["instance"]), row =>
        {
            var read = Instance.Read(DataPath(row["instance"]), new ReadOptions());
            var stored = Instance.Of(read.Problem.ToMessage().ToModel(), ".xml", new ReadOptions());

            var timetable = stored.ReadTimetable(DataPath(row["solution"]));

            Assert.Equal(row["soft"], $"{Scorer.Score(stored.Problem, timetable).Soft}");
            Assert.Equal(
                read.Format!.SolutionLines(read.Problem, timetable),
                stored.Format!.SolutionLines(stored.Problem, timetable)
            );
        });
    }

    [Fact]
    public void An_independent_scorer_reads_the_solution_that_we_write()
    {
        var row = PublishedSolutions().Single(row => row["instance"] == "muni-fi-spr16.xml");
        var scorer = Path.Combine(BenchmarkData.Folder, "..", "tools", "score.py");
        Given.That(File.Exists(scorer), $"The independent scorer is not at {scorer}.");
        var instance = Instance.Read(DataPath(row["instance"]), new ReadOptions());

        TimetableFile.Write(instance, instance.ReadTimetable(DataPath(row["solution"])), scratch["s.sol"], new WriteOptions());

        var start = new ProcessStartInfo("python3", [scorer, DataPath(row["instance"]), scratch["s.sol"]]);
        start.RedirectStandardOutput = true;
        using var python = Process.Start(start)!;
        var theirs = JsonNode.Parse(python.StandardOutput.ReadToEnd())!;
        Assert.Equal(("0", "0", row["soft"]), ($"{theirs["hard"]}", $"{theirs["unplaced"]}", $"{theirs["soft"]}"));
    }

    private static string DataPath(string name) => Path.Combine(BenchmarkData.Folder, "itc2019", name);

    private static List<Dictionary<string, string>> PublishedSolutions()
    {
        Given.That(File.Exists(DataPath("solutions.tsv")), BenchmarkData.Absence);
        var rows = BenchmarkData.Table("itc2019/solutions.tsv");
        Assert.NotEmpty(rows);
        return rows;
    }

    private static string NameInItc(string part) =>
        part switch
        {
            "period" => "time",
            "room" => "room",
            "student_clash" => "student",
            _ => "distribution",
        };

    private Instance Read(string problem) => Instance.Read(scratch.Write("p.xml", problem), new ReadOptions());

    private string Refusal(string problem) => Assert.Throws<InputException>(() => Read(problem)).Message;

    private Score ScoreOf(string problem, string solution)
    {
        var instance = Read(problem);
        return Scorer.Score(instance.Problem, instance.ReadTimetable(scratch.Write("s.xml", solution)));
    }
}
