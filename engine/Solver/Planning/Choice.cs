using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Solver.Improvement;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Retrieval;

namespace Timetabling.Solver.Planning;

/// <summary>How a run will go about a problem, and why, in words for the user.</summary>
internal sealed record Choice(Search Search, OrderingRecipe Ordering, string Reason)
{
    // A case at least this similar is taken for an earlier version of the same problem.
    private const double CloseEnough = 0.8;

    // How far down a case's own cooling a start from its timetable joins it. Hotter would forget that timetable, and colder
    // would leave it less free to fit what has changed.
    private const double WarmStart = 0.4;

    /// <summary>The timetable to start from: the request's, or a retrieved case's.</summary>
    public Timetable? Start { get; init; }

    /// <summary>That case's first and last temperatures.</summary>
    public (double Hot, double Cold)? Temperatures { get; init; }

    public CaseSettings Settings =>
        new(Ordering.FullName, Search.Method.ToString().ToLowerInvariant()) { Temperatures = Temperatures };

    /// <summary>The cooling that goes with such a start; null if the method is to derive its own.</summary>
    internal Schedule? Schedule =>
        Search.Method is Method.Anneal or Method.Memetic && Temperatures is var (hot, cold)
            ? new Schedule(0, 1, hot * Math.Pow(cold / hot, WarmStart), cold)
            : null;

    /// <summary>Whether the choice depends on what retrieval finds.</summary>
    internal static bool NeedsRetrieval(Problem problem, SolveRequest request)
    {
        var hasStart = problem.Published is not null || request.Start is not null;
        var hasSeedCases = problem.EventNoun == SeedProblem.Kind;
        var seeksOrdering = request.Search.Method == Method.Deluge && request.Ordering is null && hasSeedCases;
        return !hasStart && (request.SeeksWarmStart || seeksOrdering);
    }

    /// <param name="precedent">From the most similar case, if one was looked for and found.</param>
    public static Choice For(Problem problem, SolveRequest request, Precedent? precedent)
    {
        var isAuto = request.Search.Method == Method.Auto;
        var search = isAuto ? request.Search with { Method = Method.Anneal } : request.Search;
        var reason = isAuto ? "Annealing is the strongest method on the benchmarks." : "The method was asked for.";
        var wantsStart = request.SeeksWarmStart && search.StartsFromATimetable;
        if (wantsStart && precedent is { Similarity: >= CloseEnough, Timetable: not null })
        {
            var why =
                $"{reason} It starts from the timetable of case {precedent.Name}, which is {precedent.Similarity:P0} similar.";
            return new Choice(search, request.Ordering ?? precedent.Ordering(), why)
            {
                Start = precedent.Timetable,
                Temperatures = precedent.Settings.Temperatures,
            };
        }

        if (precedent is not null && search.Method == Method.Deluge && request.Ordering is null)
        {
            var why = $"{reason} The heuristic is that of case {precedent.Name}, the most similar at {precedent.Similarity:P0}.";
            return new Choice(search, precedent.Ordering(), why);
        }

        reason += request.SeeksWarmStart ? " No retained case was found close enough to start from." : "";
        return new Choice(search, request.Ordering ?? OrderingRecipe.DefaultFor(problem), reason) { Start = request.Start };
    }
}
