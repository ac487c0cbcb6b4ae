using System.Diagnostics;
using System.Text.Json.Nodes;
using Timetabling.Benchmarks;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Cli;

/// <summary>Our scores against other people's solutions and an independent scorer.</summary>
public class BenchmarkVerdictTests
{
    [Theory]
    [InlineData(".stu")]
    [InlineData(".tim")]
    [InlineData(".exam")]
    [InlineData(".ctt")]
    public void Check_gives_the_known_verdict_and_cost_of_every_published_solution(string extension)
    {
        Given.BenchmarkFiles();
        var rows = BenchmarkData.Table("solutions.tsv").Where(row => Path.GetExtension(row["instance"]) == extension).ToList();

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var path = Path.Combine(BenchmarkData.Folder, row["instance"]);
            var run = Run.Timetable([
                "check",
                path,
                Path.Combine(BenchmarkData.Folder, row["solution"]),
                "--json",
                .. Periods(path),
            ]);

            var feasible = row["feasible"] == "yes";
            Assert.Equal(
                (feasible, feasible ? 0 : 1, row["soft"]),
                ((bool)run.Json["feasible"]!, run.ExitCode, $"{run.Json["soft"]}")
            );
        });
    }

    [Theory]
    [InlineData("toronto", "hec-s-92")]
    [InlineData("itc2007-exam", "exam_comp_set6")]
    [InlineData("itc2007-ctt", "comp05")]
    [InlineData("socha", "medium01")]
    [InlineData("itc2007-pe", "comp-2007-2-15")]
    public void An_independent_scorer_confirms_our_solution(string suite, string name)
    {
        Given.BenchmarkFiles();
        var scorer = Path.Combine(BenchmarkData.Folder, "..", "tools", "score.py");
        Given.That(File.Exists(scorer), $"The independent scorer is not at {scorer}.");
        using var scratch = new Scratch();
        var path = BenchmarkData.PathOf(suite, name);

        var ours = Run.Timetable([
            "solve",
            path,
            "--moves",
            "300000",
            "--islands",
            "1",
            "--json",
            "-o",
            scratch["s.sln"],
            .. Periods(path),
        ]);

        using var python = Process.Start(
            new ProcessStartInfo("python3", [scorer, path, scratch["s.sln"], .. Periods(path).Skip(1)])
            {
                RedirectStandardOutput = true,
            }
        )!;
        var theirs = JsonNode.Parse(python.StandardOutput.ReadToEnd())!.AsObject();
        Assert.Equal(0, ours.ExitCode);
        Assert.All(theirs, entry =>
            Assert.True(JsonNode.DeepEquals(entry.Value, ours.Json[entry.Key]), $"{entry} against {ours.Out}")
        );
    }

    internal static string[] Periods(string path) =>
        BenchmarkData.PeriodsOf(path) is { } periods ? ["--periods", $"{periods}"] : [];
}
