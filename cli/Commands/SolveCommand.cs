using System.CommandLine;
using System.Diagnostics;
using Timetabling.Cli.Output;
using Timetabling.Formats;
using Timetabling.Model;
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

    private readonly Option<Method?> method = Values.Choice<Method>("--method", "How to improve the first timetable; by default auto.");

    private readonly Option<string?> from = new("--from")
    {
        Description = "A published timetable to mend after the data has changed, moving as little as possible.",
        HelpName = "TIMETABLE",
    };

    private readonly Option<long?> changeCost = Values.Number(
        "--change-cost", "With --from, the price of moving an event; a tenth for new rooms. By default nothing moves that need not.", 0, Limits.Weight);

    public SolveCommand(Terminal terminal)
        : base("solve", "Build a timetable and improve it until the budget is spent. Ctrl+C stops early and keeps the best.")
    {
        this.terminal = terminal;
        input = new InputOptions(this, terminal);
        result = new ResultOptions(this, terminal);
        Array.ForEach<Option>([time, moves, islands, method, from, changeCost], Add);
        ordering = new OrderingOptions(this, tunable: false);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var clock = Stopwatch.StartNew();
        var instance = WithPublished(parsed, input.Read(parsed));
        var recipe = ordering.Recipe(parsed, instance.Problem);
        result.Prepare(parsed, instance);

        var timetabler = new Timetabler(instance.Survey);
        var threads = ordering.Threads(parsed);
        var request = new SolveRequest(BudgetLeft(parsed, clock.Elapsed, result.TimeToWrite(parsed, instance.Problem)))
        {
            Seed = ordering.Seed(parsed),
            Islands = (int?)parsed.GetValue(islands) ?? threads,
            Method = parsed.GetValue(method) ?? Method.Auto,
            Ordering = recipe,
        };

        using var interruption = new Interruption(terminal);
        var solved = ProgressDisplay.While(terminal, "Solving", report => timetabler.Solve(
            request, threads, (done, best) => report(done, $": {best}"), interruption.Token));
        return result.Deliver(parsed, instance, solved.Timetable, solved.Score, new() { ["moves"] = solved.Moves }, () => clock.Elapsed);
    }

    private Instance WithPublished(ParseResult parsed, Instance instance)
    {
        var price = (int?)parsed.GetValue(changeCost);
        if (parsed.GetValue(from) is not { } path)
        {
            return price is null ? instance : throw new InputException("--change-cost prices changes to a timetable. Name that with --from.");
        }

        var published = new Published(instance.ReadTimetable(path, isOutOfDate: true));
        return instance.Mending(published with { ChangeCost = price ?? published.ChangeCost });
    }

    private Budget BudgetLeft(ParseResult parsed, TimeSpan reading, TimeSpan writing)
    {
        var moveLimit = parsed.GetValue(moves);
        var timeLimit = parsed.GetValue(time) ?? (moveLimit is null ? DefaultTime : null);

        // Checking the result takes less time than reading did; the constant is for starting and leaving.
        var (needed, most) = ((reading / 2) + writing + TimeSpan.FromMilliseconds(120), (timeLimit - reading) / 2);
        return new Budget(timeLimit - reading - (needed < most ? needed : most), moveLimit);
    }
}
