namespace Timetabling.Model.Rules;

/// <summary>
/// Exams that hard same-time rules tie into one sitting. A student who takes two of them has no clash, but needs an
/// arrangement, and the sitting counts once towards that student's load.
/// </summary>
internal sealed class Sittings
{
    public Sittings(Problem problem)
    {
        var groups = new Partition(problem.Events.Length);
        foreach (var rule in problem.Pairs(PairKinds.SameTime).Where(rule => rule.IsHard))
        {
            groups.Join(rule.First, rule.Second);
        }

        Leaders = [.. Enumerable.Range(0, problem.Events.Length).Select(groups.Leader)];
    }

    /// <summary>For each event, the lowest-numbered event of its sitting.</summary>
    public ImmutableArray<int> Leaders { get; }

    /// <summary>The events of each sitting that has more than one, in order of leader.</summary>
    public List<List<int>> OfSeveral()
    {
        var byLeader = new List<int>?[Leaders.Length];
        for (var e = 0; e < Leaders.Length; e++)
        {
            var leader = Leaders[e];
            if (leader != e)
            {
                (byLeader[leader] ??= [leader]).Add(e);
            }
        }

        return [.. byLeader.OfType<List<int>>()];
    }

    public bool AreTogether(int first, int second) => Leaders[first] == Leaders[second];

    /// <summary>Of one student's events in ascending order, the first of each sitting.</summary>
    public IEnumerable<int> OneOfEach(IEnumerable<int> events) => events.DistinctBy(e => Leaders[e]);
}
