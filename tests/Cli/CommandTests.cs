using System.Diagnostics;
using System.Text.Json.Nodes;
using Timetabling.Cli.Output;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private static readonly string College = Given.Example("toronto/college.stu");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Solve_improves_on_construct_and_check_agrees_with_both()
    {
        var built = Run.Timetable("construct", College, "--periods", "12", "--json", "-o", scratch["built.sol"]);
        var solved = Run.Timetable(
            "solve",
            College,
            "--periods",
            "12",
            "--moves",
            "200000",
            "--json",
            "-o",
            scratch["a.sol"],
            "-o",
            scratch["b.sln"]
        );
        var check = Run.Timetable("check", College, scratch["a.sol"], "--json");

        Assert.Equal((0, 0, 0), (built.ExitCode, solved.ExitCode, check.ExitCode));
        Assert.True((long)solved.Json["soft"]! < (long)built.Json["soft"]!);
        Assert.Equal($"{solved.Json["parts"]}", $"{check.Json["parts"]}");
        Assert.Equal(File.ReadAllText(scratch["a.sol"]), File.ReadAllText(scratch["b.sln"]));
        Assert.Superset(
            new HashSet<string> { "feasible", "unplaced", "hard", "soft", "parts", "seconds", "skipped", "reschedules" },
            built.Json.AsObject().Select(entry => entry.Key).ToHashSet()
        );
    }

    [Fact]
    public void An_incomplete_timetable_is_still_written_with_exit_code_1()
    {
        var run = Run.Timetable("solve", College, "--periods", "3", "--moves", "20000", "-o", scratch["s.sol"]);

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("unplaced", run.Out);
        Assert.Contains(" -1\n", File.ReadAllText(scratch["s.sol"]));
    }

    [Fact]
    public void Check_names_who_is_affected_by_a_broken_rule()
    {
        scratch.Write("p.crs", "1 1\n2 1\n");

        var run = Run.Timetable("check", scratch.Write("p.stu", "1 2\n"), scratch.Write("p.sol", "1 0\n2 0\n"), "--periods", "2");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("A student has two exams at once: 1 (period 0) and 2 (period 0); student 1", run.Out);
    }

    [Fact]
    public void Tuned_centre_points_can_be_given_again()
    {
        var tuned = Run.Timetable("construct", College, "--periods", "12", "--tune", "--json");
        var again = Run.Timetable(
            "construct",
            College,
            "--periods",
            "12",
            "--cp",
            string.Join(',', tuned.Json["cp"]!.AsArray()),
            "--json"
        );

        Assert.Equal((long)tuned.Json["soft"]!, (long)again.Json["soft"]!);
    }

    [Fact]
    public void Order_lists_the_hardest_first()
    {
        scratch.Write("p.crs", "1 1\n2 2\n");

        var run = Run.Timetable("order", scratch.Write("p.stu", "1 2\n2\n"), "--periods", "2", "--ordering", "le", "--json");

        Assert.Equal("""[{"id":"2","weight":2},{"id":"1","weight":1}]""", run.Json["events"]!.ToJsonString());
    }

    [Theory]
    [InlineData("solve", "Give them, as in --periods 32")]
    [InlineData("solve --periods 0", "--periods cannot be \"0\"")]
    [InlineData("solve --periods 12 --time soon", "such as 500ms, 30s")]
    [InlineData("solve --periods 12 --method magic", "Give one of auto, anneal")]
    [InlineData("solve --periods 12 --output plan.doc", "this kind of output is not known")]
    [InlineData("solve --periods 12 --colour", "See timetable solve --help")]
    [InlineData("construct --periods 12 --ordering ld --tune", "ld has nothing to tune")]
    [InlineData("construct --periods 12 --cp 0.5", "takes 3 centre points")]
    public void Bad_usage_gets_a_remedy_and_exit_code_2(string line, string expected)
    {
        var run = Run.Timetable([.. line.Split(' '), College, "--json"]);

        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains(expected, run.Error);
    }

    [Fact]
    public void Control_characters_never_reach_the_terminal()
    {
        using var screen = new StringWriter { NewLine = "\n" };

        new Terminal(screen, screen, IsLive: false).Print("a\e[2J\r\u202Eb");

        Assert.Equal("a\uFFFD[2J \uFFFDb\n", screen.ToString());
    }

    [Fact]
    public void A_signal_to_stop_writes_the_best_so_far()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Sends a POSIX signal.");
        string[] args = ["solve", College, "--periods", "12", "--moves", $"{long.MaxValue}", "--json", "-o", scratch["s.sol"]];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "timetable.dll"), .. args])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        while (process.StandardError.ReadLine() is { } line && !line.Contains("Solving")) { }

        // A shell starts background jobs with SIGINT ignored, so the test sends SIGTERM, which takes the same path.
        Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).WaitForExit();

        var result = JsonNode.Parse(process.StandardOutput.ReadToEnd())!;
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        Assert.Equal((long)result["soft"]!, (long)Run.Timetable("check", College, scratch["s.sol"], "--json").Json["soft"]!);
    }
}
