using System.CommandLine;
using System.Text.Json.Nodes;
using Timetabling.Cli.Output;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Scoring;

namespace Timetabling.Cli.Commands;

/// <summary>--output and --json: where a new timetable goes, and how its score is told.</summary>
internal sealed class ResultOptions
{
    private readonly Terminal terminal;
    private readonly Option<bool> json = JsonOption();
    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        Description = "Write the timetable to this file; repeatable. .sol or .sln is the input's own solution format. "
            + "Without it the timetable is printed.",
        HelpName = "FILE",
    };

    public ResultOptions(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(outputs);
        command.Add(json);
    }

    public static Option<bool> JsonOption() => new("--json") { Description = "Print one JSON object and nothing else on standard output." };

    public void EnsureWritable(ParseResult parsed) => Array.ForEach(Paths(parsed), Instance.EnsureWritable);

    /// <summary>Writes and reports a timetable, and gives the exit code.</summary>
    /// <param name="details">What the command adds to the JSON object.</param>
    public int Deliver(ParseResult parsed, Instance instance, Timetable timetable, Score score, JsonObject details, Func<TimeSpan> elapsed)
    {
        var paths = Paths(parsed);
        var failures = paths.SelectMany(path => TryWrite(instance, timetable, path)).ToImmutableArray();
        if (parsed.GetValue(json))
        {
            var result = Json.Of(score);
            foreach (var (key, value) in details)
            {
                result[key] = value?.DeepClone();
            }

            Json.Print(terminal, result, elapsed());
        }
        else
        {
            if (paths.Length == 0)
            {
                Summary.PrintByPeriod(terminal, instance.Problem, timetable);
            }

            Summary.PrintScore(terminal, instance.Problem, timetable, score);
        }

        return failures.IsEmpty ? ExitCode.For(score.Feasible) : throw new InputException(failures);
    }

    private string[] Paths(ParseResult parsed) => parsed.GetValue(outputs) ?? [];

    /// <summary>A place that was writable when the run began may not be now; the work then goes to the temporary folder.</summary>
    private ImmutableArray<string> TryWrite(Instance instance, Timetable timetable, string path)
    {
        try
        {
            instance.WriteTimetable(path, timetable);
            terminal.Note($"Wrote {path}");
            return [];
        }
        catch (InputException e)
        {
            var spare = Path.Combine(Directory.CreateTempSubdirectory("timetable").FullName, Path.GetFileName(path));
            instance.WriteTimetable(spare, timetable);
            return [.. e.Faults, $"The timetable is in {spare} instead."];
        }
    }
}
