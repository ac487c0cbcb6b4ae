using Timetabling.Contracts.Mapping;
using Timetabling.Model;
using Timetabling.Solver.Planning;
using Duration = Google.Protobuf.WellKnownTypes.Duration;

namespace Timetabling.Hosting.Messages;

/// <summary>
/// Checks the budget, seed and islands that a caller gives for a search, and converts them to and from the solver's request.
/// </summary>
internal static class SettingsMessages
{
    /// <summary>The same as the command uses, so that a search gives one result here and there.</summary>
    public const ulong UsualSeed = 1;

    /// <summary>Beyond this, a single slice could outlast a quota of time.</summary>
    private const long MostMoves = 1_000_000_000_000;

    /// <summary>A year: beyond any quota, and far from overflowing a deadline.</summary>
    private const long MostSeconds = 366L * 24 * 3600;

    /// <summary>Which service's workers search with a method.</summary>
    public static V1.Stage StageOf(V1.Search? search) =>
        search?.Method is V1.Method.Genetic or V1.Method.Memetic ? V1.Stage.Evolve : V1.Stage.Improve;

    /// <summary>Checks a caller's settings, and fills in the defaults.</summary>
    /// <param name="stage">The one that the method must belong to.</param>
    public static V1.SearchSettings Filled(V1.SearchSettings? given, Problem problem, V1.Stage stage, int cores, string path)
    {
        var at = new Field(path);
        var settings = given?.Clone() ?? new();
        settings.Search ??= new();
        if (stage == V1.Stage.Evolve && settings.Search.Method == V1.Method.Unspecified)
        {
            settings.Search.Method = V1.Method.Genetic;
        }

        var search = settings.Search.ToModel($"{path}.search");
        if (StageOf(settings.Search) != stage)
        {
            var owner = stage == V1.Stage.Evolve ? "Improvement" : "Evolution";
            throw at["search.method"].Fault($"this method belongs to {owner}. Use that, or choose another method.");
        }

        if (!search.CanRunOn(problem))
        {
            throw at["search.method"]
                .Fault("this method cannot run on a week with meeting patterns, sections or their rules. Choose another.");
        }

        settings.Time = ToMessage(BudgetOf(settings.Time, settings.HasMoves ? settings.Moves : null, $"{path}.").Time);
        settings.Seed = settings.HasSeed ? settings.Seed : UsualSeed;
        settings.Islands = at["islands"].Within(settings.Islands, 0) == 0 ? search.IslandsFor(cores) : settings.Islands;
        settings.Search = search.ToMessage();
        settings.Ordering = settings.Ordering?.ToModel(problem, $"{path}.ordering").ToMessage();
        return settings;
    }

    /// <summary>Checks a caller's time and moves. With neither, a search has the usual time.</summary>
    /// <param name="prefix">What comes before "time" and "moves" in the fields' paths.</param>
    public static Budget BudgetOf(Duration? time, long? moves, string prefix) =>
        moves is < 0 or > MostMoves
            ? throw new Field($"{prefix}moves").Fault($"give from 0 to {MostMoves:N0}.")
            : new Budget(TimeOf(time, $"{prefix}time") ?? (moves is null ? Budget.UsualTime : null), moves);

    /// <param name="filled">As <see cref="Filled"/> gives them.</param>
    public static SolveRequest ToModel(this V1.SearchSettings filled) =>
        new(new Budget(filled.Time?.ToTimeSpan(), filled.HasMoves ? filled.Moves : null))
        {
            Seed = filled.Seed,
            Islands = filled.Islands,
            Search = filled.Search.ToModel(),
            Ordering = filled.Ordering?.ToModel(null),
        };

    public static V1.SearchSettings ToMessage(this SolveRequest request)
    {
        var settings = new V1.SearchSettings
        {
            Time = ToMessage(request.Budget.Time),
            Seed = request.Seed,
            Islands = request.Islands,
            Search = request.Search.ToMessage(),
            Ordering = request.Ordering?.ToMessage(),
        };
        if (request.Budget.Moves is { } moves)
        {
            settings.Moves = moves;
        }

        return settings;
    }

    /// <summary>Time that is already overspent is none.</summary>
    public static Duration? ToMessage(TimeSpan? time) =>
        time is { } span ? Duration.FromTimeSpan(span < TimeSpan.Zero ? TimeSpan.Zero : span) : null;

    public static TimeSpan? TimeOf(Duration? time, string path) =>
        time switch
        {
            null => null,
            { Seconds: >= 0 and <= MostSeconds, Nanos: >= 0 and < Duration.NanosecondsPerSecond } => time.ToTimeSpan(),
            _ => throw new Field(path).Fault("give a time from 0 to a year, such as 30s."),
        };
}
