using System.Diagnostics;
using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Scoring;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Primitives;
using Timetabling.Solver.Retrieval;

namespace Timetabling.Solver;

/// <summary>An event and its difficulty: the greater, the sooner it is placed.</summary>
public sealed record RankedEvent(int Event, double Weight);

/// <param name="Skipped">How many events had no period when their turn first came.</param>
/// <param name="Reschedules">How many times the rescheduling procedure ran.</param>
/// <param name="Repaired">Whether rescheduling left events out, so that the stronger repair ran.</param>
public sealed record Constructed(Timetable Timetable, Score Score, int Skipped, int Reschedules, bool Repaired);

/// <param name="Settings">What a case would keep of this run.</param>
/// <param name="NeighbourhoodsChosen">For the composite method, how often each of N1 to N11 was chosen; otherwise empty.</param>
public sealed record Solved(
    Timetable Timetable,
    Score Score,
    long Moves,
    Choice Choice,
    CaseSettings Settings,
    ImmutableArray<long> NeighbourhoodsChosen
);

/// <summary>
/// The engine's entry point for one problem. Its methods may run at the same time. Cancelling one makes it return the best
/// that it has, and every timetable that it returns has been confirmed by the reference scorer.
/// </summary>
public sealed class Timetabler(Survey survey)
{
    private const long RepairMovesForEachEvent = 100_000;
    private const long MostRepairMoves = 200_000_000;

    private readonly Problem problem = survey.Problem;
    private readonly Blueprint blueprint = Blueprint.Of(survey);

    public Timetabler(Problem problem)
        : this(new Survey(problem)) { }

    /// <summary>The cases that a run retrieves from; by default those that ship with the program.</summary>
    public CaseBase? Cases { get; init; }

    /// <summary>The unplaced events of a partial timetable, or all the events, hardest first.</summary>
    public ImmutableArray<RankedEvent> Rank(OrderingRecipe recipe, Timetable? partial = null)
    {
        var board = blueprint.Load(partial ?? Timetable.Empty(problem));
        var difficulty = new Difficulty(board, recipe);
        return
        [
            .. board
                .Unplaced.Members.ToArray()
                .Order()
                .Select(e => new RankedEvent(e, difficulty.Weigh(e)))
                .OrderByDescending(ranked => ranked.Weight),
        ];
    }

    /// <summary>The centre points with which a fuzzy model constructs the best timetable for this seed.</summary>
    public OrderingRecipe Tune(
        OrderingRecipe recipe,
        ulong seed,
        int threads,
        Action<double>? progress = null,
        CancellationToken cancellation = default
    ) => Tuning.Tune(blueprint, recipe, seed, threads, progress, cancellation);

    /// <summary>Sequential construction and, if that leaves events out, a bounded repair.</summary>
    public Constructed Construct(OrderingRecipe recipe, ulong seed, CancellationToken cancellation = default)
    {
        var board = blueprint.NewBoard();
        var builder = new SequentialBuilder(board, recipe, seed);
        builder.Build(Meter.Until(cancellation));
        board.Keep();

        var repairs = !board.IsAsFullAsCanBe;
        var meter = new Meter(Math.Min(RepairMovesForEachEvent * blueprint.Events, MostRepairMoves), null, cancellation);
        var stretch = new Stretch(board, meter, 0, 1, board.Standing, null);
        Repair.Run(board, stretch, 1, [], seed);

        var best = new Candidate(board.Kept(), stretch.Best);
        return new Constructed(best.Timetable, Verdict.On(problem, best), builder.Skipped, builder.Reschedules, repairs);
    }

    /// <summary>Runs the plan on this machine's threads.</summary>
    /// <param name="progress">Told, from any thread, how far the run has gone from 0 to 1, and an island's best standing.</param>
    public Solved Solve(
        SolveRequest request,
        int threads,
        Action<double, Standing>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var clock = Stopwatch.StartNew();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var plan = new Plan(blueprint.Survey, request);

        WorkResult Do(Work work)
        {
            var result = Worker.Do(blueprint, Cases, work, progress, stop.Token);

            // With a budget in moves every island must finish its slice, or the result would depend on the threads.
            if (result is Searched { Island.Best.Standing.IsPerfect: true } && request.Budget.Time is not null)
            {
                stop.Cancel();
            }

            return result;
        }

        while (
            (plan.Best is null || !stop.IsCancellationRequested) && plan.Next(clock.Elapsed, threads) is { IsEmpty: false } work
        )
        {
            plan = plan.After(Cores.Map(work.Length, threads, i => Do(work[i])));
        }

        var choice = plan.Choice!;
        var cooling =
            choice.Search.Method is Method.Anneal or Method.Memetic && choice.Schedule is null ? plan.Islands[0].Schedule : null;
        var settings = new CaseSettings(choice.Ordering.FullName, choice.Search.Method.ToString().ToLowerInvariant())
        {
            Temperatures = cooling is null ? choice.Temperatures : (cooling.First, cooling.Last),
        };
        return new Solved(plan.Best!.Timetable, Verdict.On(problem, plan.Best), plan.MovesMade, choice, settings, plan.Tally);
    }
}
