using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Construction;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Planning;

/// <summary>
/// A run as a pure state machine: <see cref="Next"/> names work that can be done in parallel, and <see cref="After"/>
/// takes its results. First comes retrieval if it is needed, then construction, then rounds of one slice for each island.
/// It holds no problem, so it can be stored between steps and advanced without one.
/// </summary>
internal sealed record Plan(SolveRequest Request, long MovesInAll, int Rounds)
{
    /// <summary>How far into a memetic run the islands are annealed apart. From there on they are recombined.</summary>
    internal const double RecombinesFrom = 0.5;

    // Early in a run an island's cost is mostly noise, and says little of where it will end.
    private const double SelectsFrom = 0.3;

    // Under the 5% of the budget that choosing may take, since the case in hand is finished when the time is up.
    private const double RetrievalShare = 0.04;

    // Islands are compared, and annealing restarted, only between rounds, so even a short run has several.
    private const int LeastRounds = 10;
    private const int MostRounds = 1_000_000;

    // A small problem gains nothing from a long search, so a timed run has a ceiling on its moves too: for each island, this
    // many times the square of what there is to choose. The greatest ceiling is one that sums of moves cannot overflow.
    private const double CeilingFactor = 500;
    private const double GreatestCeiling = 1e17;

    // Each slice loads a board afresh, so short ones waste time. Long ones lose more when a worker fails, and let islands
    // compare less often. A run with a time limit is cut up by time, and any other by work.
    private const long WorkInASlice = 30_000_000;
    private const long LeastWorkInATimedSlice = 1_000_000;
    private static readonly TimeSpan SliceTime = TimeSpan.FromSeconds(2);

    /// <summary>Null until retrieval is done.</summary>
    public Choice? Choice { get; init; }

    public int RoundsDone { get; init; }

    public long MovesMade { get; init; }

    /// <summary>The sum of the slices' tallies.</summary>
    public ImmutableArray<long> Tally { get; init; } = [];

    /// <summary>Empty until the first timetable is built.</summary>
    public ImmutableArray<Island> Islands { get; init; } = [];

    /// <summary>The best timetable so far.</summary>
    public Candidate? Best { get; init; }

    /// <summary>What a case would keep of the run so far.</summary>
    public CaseSettings? Settings
    {
        get
        {
            // A run that starts from a case passes on that case's temperatures, not the cooler ones that it joined at.
            var setsTemperatures = Choice is { Search.Method: Method.Anneal or Method.Memetic, Schedule: null };
            if (setsTemperatures && Islands is [{ Schedule: { } cooling }, ..])
            {
                return Choice!.Settings with { Temperatures = (cooling.First, cooling.Last) };
            }

            return Choice?.Settings;
        }
    }

    /// <summary>The plan of a run that has not begun.</summary>
    /// <exception cref="InputException">The method cannot run on the problem.</exception>
    public static Plan For(Survey survey, SolveRequest request)
    {
        var problem = survey.Problem;
        if (request.Search.NeedsAGrid && !BoardKinds.For(problem).IsGrid)
        {
            throw new InputException(
                $"The {request.Search.Method.ToString().ToLowerInvariant()} method moves whole periods of a grid, "
                    + "so it cannot run on a week with meeting patterns, sections or their rules. "
                    + "Choose anneal, deluge or memetic."
            );
        }

        var movesInAll = request.Budget.Moves ?? MoveCeiling(survey, request);
        var rounds = problem.Events.IsEmpty ? 0 : RoundsFor(request, movesInAll);
        return new Plan(request, movesInAll, rounds)
        {
            Choice = Choice.NeedsRetrieval(problem, request) ? null : Choice.For(problem, request, precedent: null),
        };
    }

    /// <summary>The work to do now, in the order that <see cref="After"/> wants its results; none when the run is over.</summary>
    /// <param name="workers">How many pieces can run at once. It matters only to a budget in time.</param>
    public ImmutableArray<Work> Next(TimeSpan elapsed, int workers)
    {
        var timeLeft = Request.Budget.Time - elapsed;
        if (Choice is null)
        {
            return [new Retrieve(Request, timeLeft * RetrievalShare)];
        }

        if (Best is null)
        {
            // It has no time limit, since part of a timetable is of no use. A method that starts from nothing needs one
            // only if no time is left for it to build its own.
            var builds = Choice.Search.StartsFromATimetable || timeLeft <= TimeSpan.Zero;
            var effort = builds ? Effort.Sequential : Effort.Keep;
            return [new FirstTimetable(new(Choice.Ordering, Request.Seed) { Start = Choice.Start, Effort = effort })];
        }

        if (RoundsDone == Rounds || Best.Standing.IsPerfect || timeLeft <= TimeSpan.Zero)
        {
            return [];
        }

        // With more islands than workers, the slices of a round take turns.
        var turns = (Islands.Length + workers - 1) / workers;
        var time = timeLeft / (Rounds - RoundsDone) / turns;
        return [.. Enumerable.Range(0, Islands.Length).Select(island => SliceFor(island, Choice.Search, time))];
    }

    /// <summary>The plan once the work that <see cref="Next"/> named is done.</summary>
    public Plan After(IReadOnlyList<WorkResult> results) =>
        results switch
        {
            [Chosen chosen] => this with { Choice = chosen.Choice },
            [Built built] => AfterConstruction(built.Candidate),
            _ => AfterRound([.. results.Cast<Searched>()]),
        };

    private static long MoveCeiling(Survey survey, SolveRequest request)
    {
        var ceiling = CeilingFactor * Math.Pow(Choices(survey), 2) * request.Islands / Math.Sqrt(request.Search.WorkPerMove);
        return (long)Math.Min(Math.Ceiling(ceiling), GreatestCeiling);
    }

    private static int RoundsFor(SolveRequest request, long movesInAll)
    {
        var workOfAnIsland = (double)movesInAll * request.Search.WorkPerMove / request.Islands;
        var slices = request.Budget.Time is { } limit
            ? Math.Min(limit / SliceTime, workOfAnIsland / LeastWorkInATimedSlice)
            : workOfAnIsland / WorkInASlice;
        return (int)Math.Clamp(Math.Ceiling(slices), LeastRounds, MostRounds);
    }

    /// <summary>
    /// Roughly how much there is to choose: other periods, rooms, teachers and sections, and which events to leave out.
    /// </summary>
    private static double Choices(Survey survey) =>
        survey.LeastUnplaced()
        + survey.Openings.Periods.Sum(periods => Math.Max(0.0, periods.Length - 1))
        + survey.Openings.Rooms.Count(rooms => rooms.Length > 1)
        + survey.Problem.Events.Sum(e => e.PossibleTeachers.Length - e.TeacherCount)
        + survey.Problem.AllCourses.Sum(course => course.Students.Length);

    /// <summary>The weaker half of the islands start the next round from the stronger half's timetables.</summary>
    private static ImmutableArray<Island> ReplaceWeak(ImmutableArray<Island> islands)
    {
        var ranked = islands.OrderBy(island => island.Best.Standing.Rank).ToList();
        var survivors = (ranked.Count + 1) / 2;
        return [.. ranked.Select((_, i) => ranked[i % survivors])];
    }

    /// <summary>Adds up lists of counts, place by place. An empty list counts nothing.</summary>
    private static ImmutableArray<long> SumOf(List<ImmutableArray<long>> tallies)
    {
        var places = Enumerable.Range(0, tallies.Max(tally => tally.Length));
        return [.. places.Select(i => tallies.Sum(tally => tally.ElementAtOrDefault(i)))];
    }

    private Plan AfterConstruction(Candidate first)
    {
        var start = new Island(Current: first, Best: first) { Schedule = Choice!.Schedule };
        return this with { Islands = [.. Enumerable.Repeat(start, Request.Islands)], Best = first };
    }

    private Plan AfterRound(List<Searched> results)
    {
        ImmutableArray<Island> islands = [.. results.Select(result => result.Island)];

        // A memetic run needs its islands to differ, or there would be nothing to recombine.
        var selects = RoundsDone >= Rounds * SelectsFrom && Choice!.Search.Method != Method.Memetic;
        return this with
        {
            RoundsDone = RoundsDone + 1,
            MovesMade = MovesMade + results.Sum(result => result.Moves),
            Tally = SumOf([Tally, .. results.Select(result => result.Tally)]),
            Islands = selects ? ReplaceWeak(islands) : islands,
            Best = islands.Select(island => island.Best).Prepend(Best!).MinBy(best => best.Standing.Rank),
        };
    }

    private Slice SliceFor(int island, Search search, TimeSpan? time)
    {
        var from = (double)RoundsDone / Rounds;
        var to = (RoundsDone + 1.0) / Rounds;
        var seedOfRound = Rng.Derive(Request.Seed, RoundsDone);
        var recombines = search.Method == Method.Memetic && from >= RecombinesFrom;
        return new Slice(Islands[island], search, from, to, MovesOf(island), Rng.Derive(seedOfRound, island), time)
        {
            Mate = recombines ? MateOf(island).Best.Timetable : null,
        };
    }

    /// <summary>Each of the other islands in turn, from round to round.</summary>
    private Island MateOf(int island)
    {
        var others = Math.Max(1, Islands.Length - 1);
        var distance = 1 + (RoundsDone % others);
        return Islands[(island + distance) % Islands.Length];
    }

    /// <summary>An island's share of this round, such that the shares of a whole run add up to its moves.</summary>
    private long MovesOf(int island)
    {
        var slices = (long)Rounds * Islands.Length;
        var slice = ((long)RoundsDone * Islands.Length) + island;
        return (MovesInAll / slices) + (slice < MovesInAll % slices ? 1 : 0);
    }
}
