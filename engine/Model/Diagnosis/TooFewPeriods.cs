using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>
/// More events that all clash with each other than there are periods open to them. Clashing pins are such a case.
/// </summary>
internal static class TooFewPeriods
{
    // Finding the largest clique is hard, so cliques are grown greedily from this many of the likeliest events.
    private const int MostStarts = 300;

    public static IEnumerable<Finding> Find(Survey survey, List<Window> windows, CancellationToken stop)
    {
        var problem = survey.Problem;
        var apart = problem.Pairs().Where(survey.Openings.AreKeptApartBy).ToList();
        var rivals = new Rivals(survey, apart);
        var named = new HashSet<int>();
        foreach (var window in windows)
        {
            var available = window.InSuccession;
            var likely = window.Events.FindAll(e => rivals.CountOf(e) >= available && !named.Contains(e));
            var isCandidate = new bool[problem.Events.Length];
            likely.ForEach(e => isCandidate[e] = true);
            foreach (var start in likely.OrderByDescending(rivals.CountOf).Take(MostStarts))
            {
                stop.ThrowIfCancellationRequested();
                var clique = isCandidate[start] ? rivals.GrowClique(start, isCandidate, available) : [];
                if (clique.Count > available)
                {
                    named.UnionWith(clique);
                    clique.ForEach(e => isCandidate[e] = false);
                    yield return Explain(survey, window, [.. clique.Order()], available, apart);
                }
            }
        }
    }

    private static Finding Explain(Survey survey, Window window, ImmutableArray<int> clique, int available, List<Pair> apart)
    {
        var problem = survey.Problem;
        var students = survey.Clashes.StudentsSharing(clique);
        var rules = apart
            .Where(rule => clique.Contains(rule.First) && clique.Contains(rule.Second))
            .Select(rule => rule.Describe(problem));
        var causes = List(rules.Prepend(survey.Clashes.Cause(clique)).Where(cause => cause != ""));
        var limits = Cite(clique.SelectMany(survey.Openings.RulesOn));
        var events = problem.NameEvents(clique);
        var finding =
            available == 1 && problem.PinnedEvents().IsSupersetOf(clique)
                ? new Finding(
                    "clashing_pins",
                    $"The {events} are pinned to {window.Name(problem)}{limits}, but clash because of {causes}.",
                    "Move or remove a pin.",
                    clique,
                    clique.Length - 1
                )
                : new Finding(
                    "too_few_periods",
                    $"The {events} all clash with each other, because of {causes}. So {clique.Length} periods are needed, but "
                        + (
                            window.IsWhole(problem)
                                ? $"there {(available == 1 ? "is" : "are")} only {available}."
                                : $"they can use only {available}: {window.Name(problem)}{limits}."
                        ),
                    $"Add {Count(clique.Length - available, "period")} that they can use, "
                        + "or take the shared people out of some of them.",
                    clique,
                    clique.Length - available
                );
        return finding with { Students = students };
    }
}
