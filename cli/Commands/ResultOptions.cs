using System.CommandLine;
using System.Text.Json.Nodes;
using Timetabling.Cli.Output;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Office;
using Timetabling.Model.Publishing;
using Timetabling.Model.Scoring;
using Timetabling.Reports;

namespace Timetabling.Cli.Commands;

/// <summary>--output and --json: where a new timetable goes, and how its score is told.</summary>
internal sealed class ResultOptions
{
    private readonly Terminal terminal;
    private readonly Option<bool> json = Values.Json();
    private readonly CalendarOptions calendar;
    private readonly Option<string[]> outputs = new("--output", "-o")
    {
        Description =
            "Write the timetable to this file: .csv, .xlsx, .html, .ics, .fet, or .sol or .sln for a benchmark's own format; "
            + "repeatable. Without it the timetable is printed.",
        HelpName = "FILE",
    };

    public ResultOptions(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        command.Add(outputs);
        calendar = new CalendarOptions(command);
        command.Add(json);
    }

    public Term? Term(ParseResult parsed) => calendar.Of(parsed).Term;

    /// <summary>Before the work: refuses an output that could not be written, and tells what diagnosis has found.</summary>
    /// <param name="published">A timetable that is part of the input.</param>
    public void Prepare(ParseResult parsed, Instance instance, string? published = null)
    {
        var options = calendar.Of(parsed) with { Source = published };
        Array.ForEach(Paths(parsed), path => TimetableFile.EnsureWritable(instance, path, options));
        terminal.Note($"Read {Summary.Of(instance.Problem)}.");
        Summary.Findings(instance.Survey).ToList().ForEach(terminal.Note);
    }

    /// <summary>How much of --time to keep back for seats and duties, and for writing the outputs.</summary>
    public TimeSpan TimeToWrite(ParseResult parsed, Problem problem) => WritingTime.Of(Paths(parsed), problem);

    /// <summary>Writes and reports a timetable, and gives the exit code.</summary>
    /// <param name="details">What the command adds to the JSON object.</param>
    /// <param name="progress">For a report's chart.</param>
    /// <param name="notes">What the summary is to say of how the run went.</param>
    /// <param name="earlier">A timetable to list the changes from, where the problem has no published one.</param>
    public int Deliver(
        ParseResult parsed,
        Instance instance,
        Timetable timetable,
        Score score,
        JsonObject details,
        Func<TimeSpan> elapsed,
        IEnumerable<ProgressPoint>? progress = null,
        IEnumerable<string>? notes = null,
        Timetable? earlier = null
    )
    {
        // Each output would otherwise work out the same seats and duties again.
        if (instance.Problem is ExamProblem { HasAnOffice: true })
        {
            timetable = ExamOffice.Completed(instance.Problem, timetable);
            score = ExamOffice.Rescored(instance.Problem, timetable, score);
        }

        var paths = Paths(parsed);
        var options = calendar.Of(parsed) with { Warn = terminal.Warn };
        var report = ReportFile.Of(parsed, terminal, instance, timetable, progress, earlier);
        var failures = paths
            .SelectMany(path => TryWrite(path, to => TimetableFile.Write(instance, timetable, to, options, report)))
            .ToImmutableArray();
        if (parsed.GetValue(json))
        {
            var changes = earlier is null ? [] : Json.OfChanges(instance.Problem, earlier, timetable);
            Json.Print(terminal, Json.Of(instance.Survey, timetable, score).With(changes).With(details), elapsed());
        }
        else
        {
            if (paths.Length == 0)
            {
                Summary.PrintByPeriod(terminal, instance.Problem, timetable);
            }

            if (earlier is not null)
            {
                Summary.PrintChanges(terminal, instance.Problem, earlier, timetable);
            }

            Summary.PrintScore(terminal, instance.Survey, timetable, score, notes);
        }

        return failures.IsEmpty ? ExitCode.For(score.Feasible) : throw new InputException(failures);
    }

    private string[] Paths(ParseResult parsed) => parsed.GetValue(outputs) ?? [];

    /// <summary>
    /// A place that was writable when the run began may not be now; the work then goes to the temporary folder.
    /// </summary>
    private ImmutableArray<string> TryWrite(string path, Action<string> write)
    {
        try
        {
            write(path);
            terminal.Note($"Wrote {path}");
            return [];
        }
        catch (InputException e)
        {
            var spare = Path.Combine(Directory.CreateTempSubdirectory("timetable").FullName, Path.GetFileName(path));
            write(spare);
            return [.. e.Faults, $"The timetable is in {spare} instead."];
        }
    }
}
