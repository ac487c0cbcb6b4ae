using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using Timetabling.Cli.Output;
using Timetabling.Formats;
using Timetabling.Formats.Cases;
using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Solver;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Retrieval;

namespace Timetabling.Cli.Commands;

internal sealed class SolveCommand : Command
{
    private const int MostIslands = 1024;
    private const int MemeticIslands = 4;
    private static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(30);

    private readonly Terminal terminal;
    private readonly InputOptions input;
    private readonly OrderingOptions ordering;
    private readonly ResultOptions result;
    private readonly SearchOptions search;

    private readonly Option<TimeSpan?> time = Values.Time(
        "--time",
        "The most time for the whole solve, such as 10s or 2m; by default 30s. Small problems finish sooner."
    );

    private readonly Option<long?> moves = Values.Number(
        "--moves",
        "A budget in moves, over all islands, instead of time. With the same seed and islands it gives the same timetable.",
        0,
        long.MaxValue
    );

    private readonly Option<long?> islands = Values.Number(
        "--islands",
        "How many searches run side by side; by default one for each thread, and at least 4 for memetic.",
        1,
        MostIslands
    );

    private readonly Option<string?> cases = CasesCommand.Folder(
        "A folder of retained cases. If one is close, the search starts from its timetable."
    );
    private readonly Option<string?> retain = new("--retain")
    {
        Description = "Keep the result in the --cases folder, under this name.",
        HelpName = "NAME",
    };

    private readonly Option<string?> from = new("--from")
    {
        Description = "A published timetable to mend after the data has changed, moving as little as possible.",
        HelpName = "TIMETABLE",
    };

    private readonly Option<long?> changeCost = Values.Number(
        "--change-cost",
        "With --from, the price of moving an event; a tenth for new rooms. By default nothing moves that need not.",
        0,
        Limits.Weight
    );

    public SolveCommand(Terminal terminal)
        : base("solve", "Build a timetable and improve it until the budget is spent. Ctrl+C stops early and keeps the best.")
    {
        this.terminal = terminal;
        input = new InputOptions(this, terminal);
        result = new ResultOptions(this, terminal);
        Array.ForEach<Option>([time, moves, islands, from, changeCost, cases, retain], Add);
        search = new SearchOptions(this);
        ordering = new OrderingOptions(this, tunable: false);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var clock = Stopwatch.StartNew();
        var instance = WithPublished(parsed, input.Read(parsed));
        var (chosen, recipe) = (search.Of(parsed), ordering.IsGiven(parsed) ? ordering.Recipe(parsed, instance.Problem) : null);
        var retained = ReadCases(parsed);
        result.Prepare(parsed, instance, parsed.GetValue(from));

        var timetabler = new Timetabler(instance.Survey) { Cases = retained.IsEmpty ? null : new CaseBase(retained) };
        var threads = ordering.Threads(parsed);
        var request = new SolveRequest(BudgetLeft(parsed, clock.Elapsed, result.TimeToWrite(parsed, instance.Problem)))
        {
            Seed = ordering.Seed(parsed),
            Islands = (int?)parsed.GetValue(islands) ?? Math.Max(threads, chosen.Method == Method.Memetic ? MemeticIslands : 1),
            Search = chosen,
            Ordering = recipe,
            SeeksWarmStart = !retained.IsEmpty,
        };

        using var interruption = new Interruption(terminal);
        var solved = ProgressDisplay.While(terminal, "Solving", report =>
            timetabler.Solve(request, threads, (done, best) => report(done, $": {best}"), interruption.Token)
        );
        var code = result.Deliver(parsed, instance, solved.Timetable, solved.Score, Explain(solved), () => clock.Elapsed);
        if (parsed.GetValue(retain) is { } name)
        {
            terminal.Note(
                $"Wrote {CaseFolder.Write(parsed.GetValue(cases)!, CaseBase.Retain(name, instance.Survey, solved.Timetable, solved.Settings))}"
            );
        }

        return code;
    }

    /// <summary>Tells how the timetable was found, and gives the same for the JSON object.</summary>
    private JsonObject Explain(Solved solved)
    {
        terminal.Note($"Used {solved.Settings.Method}, from {solved.Choice.Ordering.FullName}. {solved.Choice.Reason}");
        var details = new JsonObject
        {
            ["moves"] = solved.Moves,
            ["method"] = solved.Settings.Method,
            ["ordering"] = solved.Settings.Heuristic,
            ["why"] = solved.Choice.Reason,
        };
        if (!solved.NeighbourhoodsChosen.IsEmpty)
        {
            terminal.Note(
                $"Times chosen: {string.Join(", ", solved.NeighbourhoodsChosen.Select((count, i) => $"N{i + 1} {count}"))}."
            );
            details["neighbourhoods"] = new JsonObject(
                solved.NeighbourhoodsChosen.Select((count, i) => KeyValuePair.Create($"N{i + 1}", (JsonNode?)count))
            );
        }

        return details;
    }

    private ImmutableArray<Case> ReadCases(ParseResult parsed)
    {
        var folder = parsed.GetValue(cases);
        if (parsed.GetValue(retain) is not { } name)
        {
            return CasesCommand.Read(folder);
        }

        CaseFolder.EnsureFree(
            folder ?? throw new InputException("--retain needs a folder to keep the case in. Name one with --cases."),
            name
        );
        return CaseFolder.Read(folder);
    }

    private Instance WithPublished(ParseResult parsed, Instance instance)
    {
        var price = (int?)parsed.GetValue(changeCost);
        if (parsed.GetValue(from) is not { } path)
        {
            return price is null
                ? instance
                : throw new InputException("--change-cost prices changes to a timetable. Name that with --from.");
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
