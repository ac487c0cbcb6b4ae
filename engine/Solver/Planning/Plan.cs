using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Planning;

/// <summary>
/// A run as a pure state machine: <see cref="Next"/> names work that can be done in parallel, and <see cref="After"/>
/// takes its results. First comes construction, then rounds of one slice for each island.
/// </summary>
public sealed record Plan
{
    private const int LeastRounds = 10;
    private const int MostRounds = 1_000_000;
    private const long MovesInASlice = 30_000_000;
    private const long FewestMovesInASlice = 1_000_000;
    private static readonly TimeSpan SliceTime = TimeSpan.FromSeconds(2);

    public Plan(Survey survey, SolveRequest request)
    {
        Request = request;
        var (time, moves) = request.Budget;

        // A small problem gains nothing from a long search, so a timed run has a ceiling on its moves too.
        var ceiling = 500 * Math.Pow(Choices(survey), 2) * request.Islands;
        MovesInAll = moves ?? (long)Math.Min(ceiling, 1e17);
        var movesEach = (double)MovesInAll / request.Islands;
        var slices = time is { } limit ? Math.Min(limit / SliceTime, movesEach / FewestMovesInASlice) : movesEach / MovesInASlice;
        Rounds = (int)Math.Clamp(Math.Ceiling(slices), LeastRounds, MostRounds);
    }

    public SolveRequest Request { get; }

    public long MovesInAll { get; }

    public int Rounds { get; }

    public int RoundsDone { get; init; }

    public long MovesMade { get; init; }

    /// <summary>Empty until the first timetable is built.</summary>
    public ImmutableArray<Island> Islands { get; init; } = [];

    /// <summary>The best timetable so far.</summary>
    public Candidate? Best { get; init; }

    /// <summary>The work to do now, in the order that <see cref="After"/> wants its results; none when the run is over.</summary>
    /// <param name="workers">How many pieces can run at once. It matters only to a budget in time.</param>
    public ImmutableArray<Work> Next(TimeSpan elapsed, int workers)
    {
        var timeLeft = Request.Budget.Time - elapsed;
        if (Best is null)
        {
            return [new FirstTimetable(Request.Ordering, Request.Seed, timeLeft)];
        }

        if (RoundsDone == Rounds || Best.Standing.IsPerfect || timeLeft <= TimeSpan.Zero)
        {
            return [];
        }

        var turns = (Islands.Length + workers - 1) / workers;
        var time = timeLeft / (Rounds - RoundsDone) / turns;
        var (from, to) = ((double)RoundsDone / Rounds, (RoundsDone + 1.0) / Rounds);
        var seed = Rng.Derive(Request.Seed, RoundsDone);
        return [.. Islands.Select((island, i) => new Slice(island, Request.Method, from, to, MovesOf(i), Rng.Derive(seed, i), time))];
    }

    public Plan After(IReadOnlyList<WorkResult> results)
    {
        if (Best is null)
        {
            return this with { Islands = [.. Enumerable.Repeat(results[0].Island, Request.Islands)], Best = results[0].Island.Best };
        }

        ImmutableArray<Island> islands = [.. results.Select(result => result.Island)];
        return this with
        {
            RoundsDone = RoundsDone + 1,
            MovesMade = MovesMade + results.Sum(result => result.Moves),
            Islands = ReplaceWeak(islands),
            Best = islands.Select(island => island.Best).Prepend(Best).MinBy(best => best.Standing.Rank),
        };
    }

    /// <summary>How many other periods, and roughly how many other rooms, the events have to choose from.</summary>
    private static double Choices(Survey survey) =>
        survey.Openings.Periods.Sum(own => Math.Max(0.0, own.Length - 1)) + survey.Openings.Rooms.Count(own => own.Length > 1);

    /// <summary>The weaker half of the islands start the next round from the stronger half's timetables.</summary>
    private ImmutableArray<Island> ReplaceWeak(ImmutableArray<Island> islands)
    {
        // Early in a run an island's cost is mostly noise, and says little of where it will end.
        if (RoundsDone < Rounds * 0.3)
        {
            return islands;
        }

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
