using System.Diagnostics;
using Spectre.Console;

namespace Timetabling.Cli.Output;

/// <summary>
/// Shows a long job's progress on standard error: as a live bar on a terminal, and otherwise as a line now and then.
/// </summary>
internal static class ProgressDisplay
{
    /// <summary>The share of the job between lines, so that a log gets about ten of them.</summary>
    private const double LineEvery = 0.1;

    /// <summary>A long job also gets a line this often, so that it is not taken to have hung.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(1);

    /// <param name="job">
    /// Is given a callback, safe on any thread, that takes the fraction done and a status of our own wording.
    /// </param>
    public static T While<T>(Terminal terminal, string title, Func<Action<double, string>, T> job) =>
        terminal.IsLive ? WithBar(terminal, title, job) : WithLines(terminal, title, job);

    private static T WithBar<T>(Terminal terminal, string title, Func<Action<double, string>, T> job) =>
        AnsiConsole
            .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error) })
            .Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn { Width = 24 },
                new PercentageColumn(),
                new ElapsedTimeColumn(),
                new TaskDescriptionColumn()
            )
            .Start(context =>
            {
                var bar = context.AddTask(title, maxValue: 1);
                return job(
                    (done, status) =>
                    {
                        bar.Value = Math.Max(bar.Value, done);
                        bar.Description = Markup.Escape($"{title}{status}");
                    }
                );
            });

    private static T WithLines<T>(Terminal terminal, string title, Func<Action<double, string>, T> job)
    {
        var clock = Stopwatch.StartNew();
        var gate = new Lock();
        var next = 0.0;
        var due = TimeSpan.Zero;
        return job(
            (done, status) =>
            {
                lock (gate)
                {
                    if (done >= next || clock.Elapsed >= due)
                    {
                        next = done + LineEvery;
                        due = clock.Elapsed + LongestSilence;
                        terminal.Note($"{clock.Elapsed.TotalSeconds,6:F1} s {done * 100,3:F0}%  {title}{status}");
                    }
                }
            }
        );
    }
}
