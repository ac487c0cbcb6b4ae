using System.CommandLine;
using System.Diagnostics;
using Timetabling.Cli.Output;
using Timetabling.Cli.Remote;
using Timetabling.Formats;
using Timetabling.Formats.Cases;
using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Model.Diagnosis;
using Timetabling.Reports;
using Timetabling.Solver;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Retrieval;

namespace Timetabling.Cli.Commands;

/// <summary>
/// `timetable solve`: builds and improves a timetable, here or on a server. Here, --time covers the whole command, so the
/// search gets what reading, diagnosis and writing leave.
/// </summary>
internal sealed class SolveCommand : Command
{
    /// <summary>The most that a quota on a server can allow, too.</summary>
    private const int MostIslands = 1024;

    // Of the time that reading leaves. A first timetable takes about as much again, and the rest is for the search.
    private const double DiagnosisShare = 1.0 / 3;

    private const string DiagnosisCutShort =
        "Diagnosis was cut short to keep to --time, so it may have missed a fault. Run timetable check for all of it.";

    private const string NoTimeToImprove =
        "The time ran out before a first timetable was built. It was finished, but not improved. Raise --time to search further.";

    /// <summary>For the program's start and exit, which its own clock does not see.</summary>
    private static readonly TimeSpan TimeToStartAndLeave = TimeSpan.FromMilliseconds(120);

    private readonly Terminal terminal;
    private readonly InputOptions input;
    private readonly OrderingOptions ordering;
    private readonly ResultOptions result;
    private readonly SearchOptions search;
    private readonly RemoteSolve remote;
    private readonly DutiesOption duties;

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
        Description = "Keep the result as a case of this name, in the --cases folder or on the --server.",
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
        duties = new DutiesOption(this);
        search = new SearchOptions(this);
        ordering = new OrderingOptions(this, tunable: false);
        remote = new RemoteSolve(this, terminal, input, result);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var clock = Stopwatch.StartNew();
        var instance = WithPublished(parsed, input.Read(parsed));
        var limit = new Budget(parsed.GetValue(time), parsed.GetValue(moves));
        var request = new SolveRequest(limit is (null, null) ? new Budget(Budget.UsualTime) : limit)
        {
            Seed = ordering.Seed(parsed),
            Search = search.Of(parsed),
            Ordering = ordering.IsGiven(parsed) ? ordering.Recipe(parsed, instance.Problem) : null,
        };
        return remote.IsAskedFor(parsed)
            ? RunOnServer(parsed, instance, request, clock)
            : RunHere(parsed, instance, request, clock);
    }

    private int RunHere(ParseResult parsed, Instance instance, SolveRequest request, Stopwatch clock)
    {
        var retained = ReadCases(parsed);
        var diagnosed = Diagnose(instance.Survey, request.Budget.Time - clock.Elapsed);
        result.Prepare(parsed, instance, parsed.GetValue(from));

        var timetabler = new Timetabler(instance.Survey) { Cases = retained.IsEmpty ? null : new CaseBase(retained) };
        var threads = ordering.Threads(parsed);
        request = request with
        {
            Budget = Left(request.Budget, clock.Elapsed, result.TimeToWrite(parsed, instance.Problem)),
            Islands = (int?)parsed.GetValue(islands) ?? request.Search.IslandsFor(threads),
            SeeksWarmStart = !retained.IsEmpty,
        };

        using var interruption = new Interruption(terminal);
        var history = new ProgressRecorder();
        var solved = ProgressDisplay.While(terminal, "Solving", report => timetabler.Solve(
                request,
                threads,
                (done, best) =>
                {
                    history.Record(clock.Elapsed, best.Unplaced, best.Cost);
                    report(done, $": {best}");
                },
                interruption.Token
            ));
        history.Record(clock.Elapsed, solved.Score.Unplaced, solved.Score.Soft);

        var details = SearchSummary.Of(terminal, solved.Choice, solved.Moves, solved.NeighbourhoodsChosen);
        string[] notes =
        [
            .. diagnosed.IsCutShort ? new[] { DiagnosisCutShort } : [],
            .. solved.HadNoTimeToImprove ? new[] { NoTimeToImprove } : [],
        ];
        details["notes"] = Json.ArrayOf(notes, note => note);
        var code = result.Deliver(
            parsed,
            instance,
            solved.Timetable,
            solved.Score,
            details,
            () => clock.Elapsed,
            history.Points,
            notes
        );
        if (parsed.GetValue(retain) is { } name)
        {
            var kept = CaseBase.Retain(name, instance.Survey, solved.Timetable, solved.Settings);
            terminal.Note($"Wrote {CaseFolder.Write(parsed.GetValue(cases)!, kept)}");
        }

        return code;
    }

    private int RunOnServer(ParseResult parsed, Instance instance, SolveRequest request, Stopwatch clock)
    {
        if (parsed.GetValue(cases) is not null)
        {
            throw new InputException("A server has its own cases, so --cases would be ignored. Use --retrieve instead.");
        }

        // With neither given, the server chooses.
        var wanted = (int?)parsed.GetValue(islands)
            ?? (ordering.HasThreads(parsed) ? request.Search.IslandsFor(ordering.Threads(parsed)) : 0);
        result.Prepare(parsed, instance, parsed.GetValue(from));
        var run = remote.Solve(parsed, instance, request with { Islands = wanted }, parsed.GetValue(retain));
        return run.Deliver(parsed, result, () => clock.Elapsed);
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
            duties.EnsureAbsent(parsed);
            return price is null
                ? instance
                : throw new InputException("--change-cost prices changes to a timetable. Name that with --from.");
        }

        var published = new Published(duties.Read(parsed, instance, path, isOutOfDate: true));
        return instance.Mending(published with { ChangeCost = price ?? published.ChangeCost });
    }

    /// <param name="timeLeft">Null for a budget in moves alone, which needs all of diagnosis to be repeatable.</param>
    private static Diagnosed Diagnose(Survey survey, TimeSpan? timeLeft)
    {
        if (timeLeft is not { } left)
        {
            return survey.Diagnose(CancellationToken.None);
        }

        if (left <= TimeSpan.Zero)
        {
            return survey.Diagnose(new CancellationToken(canceled: true));
        }

        using var limit = new CancellationTokenSource(left * DiagnosisShare);
        return survey.Diagnose(limit.Token);
    }

    /// <summary>What the search may have, once reading is done and time is kept back for what follows it.</summary>
    private static Budget Left(Budget whole, TimeSpan reading, TimeSpan writing)
    {
        // Checking the result takes less time than reading did.
        var checking = reading / 2;
        var needed = checking + writing + TimeToStartAndLeave;

        // However long the rest may take, the search gets at least half of what remains.
        var remaining = whole.Time - reading;
        var keptBack = needed < remaining / 2 ? needed : remaining / 2;
        return whole with { Time = remaining - keptBack };
    }
}
