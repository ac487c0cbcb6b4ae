using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

/// <summary>For each event, those that cannot share its period, because they clash with it or a rule keeps them apart.</summary>
internal sealed class Rivals
{
    private readonly List<int>[] rivals;

    // While a clique grows, which events are rivals of all its members.
    private readonly bool[] isCommon;

    public Rivals(Survey survey, List<Pair> apart)
    {
        var events = survey.Problem.Events.Length;
        isCommon = new bool[events];
        rivals = new List<int>[events];
        for (var e = 0; e < events; e++)
        {
            rivals[e] = new List<int>(survey.Clashes[e].Length);
            foreach (var edge in survey.Clashes[e])
            {
                if (survey.Openings.SurelyShareAWeek(e, edge.Event))
                {
                    rivals[e].Add(edge.Event);
                }
            }
        }

        apart.ForEach(rule => rivals[rule.First].Add(rule.Second));
        apart.ForEach(rule => rivals[rule.Second].Add(rule.First));
        foreach (var e in ContradictoryRules.EventsOf(apart))
        {
            rivals[e] = [.. rivals[e].Distinct()];
        }
    }

    public int CountOf(int e) => rivals[e].Count;

    /// <summary>
    /// From one event, adds the common rival with the most rivals until none is left, or the clique cannot outgrow the periods.
    /// </summary>
    public List<int> GrowClique(int start, bool[] isCandidate, int periods)
    {
        List<int> clique = [start];
        var common = Among(start, isCandidate);
        while (common.Count > 0 && clique.Count + common.Count > periods)
        {
            Mark(common, true);

            // Counting rivals among the common ones chooses better, but is affordable only once they are few.
            var next = common.Count <= 2 * periods ? common.MaxBy(CountOfCommon) : common.MaxBy(CountOf);
            var left = Among(next, isCommon);
            Mark(common, false);
            clique.Add(next);
            common = left;
        }

        return clique;
    }

    private List<int> Among(int e, bool[] isMember) => rivals[e].FindAll(rival => isMember[rival]);

    private int CountOfCommon(int e)
    {
        var count = 0;
        foreach (var rival in rivals[e])
        {
            count += isCommon[rival] ? 1 : 0;
        }

        return count;
    }

    private void Mark(List<int> events, bool areCommon)
    {
        foreach (var e in events)
        {
            isCommon[e] = areCommon;
        }
    }
}
