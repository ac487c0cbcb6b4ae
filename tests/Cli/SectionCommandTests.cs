using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

/// <summary>One course with two labs of two places, whose timetable is made before its students are known.</summary>
public sealed class SectionCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public SectionCommandTests()
    {
        scratch.Write("in/periods.csv", "day,start,end\nMon,09:00,10:00\nTue,09:00,10:00\n");
        scratch.Write("in/rooms.csv", "room,seats\nLab,9\nHall,9\n");
        scratch.Write("in/events.csv", "event,course,one_of,limit\nA,CHEM,lab,2\nB,CHEM,lab,2\nART,ART,,\n");
        scratch.Write("times.csv", "event,day,start,room\nA,Mon,09:00,Lab\nB,Tue,09:00,Lab\nART,Mon,09:00,Hall\n");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_late_student_takes_a_free_place_and_nobody_moves()
    {
        Enrol("ann,CHEM", "ann,ART", "bob,CHEM");
        var first = Section("times.csv", "-o", scratch["first.csv"], "--json");
        Enrol("ann,CHEM", "ann,ART", "bob,CHEM", "cat,CHEM");

        var second = Section("first.csv", "--json");

        Assert.Equal((0, 0), (first.ExitCode, second.ExitCode));
        Assert.Contains("ann B", SectionsOf(first));
        Assert.Equal(SectionsOf(first), SectionsOf(second).Where(line => !line.StartsWith("cat", StringComparison.Ordinal)));
        Assert.Equal("[] [] 3", $"{second.Json["changes"]} {second.Json["section_changes"]} {SectionsOf(second).Count}");
    }

    [Fact]
    public void Someone_without_a_place_is_named_and_the_timetable_is_not_complete()
    {
        Enrol("ann,CHEM", "ann,ART", "bob,CHEM", "bob,ART", "cat,CHEM", "cat,ART");

        var run = Section("times.csv");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("0 of 3 events unplaced, 1 enrolment without a section", run.Out);
        Assert.Matches(@"CHEM has no place for 1 student .* A clashes with ART and B is full", run.Out);
        Assert.DoesNotContain("Complete", run.Out);
    }

    [Fact]
    public void With_a_weight_on_clashes_they_are_listed_instead()
    {
        Enrol("ann,CHEM", "ann,ART", "bob,CHEM", "bob,ART", "cat,CHEM", "cat,ART");
        scratch.Write("in/weights.csv", "rule,weight\nstudent_clash,7\n");

        var run = Section("times.csv", "--json");

        Assert.Equal((0, 0, 7), (run.ExitCode, (int)run.Json["unsectioned"]!, (int)run.Json["parts"]!["student_clash"]!));
        var clash = Assert.Single(run.Json["clashes"]!.AsArray())!;
        Assert.Equal(("""["A","ART"]""", 1), (clash["events"]!.ToJsonString(), (int)clash["people"]!));
        Assert.Contains("A (Mon 09:00) and ART (Mon 09:00): student", Section("times.csv").Out);
    }

    [Fact]
    public void A_problem_without_sections_is_refused()
    {
        var run = Run.Timetable("section", Given.Example("courses"), scratch["times.csv"]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("there are no sections", run.Error);
    }

    private static List<string> SectionsOf(Run run) =>
        [.. run.Json["sectioning"]!.AsArray().Select(part => $"{part!["student"]} {part["sections"]![0]}")];

    private void Enrol(params string[] rows) => scratch.Write("in/enrolments.csv", $"student,course\n{string.Join('\n', rows)}");

    private Run Section(string timetable, params string[] more) =>
        Run.Timetable(["section", scratch["in"], scratch[timetable], "--moves", "2000", .. more]);
}
