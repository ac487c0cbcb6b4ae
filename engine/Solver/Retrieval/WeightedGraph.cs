using Timetabling.Model.Cases;

namespace Timetabling.Solver.Retrieval;

/// <summary>A graph with the weights that one measure gives it, in thousandths.</summary>
internal sealed class WeightedGraph
{
    private const int One = 1000;

    /// <param name="query">The new problem, whose mean edge is what a high edge counts for under the fuzzy measure.</param>
    public WeightedGraph(ProblemGraph graph, SimilarityMeasure measure, ProblemGraph query)
    {
        var mean = MeanEdge(graph);
        var greatest = AllEdges(graph).Max();
        var high = MeanEdge(query);
        long Weight(int students) =>
            measure switch
            {
                SimilarityMeasure.Sim1 => (long)One * students,
                SimilarityMeasure.Sim2 => One,
                _ => (long)Math.Round(One * FuzzyWeight(Memberships(students, mean, greatest), high)),
            };

        Vertices = [.. graph.Sizes.Select(size => measure == SimilarityMeasure.Sim1 ? (long)One * size : One)];
        Edges = [.. graph.Edges.Select(edges => edges.Select(edge => (edge.Event, Weight(edge.Students))).ToArray())];
    }

    public long[] Vertices { get; }

    public (int To, long Weight)[][] Edges { get; }

    /// <summary>The most that two graphs' vertices and edges could share: the denominator of a similarity.</summary>
    public static long MostShared(WeightedGraph first, WeightedGraph second) =>
        Math.Min(first.Vertices.Sum(), second.Vertices.Sum()) + Math.Min(first.EdgeSum(), second.EdgeSum());

    /// <summary>
    /// Low is full up to the mean and high from two thirds of the way to the greatest; medium peaks between. The paper's
    /// formula 18 is misprinted, and this is the reading that gives its Table 3.
    /// </summary>
    public static (double Low, double Medium, double High) Memberships(double weight, double mean, double greatest)
    {
        var thirds = greatest <= mean ? 0 : Math.Clamp(3 * (weight - mean) / (greatest - mean), 0, 2);
        return (Math.Max(0, 1 - thirds), 1 - Math.Abs(thirds - 1), Math.Max(0, thirds - 1));
    }

    /// <summary>A low edge counts as 1, a high one as given, and a medium one as half way between.</summary>
    private static double FuzzyWeight((double Low, double Medium, double High) degrees, double high) =>
        degrees.Low + (degrees.Medium * (1 + high) / 2) + (degrees.High * high);

    private static IEnumerable<int> AllEdges(ProblemGraph graph) =>
        graph.Edges.SelectMany(edges => edges).Select(edge => edge.Students).DefaultIfEmpty(1);

    private static double MeanEdge(ProblemGraph graph) => AllEdges(graph).Average();

    private long EdgeSum() => Edges.Sum(edges => edges.Sum(edge => edge.Weight)) / 2;
}
