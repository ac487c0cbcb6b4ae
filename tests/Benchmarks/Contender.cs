using System.Diagnostics;
using System.Text.Json.Nodes;
using Timetabling.Formats.Fet;
using Timetabling.Model;
using Timetabling.Model.Scoring;

namespace Timetabling.Benchmarks;

internal sealed record Trial(string Path, TimeSpan Time, int Threads, int Seed);

/// <param name="Score">Null when no readable solution was written.</param>
internal sealed record Outcome(Score? Score, double? MovesPerSecond);

/// <summary>A solver run as a process. Whatever it claims, its solution file is scored by the reference scorer.</summary>
internal sealed class Contender(Func<Trial, string, ProcessStartInfo> command)
{
    public static Contender Ours(IEnumerable<string> options) =>
        new(
            (trial, output) =>
                new ProcessStartInfo(
                    "dotnet",
                    [
                        Path.Combine(AppContext.BaseDirectory, "timetable.dll"),
                        "solve",
                        trial.Path,
                        "--json",
                        "--output",
                        output,
                        "--time",
                        $"{trial.Time.TotalSeconds}s",
                        "--threads",
                        $"{trial.Threads}",
                        "--seed",
                        $"{trial.Seed}",
                        .. BenchmarkData.PeriodsOf(trial.Path) is { } periods
                            ? ["--periods", $"{periods}"]
                            : Array.Empty<string>(),
                        .. options,
                    ]
                )
        );

    public static Contender Peer(string template) =>
        new(
            (trial, output) =>
            {
                var line = template
                    .Replace("{instance}", $"\"{trial.Path}\"")
                    .Replace("{output}", $"\"{output}\"")
                    .Replace("{seconds}", $"{trial.Time.TotalSeconds}")
                    .Replace("{threads}", $"{trial.Threads}")
                    .Replace("{seed}", $"{trial.Seed}")
                    .Replace("{periods}", $"{BenchmarkData.PeriodsOf(trial.Path)}");
                return OperatingSystem.IsWindows()
                    ? new ProcessStartInfo("cmd", $"/s /c \"{line}\"")
                    : new ProcessStartInfo("sh", ["-c", line]);
            }
        );

    public Outcome Run(Trial trial, string? keepAs)
    {
        var folder = Directory.CreateTempSubdirectory("benchmark");
        var output = Path.Combine(folder.FullName, FetFormat.IsFet(trial.Path) ? "locked.fet" : "solution.sln");
        try
        {
            var printed = Execute(command(trial, output), (2 * trial.Time) + TimeSpan.FromSeconds(30));
            var instance = BenchmarkData.Read(trial.Path);
            var score = Scorer.Score(instance.Problem, instance.ReadTimetable(output));
            if (keepAs is not null)
            {
                File.Copy(output, keepAs, overwrite: true);
            }

            return new Outcome(score, MovesPerSecond(printed));
        }
        catch (InputException e)
        {
            Console.Error.WriteLine($"{Path.GetFileName(trial.Path)}: no solution. {e.Message}");
            return new Outcome(null, null);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Execute(ProcessStartInfo start, TimeSpan patience)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var (printed, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(patience))
        {
            process.Kill(entireProcessTree: true);
        }
        else if (process.ExitCode > 1)
        {
            Console.Error.WriteLine(errors.Result);
        }

        return printed.Result;
    }

    private static double? MovesPerSecond(string printed) =>
        printed.StartsWith("{\"feasible\"", StringComparison.Ordinal) && JsonNode.Parse(printed) is { } result
            ? (double?)result["moves"] / (double?)result["seconds"]
            : null;
}
