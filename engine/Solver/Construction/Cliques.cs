using Timetabling.Solver.Boards;

namespace Timetabling.Solver.Construction;

internal static class Cliques
{
    private const int Starts = 20;

    /// <summary>
    /// The largest set of events that all clash with each other, of those grown greedily from the best connected.
    /// </summary>
    public static List<int> Largest(ProblemData data)
    {
        var graph = data.Graph;
        List<int> Grow(int first)
        {
            List<int> clique = [first];
            for (var common = graph[first].Select(edge => edge.Event).ToList(); common.Count > 0;)
            {
                clique.Add(common.MaxBy(e => graph[e].Length));
                common = [.. common.Intersect(graph[clique[^1]].Select(edge => edge.Event))];
            }

            return clique;
        }

        return Enumerable
            .Range(0, data.Events)
            .OrderByDescending(e => graph[e].Length)
            .Take(Starts)
            .Select(Grow)
            .MaxBy(clique => clique.Count)
            ?? [];
    }
}
