using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

public sealed class CaseCommandTests : IDisposable
{
    private static readonly string[] College = [Given.Example("toronto/college.stu"), "--periods", "12"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Next_years_session_starts_from_this_years_timetable()
    {
        var thisYear = Run.Timetable([
            "solve",
            .. College,
            "--moves",
            "300000",
            "--cases",
            scratch["cases"],
            "--retain",
            "2026",
            "--json",
        ]);
        File.Copy(Given.Example("toronto/college.crs"), scratch["next.crs"]);
        string[] nextYear =
        [
            scratch.Write("next.stu", File.ReadAllText(College[0]) + "0001 0002 0037\n"),
            "--periods",
            "12",
            "--moves",
            "0",
            "--json",
        ];

        var (warm, cold) = (
            Run.Timetable(["solve", .. nextYear, "--cases", scratch["cases"]]),
            Run.Timetable(["solve", .. nextYear])
        );

        Assert.Contains("starts from the timetable of case 2026", (string?)warm.Json["why"]);
        Assert.InRange((long)warm.Json["soft"]!, (long)thisYear.Json["soft"]!, (long)thisYear.Json["soft"]! + 48);
        Assert.True((long)warm.Json["soft"]! < (long)cold.Json["soft"]!);
    }

    [Fact]
    public void A_retained_case_is_listed_and_retrieved_holds_no_student_and_is_not_replaced()
    {
        var example = Given.Example("exams");
        Run.Timetable("construct", example, "-o", scratch["t.csv"]);
        string[] retain = ["cases", "retain", example, scratch["t.csv"], "--cases", scratch["cases"], "--name", "summer"];

        var (first, again) = (Run.Timetable(retain), Run.Timetable(retain));
        var best = Run.Timetable("cases", "retrieve", example, "--cases", scratch["cases"], "--json").Json["matches"]![0]!;

        Assert.Equal((0, 2), (first.ExitCode, again.ExitCode));
        Assert.Equal(73, Run.Timetable("cases", "list", "--cases", scratch["cases"], "--json").Json["cases"]!.AsArray().Count);
        Assert.Equal(("summer", 1.0), ((string?)best["name"], (double)best["similarity"]!));
        Assert.DoesNotContain("02601", File.ReadAllText(scratch["cases/summer.case.json"]));
    }

    [Theory]
    [InlineData("", "", null)]
    [InlineData("\"version\":1", "\"version\":2", "a later release")]
    [InlineData("[[0,1,3]]", "[[0,2,3]]", "its lists do not agree")]
    [InlineData("\"sizes\":[5,4],", "", "this case is damaged")]
    public void A_case_file_of_version_1_opens_and_a_wrong_one_is_refused(string right, string wrong, string? fault)
    {
        const string Text = """
            {"version":1,"kind":"exam","features":{"events":2,"enrolments":9,"periods":3,"density":1},"heuristic":"sd+clique","method":"anneal",
            "hot":40.5,"cold":0.25,"ids":["A","B"],"sizes":[5,4],"periods":[0,2],"clashes":[[0,1,3]]}
            """;
        scratch.Write("cases/old.case.json", right == "" ? Text : Text.Replace(right, wrong));

        var run = Run.Timetable("cases", "list", "--cases", scratch["cases"]);

        Assert.Contains(fault ?? "sd+clique  anneal       true", fault is null ? run.Out : run.Error);
    }

    [Fact]
    public void A_case_whose_ordering_is_not_known_is_named()
    {
        string[] solve = ["solve", Given.Example("exams"), "--moves", "1000", "--cases", scratch["cases"]];
        Run.Timetable([.. solve, "--retain", "old"]);
        scratch.Write("cases/old.case.json", File.ReadAllText(scratch["cases/old.case.json"]).Replace("fuzzy-sd-le", "0.5"));

        Assert.Contains("Case old is damaged: \"0.5\" is not an ordering", Run.Timetable(solve).Error);
    }

    [Fact]
    public void A_problem_is_wholly_like_itself() =>
        Assert.All(
            Run.Timetable("cases", "compare", Given.Example("courses"), Given.Example("courses"), "--json").Json[
                "similarities"
            ]!.AsArray(),
            measure => Assert.Equal(1.0, (double)measure!["similarity"]!)
        );

    [Fact]
    public void Auto_is_annealing_and_says_why_while_deluge_names_its_case()
    {
        Run Solve(string method) => Run.Timetable(["solve", .. College, "--moves", "30000", "--method", method, "--json"]);

        Assert.Equal((long)Solve("anneal").Json["soft"]!, (long)Solve("auto").Json["soft"]!);
        Assert.Contains("Used anneal, from fuzzy-sd-le. Annealing is the strongest", Solve("auto").Error);
        Assert.Contains("The heuristic is that of case seed-", (string?)Solve("deluge").Json["why"]);
    }

    [Theory]
    [InlineData("--neighbourhoods 1,12 --method composite", "numbers from 1 to 11")]
    [InlineData("--neighbourhoods 1", "Add --method composite")]
    [InlineData("--method genetic --operators adopted,no-wings", "micro-ga")]
    [InlineData("--retain x", "Name one with --cases")]
    [InlineData("--cases . --retain ../x", "cannot be a case's name")]
    [InlineData("--cases no-such-folder", "no such folder of cases")]
    public void Bad_usage_gets_a_remedy(string options, string expected) =>
        Assert.Contains(expected, Run.Timetable(["solve", .. College, .. options.Split(' ')]).Error);
}
