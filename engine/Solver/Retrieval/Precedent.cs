using Timetabling.Model;
using Timetabling.Model.Cases;
using Timetabling.Solver.Ordering;

namespace Timetabling.Solver.Retrieval;

/// <summary>What a retrieved case offers to a run.</summary>
/// <param name="Timetable">The case's, carried over to the problem in hand; null if it kept none.</param>
internal sealed record Precedent(string Name, double Similarity, CaseSettings Settings, Timetable? Timetable)
{
    /// <summary>
    /// Each event takes its partner's period, by position, spread out or drawn in if the number of periods has changed.
    /// </summary>
    public static Precedent Of(Match match, Problem problem)
    {
        var known = match.Case;
        Placement? Carried(int partner) =>
            partner < 0 || known.Periods[partner] < 0
                ? null
                : new Placement((int)((long)known.Periods[partner] * problem.Periods.Length / known.Features.Periods));

        var timetable = known.Periods.IsEmpty ? null : new Timetable([.. match.Partners.Select(Carried)]);
        return new Precedent(known.Name, match.Similarity, known.Settings, timetable);
    }

    /// <summary>The case's heuristic. It comes from a file, so it may name no ordering.</summary>
    public OrderingRecipe Ordering()
    {
        try
        {
            return OrderingRecipe.Parse(Settings.Heuristic);
        }
        catch (InputException)
        {
            throw new InputException(
                $"Case {Name} is damaged: {Phrases.Quote(Settings.Heuristic)} is not an ordering. Retain it again, or delete it."
            );
        }
    }
}
