using System.CommandLine;
using System.Diagnostics;
using Timetabling.Cli.Output;
using Timetabling.Solver;
using Timetabling.Solver.Planning;

namespace Timetabling.Cli.Commands;

internal sealed class SolveCommand : Command
{
    private const int MostIslands = 1024;
    private static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(30);

    private readonly Terminal terminal;
    private readonly InputOptions input;
    private readonly OrderingOptions ordering;
    private readonly ResultOptions result;

    private readonly Option<TimeSpan?> time = Values.Time(
        "--time", "The most time for the whole solve, such as 10s or 2m; by default 30s. Small problems finish sooner.");

    private readonly Option<long?> moves = Values.Number(
        "--moves", "A budget in moves, over all islands, instead of time. With the same seed and islands it gives the same timetable.", 0, long.MaxValue);

    private readonly Option<long?> islands = Values.Number(
        "--islands", "How many searches run side by side; by default one for each thread.", 1, MostIslands);

    private readonly Option<string?> method = Values.Choice(
        "--method", "How to improve the first timetable; by default auto.", [.. Enum.GetNames<Method>().Select(name => name.ToLowerInvariant())]);

    public SolveCommand(Terminal terminal)
        : base("solve", "Build a timetable and improve it until the budget is spent. Ctrl+C stops early and keeps the best.")
    {
        this.terminal = terminal;
        input = new InputOptions(this);
        result = new ResultOptions(this, terminal);
        Add(time);
        Add(moves);
        Add(islands);
        Add(method);
        ordering = new OrderingOptions(this, tunable: false);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var clock = Stopwatch.StartNew();
        var instance = input.Read(parsed);
        var problem = instance.Problem;
        var recipe = ordering.Recipe(parsed, problem);
        result.EnsureWritable(parsed);
        terminal.Note($"Read {Summary.Of(problem)}.");

        var timetabler = new Timetabler(problem);
        var threads = ordering.Threads(parsed);
        var request = new SolveRequest(BudgetLeft(parsed, clock.Elapsed))
        {
            Seed = ordering.Seed(parsed),
            Islands = (int?)parsed.GetValue(islands) ?? threads,
            Method = Enum.Parse<Method>(parsed.GetValue(method) ?? nameof(Method.Auto), ignoreCase: true),
            Ordering = recipe,
        };

        using var interruption = new Interruption(terminal);
        var solved = ProgressDisplay.While(terminal, "Solving", report => timetabler.Solve(
            request, threads, (done, best) => report(done, $": {best.Unplaced:N0} unplaced, cost {best.Cost:N0}"), interruption.Token));
        return result.Deliver(parsed, instance, solved.Timetable, solved.Score, new() { ["moves"] = solved.Moves }, () => clock.Elapsed);
    }

    private Budget BudgetLeft(ParseResult parsed, TimeSpan reading)
    {
        var moveLimit = parsed.GetValue(moves);
        var timeLimit = parsed.GetValue(time) ?? (moveLimit is null ? DefaultTime : null);

        // Checking and writing the result take about as long as reading did; the rest is for starting and leaving.
        var kept = timeLimit / 4;
        var needed = reading + TimeSpan.FromMilliseconds(100);
        return new Budget(timeLimit - reading - (needed < kept ? needed : kept), moveLimit);
    }
}
