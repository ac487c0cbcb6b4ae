using Timetabling.Model.Cases;
using Timetabling.Model.Diagnosis;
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

    private const int LeastRounds = 10;
    private const int MostRounds = 1_000_000;
    private const long MovesInASlice = 30_000_000;
    private const long FewestMovesInASlice = 1_000_000;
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
    public CaseSettings? Settings =>
        Choice is { Search.Method: Method.Anneal or Method.Memetic, Schedule: null } && Islands is [{ Schedule: { } own }, ..]
            ? Choice.Settings with
            {
                Temperatures = (own.First, own.Last),
            }
            : Choice?.Settings;

    public static Plan For(Survey survey, SolveRequest request)
    {
        var (problem, (time, moves), effort) = (survey.Problem, request.Budget, request.Search.Effort);

        // A small problem gains nothing from a long search, so a timed run has a ceiling on its moves too.
        var ceiling = Math.Ceiling(500 * Math.Pow(Choices(survey), 2) * request.Islands / Math.Sqrt(effort));
        var movesInAll = moves ?? (long)Math.Min(ceiling, 1e17);
        var effortEach = (double)movesInAll * effort / request.Islands;
        var slices = time is { } limit
            ? Math.Min(limit / SliceTime, effortEach / FewestMovesInASlice)
            : effortEach / MovesInASlice;
        var rounds = problem.Events.IsEmpty ? 0 : (int)Math.Clamp(Math.Ceiling(slices), LeastRounds, MostRounds);
        return new Plan(request, movesInAll, rounds)
        {
            Choice = Choice.NeedsRetrieval(problem, request) ? null : Choice.For(problem, request, null),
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

        var turns = (Islands.Length + workers - 1) / workers;
        var time = timeLeft / (Rounds - RoundsDone) / turns;
        var (from, to) = ((double)RoundsDone / Rounds, (RoundsDone + 1.0) / Rounds);
        var seed = Rng.Derive(Request.Seed, RoundsDone);
        var recombines = Choice.Search.Method == Method.Memetic && from >= RecombinesFrom;
        return
        [
            .. Islands.Select(
                (island, i) =>
                    new Slice(island, Choice.Search, from, to, MovesOf(i), Rng.Derive(seed, i), time)
                    {
                        Mate = recombines
                            ? Islands[(i + 1 + (RoundsDone % Math.Max(1, Islands.Length - 1))) % Islands.Length].Best.Timetable
                            : null,
                    }
            ),
        ];
    }

    public Plan After(IReadOnlyList<WorkResult> results)
    {
        switch (results)
        {
            case [Chosen chosen]:
                return this with { Choice = chosen.Choice };
            case [Built { Candidate: var first }]:
                var start = new Island(first, first) { Schedule = Choice!.Schedule };
                return this with { Islands = [.. Enumerable.Repeat(start, Request.Islands)], Best = first };
        }

        var searched = results.Cast<Searched>().ToList();
        ImmutableArray<Island> islands = [.. searched.Select(result => result.Island)];
        var tallies = searched.Select(result => result.Tally).Append(Tally).ToList();
        return this with
        {
            RoundsDone = RoundsDone + 1,
            MovesMade = MovesMade + searched.Sum(result => result.Moves),
            Tally =
            [
                .. Enumerable
                    .Range(0, tallies.Max(tally => tally.Length))
                    .Select(i => tallies.Sum(tally => tally.ElementAtOrDefault(i))),
            ],
            Islands =
                RoundsDone < Rounds * SelectsFrom || Choice!.Search.Method == Method.Memetic ? islands : ReplaceWeak(islands),
            Best = islands.Select(island => island.Best).Prepend(Best!).MinBy(best => best.Standing.Rank),
        };
    }

    /// <summary>Roughly how much there is to choose: other periods, rooms and teachers, and which events to leave out.</summary>
    private static double Choices(Survey survey) =>
        survey.LeastUnplaced()
        + survey.Openings.Periods.Sum(own => Math.Max(0.0, own.Length - 1))
        + survey.Openings.Rooms.Count(own => own.Length > 1)
        + survey.Problem.Events.Sum(e => e.PossibleTeachers.Length - e.TeacherCount);

    /// <summary>The weaker half of the islands start the next round from the stronger half's timetables.</summary>
    private static ImmutableArray<Island> ReplaceWeak(ImmutableArray<Island> islands)
    {
        var ranked = islands.OrderBy(island => island.Best.Standing.Rank).ToList();
        return [.. ranked.Select((_, i) => ranked[i % ((ranked.Count + 1) / 2)])];
    }

    /// <summary>An island's share of this round, such that the shares of a whole run add up to its moves.</summary>
    private long MovesOf(int island)
    {
        var slices = (long)Rounds * Islands.Length;
        var slice = ((long)RoundsDone * Islands.Length) + island;
        return (MovesInAll / slices) + (slice < MovesInAll % slices ? 1 : 0);
    }
}
