using System.Diagnostics;
using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Model.Definitions;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Office;
using Timetabling.Model.Scoring;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.General;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Planning;
using Timetabling.Solver.Primitives;
using Timetabling.Solver.Retrieval;

namespace Timetabling.Solver;

/// <summary>An event and its difficulty: the greater, the sooner it is placed.</summary>
internal sealed record RankedEvent(int Event, double Weight);

/// <summary>The result of a run: its best timetable, and how it was found.</summary>
/// <param name="Settings">What a case would keep of this run.</param>
/// <param name="NeighbourhoodsChosen">For the composite method, how often each of N1 to N11 was chosen; otherwise empty.</param>
internal sealed record Solved(
    Timetable Timetable,
    Score Score,
    long Moves,
    Choice Choice,
    CaseSettings Settings,
    ImmutableArray<long> NeighbourhoodsChosen
)
{
    /// <summary>Whether the time was up before the first timetable was finished, so that there was no search.</summary>
    public bool HadNoTimeToImprove { get; init; }
}

/// <summary>
/// The engine's entry point for one problem. Its methods may run at the same time. Cancelling one makes it return the best
/// that it has, and every timetable that it returns has been confirmed by the reference scorer.
/// </summary>
internal sealed class Timetabler(Survey survey)
{
    private readonly Problem problem = survey.Problem;
    private readonly ProblemData data = ProblemData.Of(survey);

    public Timetabler(Problem problem)
        : this(new Survey(problem)) { }

    /// <summary>The cases that a run retrieves from; by default those that ship with the program.</summary>
    public CaseBase? Cases { get; init; }

    /// <summary>The unplaced events of a partial timetable, or all the events, hardest first.</summary>
    public ImmutableArray<RankedEvent> Rank(OrderingRecipe recipe, Timetable? partial = null)
    {
        var board = data.Load(partial ?? Timetable.Empty(problem));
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
    ) => Tuning.Tune(data, recipe, seed, threads, progress, cancellation);

    /// <summary>Sequential construction and, if that leaves events out, a bounded repair.</summary>
    public Constructed Construct(OrderingRecipe recipe, ulong seed, CancellationToken cancellation = default) =>
        Construct(new ConstructRequest(recipe, seed), cancellation);

    public Constructed Construct(ConstructRequest request, CancellationToken cancellation = default) =>
        Constructed.On(data, request, cancellation);

    /// <summary>
    /// For each period that an event could start in, what moving it there would cost, or what stands in its way.
    /// </summary>
    public ImmutableArray<Suggestion> Suggest(Timetable timetable, int e) => Suggestion.For(data, timetable, e);

    /// <summary>
    /// Puts students in sections while every event keeps its place. Those who have sections keep them where they can. Someone
    /// who cannot be given a way without a forbidden clash, or for want of places, is left unsectioned.
    /// </summary>
    /// <exception cref="InputException">The timetable breaks a hard rule, whoever attends its sections.</exception>
    public Solved Section(Timetable timetable, SolveRequest request, CancellationToken cancellation = default)
    {
        var breaches = Scorer.Violations(problem, timetable with { Sectioning = [] });
        if (breaches.FirstOrDefault(one => one.IsHard && !RuleKinds.MayStay(one)) is { } broken)
        {
            throw new InputException(
                $"The timetable breaks a hard rule. {broken.Describe(problem, timetable)}. Mend it before sectioning."
            );
        }

        var choice = new Choice(new Search(Method.Anneal), OrderingRecipe.DefaultFor(problem), "Only sections were chosen.");
        if (problem is not CourseProblem { HasSections: true } week)
        {
            return new Solved(timetable, Scorer.Score(problem, timetable), Moves: 0, choice, choice.Settings, []);
        }

        var mending = week with { Published = new Published(timetable) };
        var search = new SectioningAlone(new GeneralData(mending, data.Survey), timetable);
        var (sectioned, moves) = search.Run(request.Budget.Moves, request.Budget.Time, request.Seed, cancellation);
        Verdict.On(mending, new Candidate(sectioned, search.Standing));
        return new Solved(sectioned, Scorer.Score(problem, sectioned), moves, choice, choice.Settings, []);
    }

    /// <summary>Works one slice of a plan that is being run elsewhere. Its result is not yet confirmed.</summary>
    public Searched Work(Slice slice, CancellationToken cancellation = default) =>
        new SliceSearch(data, slice, observer: null, cancellation).Run();

    /// <summary>Runs the plan on this machine's threads, and then settles an exam timetable's seats and duties.</summary>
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
        var plan = Plan.For(data.Survey, request);

        WorkResult Do(Work work)
        {
            var result = Worker.Do(data, Cases, work, progress, stop.Token);

            // With a budget in moves every island must finish its slice, or the result would depend on the threads.
            if (result is Searched { Island.Best.Standing.IsPerfect: true } && request.Budget.Time is not null)
            {
                stop.Cancel();
            }

            return result;
        }

        // Even a run that is stopped goes on until it has a first timetable.
        while (plan.Best is null || !stop.IsCancellationRequested)
        {
            var work = plan.Next(clock.Elapsed, threads);
            if (work.IsEmpty)
            {
                break;
            }

            plan = plan.After(Cores.Map(work.Length, threads, i => Do(work[i])));
        }

        var wasOutOfTime = clock.Elapsed >= request.Budget.Time;
        var best = plan.Best!.Timetable;
        var settled = problem is ExamProblem { HasAnOffice: true } ? ExamOffice.Settle(problem, best) : best;
        return new Solved(
            settled,
            ExamOffice.Rescored(problem, settled, Verdict.On(problem, plan.Best)),
            plan.MovesMade,
            plan.Choice!,
            plan.Settings!,
            plan.Tally
        )
        {
            HadNoTimeToImprove = plan.RoundsDone == 0 && !stop.IsCancellationRequested && wasOutOfTime,
        };
    }
}
