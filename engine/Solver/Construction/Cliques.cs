using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Construction;

/// <summary>Finds a large clique: a set of events that all clash with each other, and so each need a period to itself.</summary>
internal static class Cliques
{
    // More starts might find a larger clique, and each costs a pass over some neighbours' neighbours.
    private const int Starts = 20;

    /// <summary>The largest of those grown greedily from the events with the most clashes.</summary>
    public static List<int> Largest(ProblemData data)
    {
        var graph = data.Graph;
        var starts = Enumerable.Range(0, data.Events).OrderByDescending(e => graph[e].Length).Take(Starts);
        return starts.Select(first => Grow(graph, first)).MaxBy(clique => clique.Count) ?? [];
    }

    private static List<int> Grow(ConflictGraph graph, int first)
    {
        List<int> clique = [first];
        var clashWithAll = graph[first].Select(edge => edge.Event).ToList();
        while (clashWithAll.Count > 0)
        {
            var next = clashWithAll.MaxBy(e => graph[e].Length);
            clique.Add(next);
            clashWithAll = [.. clashWithAll.Intersect(graph[next].Select(edge => edge.Event))];
        }

        return clique;
    }
}
