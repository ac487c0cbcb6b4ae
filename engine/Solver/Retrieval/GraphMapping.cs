using Timetabling.Model.Cases;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Retrieval;

/// <summary>
/// A correspondence between the vertices of two graphs, improved by tabu search. A step sends one vertex to another
/// partner, whose own vertex takes the partner left; it is costed from the edges of those four alone.
/// </summary>
internal sealed class GraphMapping
{
    public const int Unmapped = -1;

    private const int ShapesTried = 3;
    private const int PartnersTried = 3;
    private const int Tenure = 10;
    private const int StallLimit = 3;

    private readonly WeightedGraph query;
    private readonly WeightedGraph known;

    // partnerOf[ownerOf[x]] == x for each mapped vertex x of the known graph.
    private readonly int[] partnerOf;
    private readonly int[] ownerOf;

    // Zero between uses: by vertex of the known graph, the weight of an edge to it, and what it promises.
    private readonly long[] weights;
    private readonly long[] promise;
    private readonly List<int> promising = [];

    private long shared;
    private long work;

    /// <param name="start">For each vertex of the query, its partner or <see cref="Unmapped"/>.</param>
    public GraphMapping(WeightedGraph query, WeightedGraph known, int[] start)
    {
        (this.query, this.known, partnerOf) = (query, known, [.. start.Select(_ => Unmapped)]);
        ownerOf = [.. known.Vertices.Select(_ => Unmapped)];
        (weights, promise) = (new long[ownerOf.Length], new long[ownerOf.Length]);
        foreach (var (vertex, partner) in start.Index())
        {
            shared += Gain(vertex, partner);
            Assign(vertex, partner);
        }
    }

    public ImmutableArray<int> Partners => [.. partnerOf];

    public double Similarity => WeightedGraph.MostShared(query, known) is > 0 and var most ? (double)shared / most : 1;

    /// <summary>The best of a few first mappings: by id if any are alike, and then by shape while the meter allows.</summary>
    public static GraphMapping Start(ProblemGraph query, ProblemGraph known, SimilarityMeasure measure, Meter meter)
    {
        var (first, second) = (new WeightedGraph(query, measure, query), new WeightedGraph(known, measure, query));
        var starts = Enumerable
            .Range(0, ShapesTried)
            .Select(rank => (Func<int[]>)(() => FirstMapping.ByShape(query, known, rank, meter)));
        var sharesIds = query.Ids.Intersect(known.Ids).Any();
        return (sharesIds ? starts.Prepend(() => FirstMapping.ById(query, known, meter)) : starts)
            .TakeWhile((_, tried) => tried == 0 || !meter.IsSpent)
            .Select(start => new GraphMapping(first, second, start()))
            .MaxBy(mapping => mapping.shared)!;
    }

    /// <summary>The best mapping that can be found within a budget.</summary>
    public static GraphMapping Find(ProblemGraph query, ProblemGraph known, SimilarityMeasure measure, Meter meter) =>
        Start(query, known, measure, meter).Improve(meter);

    /// <summary>
    /// Sweeps the vertices, making each step that gains. A sweep without one makes the least bad step instead, and forbids
    /// its vertices to move for a while. Gives the best mapping met. The meter counts edges looked at.
    /// </summary>
    public GraphMapping Improve(Meter meter)
    {
        var (best, most, ceiling) = ((int[])partnerOf.Clone(), shared, WeightedGraph.MostShared(query, known));
        var frozenUntil = new int[partnerOf.Length];
        int[] order = [.. Enumerable.Range(0, partnerOf.Length).OrderByDescending(a => query.Edges[a].Length)];
        for (var (sweep, stalled) = (0, 0); stalled < StallLimit && most < ceiling && !meter.IsSpent; sweep++)
        {
            var (before, leastBad) = (shared, (Vertex: Unmapped, Partner: Unmapped, Change: long.MinValue));
            foreach (var a in order.Where(a => frozenUntil[a] <= sweep).TakeWhile(_ => !meter.IsSpent))
            {
                var (partner, change) = BestStep(a, frozenUntil, sweep);
                leastBad = change > leastBad.Change ? (a, partner, change) : leastBad;
                shared += change > 0 ? Step(a, partner) : 0;
                meter.Spend(work + 1);
                work = 0;
            }

            (best, most, stalled) = shared > most ? ((int[])partnerOf.Clone(), shared, 0) : (best, most, stalled + 1);
            if (shared == before && leastBad.Vertex != Unmapped)
            {
                frozenUntil[leastBad.Vertex] = frozenUntil[
                    ownerOf[leastBad.Partner] is var c and not Unmapped ? c : leastBad.Vertex
                ] = sweep + Tenure;
                shared += Step(leastBad.Vertex, leastBad.Partner);
            }
        }

        return new GraphMapping(query, known, best);
    }

    /// <summary>The partners that lie next to most of a vertex's neighbours' partners are costed exactly.</summary>
    private (int Partner, long Change) BestStep(int a, int[] frozenUntil, int sweep)
    {
        foreach (var (b, weight) in query.Edges[a])
        {
            var edges = partnerOf[b] == Unmapped ? [] : known.Edges[partnerOf[b]];
            work += edges.Length;
            foreach (var (x, its) in edges)
            {
                if (promise.At(x) == 0)
                {
                    promising.Add(x);
                }

                promise.At(x) += Math.Min(weight, its);
            }
        }

        // A partner with many edges promises much to anyone, so what it promises is set against how unlike the two are.
        var likely = promising
            .Where(x => x != partnerOf[a] && (ownerOf[x] == Unmapped || frozenUntil[ownerOf[x]] <= sweep))
            .OrderByDescending(x => (double)promise[x] / (query.Edges[a].Length + known.Edges[x].Length))
            .Take(PartnersTried)
            .ToList();
        work += 10 * promising.Count;
        promising.ForEach(x => promise[x] = 0);
        promising.Clear();

        var best = (Partner: Unmapped, Change: long.MinValue);
        foreach (var x in likely)
        {
            var (own, other) = (partnerOf[a], ownerOf[x]);
            var change = Step(a, x);
            Assign(a, own);
            Assign(other, x);
            best = change > best.Change ? (x, change) : best;
        }

        return best;
    }

    /// <summary>Makes a step, and gives its change in what is shared.</summary>
    private long Step(int a, int x)
    {
        var (own, other) = (partnerOf[a], ownerOf[x]);
        return Reassign(a, Unmapped) + Reassign(other, Unmapped) + Reassign(a, x) + Reassign(other, own);
    }

    private long Reassign(int a, int x)
    {
        var change = a == Unmapped ? 0 : Gain(a, x) - Gain(a, partnerOf[a]);
        if (a != Unmapped && partnerOf[a] != Unmapped)
        {
            ownerOf[partnerOf[a]] = Unmapped;
        }

        Assign(a, x);
        return change;
    }

    private void Assign(int a, int x)
    {
        if (a != Unmapped)
        {
            partnerOf[a] = x;
        }

        if (x != Unmapped)
        {
            ownerOf[x] = a;
        }
    }

    /// <summary>What a vertex and its edges would share with a partner, given where the others are.</summary>
    private long Gain(int a, int x)
    {
        if (x == Unmapped)
        {
            return 0;
        }

        foreach (var (y, weight) in known.Edges[x])
        {
            weights.At(y) = weight;
        }

        var gain = Math.Min(query.Vertices[a], known.Vertices[x]);
        foreach (var (b, weight) in query.Edges[a])
        {
            gain += partnerOf.At(b) == Unmapped ? 0 : Math.Min(weight, weights.At(partnerOf.At(b)));
        }

        foreach (var (y, _) in known.Edges[x])
        {
            weights.At(y) = 0;
        }

        work += query.Edges[a].Length + known.Edges[x].Length;
        return gain;
    }
}
