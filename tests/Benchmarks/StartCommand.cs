using System.CommandLine;
using System.Diagnostics;

namespace Timetabling.Benchmarks;

/// <summary>Times whole runs of two builds of the command, on work that is all start and no search.</summary>
internal sealed class StartCommand : Command
{
    /// <summary>As arguments to `timetable generate`.</summary>
    private static readonly string[] Problems =
    [
        "courses --events 5000 --students 20000 --rooms 300",
        "courses --events 5000",
        "exams --exams 5000",
    ];

    private readonly Argument<FileInfo> first = new("FIRST") { Description = "A timetable program. It generates the problems." };
    private readonly Argument<FileInfo> second = new("SECOND") { Description = "The timetable program to compare with it." };
    private readonly Option<int> runs = new("--runs")
    {
        Description = "For each program and command; the result is their median.",
        DefaultValueFactory = _ => 7,
    };

    public StartCommand()
        : base("start", "Time how soon two builds of timetable check a small problem, and construct for large ones.")
    {
        Add(first.AcceptExistingOnly());
        Add(second.AcceptExistingOnly());
        Add(runs);
        SetAction(parsed =>
            Print(
                parsed.GetRequiredValue(first).FullName,
                parsed.GetRequiredValue(second).FullName,
                Math.Max(1, parsed.GetValue(runs))
            )
        );
    }

    private static void Print(string first, string second, int runs)
    {
        var scratch = Directory.CreateTempSubdirectory("timetable-start");
        var output = Path.Combine(scratch.FullName, "timetable.csv");
        void Compare(string name, params string[] args)
        {
            // The first run of each, which reads its files from disk, is not counted. Taking turns evens out the machine's drift.
            var turns = Enumerable
                .Range(0, runs + 1)
                .Select(_ => (First: Time(first, args), Second: Time(second, args)))
                .ToList();
            var before = Median(turns.Skip(1).Select(turn => turn.First));
            var after = Median(turns.Skip(1).Select(turn => turn.Second));
            Markdown.Row(name, $"{before:F2}", $"{after:F2}", $"{after / before:F2}");
        }

        try
        {
            Markdown.Header("Command", "First, s", "Second, s", "Ratio");
            Compare("`check examples/exams`", "check", Path.Combine(BenchmarkData.Repository, "examples", "exams"));
            foreach (var (i, problem) in Problems.Index())
            {
                var folder = Path.Combine(scratch.FullName, $"{i}");
                Time(first, ["generate", .. problem.Split(' '), "--output", folder]);
                Compare($"`construct`, on `generate {problem}`", "construct", folder, "--output", output);
            }
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>The seconds from starting a program to its exit.</summary>
    private static double Time(string program, string[] args)
    {
        var start = new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? clock.Elapsed.TotalSeconds
            : throw new InvalidOperationException($"{program} {args[0]} exited with {process.ExitCode}: {errors.Result}");
    }

    private static double Median(IEnumerable<double> seconds)
    {
        var sorted = seconds.Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }
}
