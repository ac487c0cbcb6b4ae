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

    public static IEnumerable<Finding> Find(Survey survey)
    {
        var problem = survey.Problem;
        var apart = problem.Rules.OfType<PairRule>().Where(rule => rule.IsHard && rule.KeepsApart(problem)).ToList();
        var ruled = apart
            .Select(rule => (rule.First, rule.Second))
            .Concat(apart.Select(rule => (First: rule.Second, Second: rule.First)))
            .ToLookup(pair => pair.First, pair => pair.Second);
        int[][] rivals =
        [
            .. problem.Events.Select((_, e) => survey.Clashes[e].Select(edge => edge.Event).Union(ruled[e]).ToArray()),
        ];

        var named = new HashSet<int>();
        foreach (var window in Window.Of(survey))
        {
            var room = problem.InSuccession(window.Periods).Count;
            var candidates = new bool[rivals.Length];
            var likely = window.Events.Where(e => rivals[e].Length >= room && !named.Contains(e)).ToList();
            likely.ForEach(e => candidates[e] = true);
            foreach (var start in likely.OrderByDescending(e => rivals[e].Length).Take(MostStarts).Where(e => candidates[e]))
            {
                if (Grow(start, rivals, candidates, room) is var clique && clique.Count > room)
                {
                    clique.ForEach(e => candidates[e] = !named.Add(e));
                    yield return Explain(survey, window, [.. clique.Order()], room, apart);
                }
            }
        }
    }

    /// <summary>
    /// Adds the common rival with the most rivals until none is left, or the clique cannot outgrow the periods.
    /// </summary>
    private static List<int> Grow(int start, int[][] rivals, bool[] candidates, int periods)
    {
        List<int> clique = [start];
        var common = rivals[start].Where(e => candidates[e]).ToHashSet();
        while (common.Count > 0 && clique.Count + common.Count > periods)
        {
            // Counting rivals among the common ones chooses better, but is affordable only once they are few.
            var next =
                common.Count <= 2 * periods
                    ? common.MaxBy(e => rivals[e].Count(common.Contains))
                    : common.MaxBy(e => rivals[e].Length);
            clique.Add(next);
            common = [.. rivals[next].Where(common.Contains)];
        }

        return clique;
    }

    private static Finding Explain(Survey survey, Window window, ImmutableArray<int> clique, int room, List<PairRule> apart)
    {
        var problem = survey.Problem;
        var students = survey.Clashes.StudentsSharing(clique);
        var rules = apart
            .Where(rule => clique.Contains(rule.First) && clique.Contains(rule.Second))
            .Select(rule => rule.Describe(problem));
        var causes = List(rules.Prepend(survey.Clashes.Cause(clique)).Where(cause => cause != ""));
        var limits = Sources.Of(clique.SelectMany(survey.Openings.RulesOn));
        var events = problem.NameEvents(clique);
        var finding =
            room == 1 && problem.PinnedEvents().IsSupersetOf(clique)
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
                                ? $"there {(room == 1 ? "is" : "are")} only {room}."
                                : $"they can use only {room}: {window.Name(problem)}{limits}."
                        ),
                    $"Add {Count(clique.Length - room, "period")} that they can use, or take the shared people out of some of them.",
                    clique,
                    clique.Length - room
                );
        return finding with { Students = students };
    }
}
