using Timetabling.Model;
using Timetabling.Solver.Improvement;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Retrieval;

namespace Timetabling.Solver.Planning;

/// <summary>How a run will go about a problem, and why, in words for the user.</summary>
public sealed record Choice(Search Search, OrderingRecipe Ordering, string Reason)
{
    // A case at least this similar is taken for an earlier version of the same problem.
    private const double CloseEnough = 0.8;

    // How far down a case's own cooling a start from its timetable joins it.
    private const double WarmStart = 0.4;

    /// <summary>A retrieved case's timetable, carried over to this problem's events and periods.</summary>
    public Timetable? Start { get; init; }

    /// <summary>That case's first and last temperatures.</summary>
    public (double Hot, double Cold)? Temperatures { get; init; }

    /// <summary>The cooling that goes with such a start; null if the method is to derive its own.</summary>
    internal Schedule? Schedule =>
        Search.Method is Method.Anneal or Method.Memetic && Temperatures is var (hot, cold)
            ? new Schedule(0, 1, hot * Math.Pow(cold / hot, WarmStart), cold)
            : null;

    /// <summary>Whether the choice depends on what retrieval finds.</summary>
    internal static bool NeedsRetrieval(Problem problem, SolveRequest request) =>
        problem.Published is null
        && (
            request.SeeksWarmStart
            || (request.Search.Method == Method.Deluge && request.Ordering is null && problem is ExamProblem)
        );

    internal static Choice For(Problem problem, SolveRequest request, Match? match)
    {
        var isAuto = request.Search.Method == Method.Auto;
        var search = isAuto ? request.Search with { Method = Method.Anneal } : request.Search;
        var reason = isAuto ? "Annealing is the strongest method on the benchmarks." : "The method was asked for.";
        if (
            match is { Similarity: >= CloseEnough, Case.Periods.IsEmpty: false }
            && request.SeeksWarmStart
            && search.StartsFromATimetable
        )
        {
            return Warm(
                problem,
                match,
                new Choice(
                    search,
                    request.Ordering ?? OrderingRecipe.Parse(match.Case.Settings.Heuristic),
                    $"{reason} It starts from the timetable of case {match.Case.Name}, which is {match.Similarity:P0} similar."
                )
            );
        }

        return match is not null && search.Method == Method.Deluge && request.Ordering is null
            ? new Choice(
                search,
                OrderingRecipe.Parse(match.Case.Settings.Heuristic),
                $"{reason} The heuristic is that of case {match.Case.Name}, the most similar at {match.Similarity:P0}."
            )
            : new Choice(
                search,
                request.Ordering ?? OrderingRecipe.DefaultFor(problem),
                reason + (request.SeeksWarmStart ? " No retained case was found close enough to start from." : "")
            );
    }

    /// <summary>
    /// Each event takes its partner's period, by position, spread out or drawn in if the number of periods has changed.
    /// </summary>
    private static Choice Warm(Problem problem, Match match, Choice choice)
    {
        Placement? Carried(int partner) =>
            partner < 0 || match.Case.Periods[partner] < 0
                ? null
                : new Placement((int)((long)match.Case.Periods[partner] * problem.Periods.Length / match.Case.Features.Periods));

        return choice with
        {
            Start = new([.. match.Partners.Select(Carried)]),
            Temperatures = match.Case.Settings.Temperatures,
        };
    }
}
