using Timetabling.Model.Cases;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Retrieval;

/// <summary>
/// A correspondence between the vertices of two graphs, improved by tabu search so that the graphs have as much weight in
/// common as they can. The query is the new problem's graph, and a and b are its vertices. The known graph is a case's, and x
/// and y are its vertices. If a is mapped to x, then x is a's partner and a is x's owner.
/// </summary>
/// <remarks>
/// A step gives a vertex another partner, whose owner takes the partner left. It is costed from the edges of those four alone.
/// </remarks>
internal sealed class GraphMapping
{
    public const int Unmapped = -1;

    // Retrieval has a small share of a run. Raising any of these three might find a closer mapping, and would take longer:
    // the first mappings grown by shape, the partners costed exactly for a vertex, and the sweeps in a row with no new best.
    private const int ShapesTried = 3;
    private const int PartnersTried = 3;
    private const int MostStalledSweeps = 3;

    // For how many sweeps the vertices of a step that lost may not move, so that the next sweep does not just undo it.
    private const int TabuTenure = 10;

    // Ranking one possible partner is charged as looking at so many edges.
    private const int WorkOfRanking = 10;

    private readonly WeightedGraph query;
    private readonly WeightedGraph known;

    // partnerOf[ownerOf[x]] == x for each mapped vertex x of the known graph.
    private readonly int[] partnerOf;
    private readonly int[] ownerOf;

    // For each vertex of the query, the first sweep in which it may move again.
    private readonly int[] tabuUntil;

    // By vertex of the known graph, and zero between uses: the weight of an edge to it, and what it might share as a partner.
    private readonly long[] weights;
    private readonly long[] promise;
    private readonly List<int> promising = [];

    // The weight that the graphs have in common under the present mapping.
    private long shared;

    // Edges looked at since the meter was last charged.
    private long work;

    /// <param name="start">For each vertex of the query, its partner or <see cref="Unmapped"/>.</param>
    public GraphMapping(WeightedGraph query, WeightedGraph known, int[] start)
    {
        this.query = query;
        this.known = known;
        partnerOf = [.. Enumerable.Repeat(Unmapped, start.Length)];
        ownerOf = [.. Enumerable.Repeat(Unmapped, known.Vertices.Length)];
        tabuUntil = new int[partnerOf.Length];
        weights = new long[ownerOf.Length];
        promise = new long[ownerOf.Length];
        foreach (var (vertex, partner) in start.Index())
        {
            shared += Gain(vertex, partner);
            Assign(vertex, partner);
        }
    }

    public ImmutableArray<int> Partners => [.. partnerOf];

    /// <summary>What the graphs share, as a part of the most that they could: from 0 to 1.</summary>
    public double Similarity
    {
        get
        {
            var most = WeightedGraph.MostShared(query, known);
            return most > 0 ? (double)shared / most : 1;
        }
    }

    /// <summary>The best of a few first mappings: by id if any are alike, and then by shape while the meter allows.</summary>
    public static GraphMapping Start(ProblemGraph query, ProblemGraph known, SimilarityMeasure measure, Meter meter)
    {
        var weightedQuery = new WeightedGraph(query, measure, query);
        var weightedKnown = new WeightedGraph(known, measure, query);
        var starts = new List<int[]>();
        if (query.Ids.Intersect(known.Ids).Any())
        {
            starts.Add(FirstMapping.ById(query, known, meter));
        }

        for (var rank = 0; rank < ShapesTried && (starts.Count == 0 || !meter.IsSpent); rank++)
        {
            starts.Add(FirstMapping.ByShape(query, known, rank, meter));
        }

        return starts.Select(start => new GraphMapping(weightedQuery, weightedKnown, start)).MaxBy(mapping => mapping.shared)!;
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
        var best = partnerOf.ToArray();
        var bestShared = shared;
        var ceiling = WeightedGraph.MostShared(query, known);
        int[] busiestFirst = [.. Enumerable.Range(0, partnerOf.Length).OrderByDescending(a => query.Edges[a].Length)];
        var stalled = 0;
        Array.Clear(tabuUntil);
        for (var sweep = 0; stalled < MostStalledSweeps && bestShared < ceiling && !meter.IsSpent; sweep++)
        {
            var sharedBefore = shared;
            var leastBad = Sweep(busiestFirst, sweep, meter);
            stalled++;
            if (shared > bestShared)
            {
                best = partnerOf.ToArray();
                bestShared = shared;
                stalled = 0;
            }

            if (shared == sharedBefore && leastBad != Step.None)
            {
                MakeTabu(leastBad, until: sweep + TabuTenure);
                shared += Exchange(leastBad.Vertex, leastBad.Partner);
            }
        }

        return new GraphMapping(query, known, best);
    }

    /// <summary>Makes each vertex's best step if it gains. Returns the best of all those steps, made or not.</summary>
    private Step Sweep(int[] vertices, int sweep, Meter meter)
    {
        var best = Step.None;
        foreach (var a in vertices.Where(a => tabuUntil[a] <= sweep).TakeWhile(_ => !meter.IsSpent))
        {
            var step = BestStep(a, sweep);
            if (step.Change > best.Change)
            {
                best = step;
            }

            if (step.Change > 0)
            {
                shared += Exchange(a, step.Partner);
            }

            meter.Spend(work + 1);
            work = 0;
        }

        return best;
    }

    private void MakeTabu(Step step, int until)
    {
        tabuUntil[step.Vertex] = until;
        var displaced = ownerOf[step.Partner];
        if (displaced != Unmapped)
        {
            tabuUntil[displaced] = until;
        }
    }

    /// <summary>Costs a vertex's likeliest steps exactly, by making each and taking it back.</summary>
    private Step BestStep(int a, int sweep)
    {
        var best = Step.None;
        foreach (var x in LikelyPartners(a, sweep))
        {
            var oldPartner = partnerOf[a];
            var oldOwner = ownerOf[x];
            var change = Exchange(a, x);
            Assign(a, oldPartner);
            Assign(oldOwner, x);
            if (change > best.Change)
            {
                best = new Step(a, x, change);
            }
        }

        return best;
    }

    /// <summary>Those that lie next to most of the partners of a vertex's neighbours.</summary>
    private List<int> LikelyPartners(int a, int sweep)
    {
        foreach (var (b, weight) in query.Edges[a])
        {
            var edges = partnerOf[b] == Unmapped ? [] : known.Edges[partnerOf[b]];
            work += edges.Length;
            foreach (var (x, knownWeight) in edges)
            {
                if (promise.At(x) == 0)
                {
                    promising.Add(x);
                }

                promise.At(x) += Math.Min(weight, knownWeight);
            }
        }

        // A partner with many edges promises much to anyone, so what it promises is set against the edges of the two.
        var likely = promising
            .Where(x => x != partnerOf[a] && (ownerOf[x] == Unmapped || tabuUntil[ownerOf[x]] <= sweep))
            .OrderByDescending(x => (double)promise[x] / (query.Edges[a].Length + known.Edges[x].Length))
            .Take(PartnersTried)
            .ToList();
        work += WorkOfRanking * promising.Count;
        promising.ForEach(x => promise[x] = 0);
        promising.Clear();
        return likely;
    }

    /// <summary>Makes a step, and gives its change in what is shared.</summary>
    private long Exchange(int a, int x)
    {
        var oldPartner = partnerOf[a];
        var oldOwner = ownerOf[x];
        var change = Reassign(a, Unmapped);
        change += Reassign(oldOwner, Unmapped);
        change += Reassign(a, x);
        change += Reassign(oldOwner, oldPartner);
        return change;
    }

    /// <summary>Gives a vertex a free partner or none, and returns the change in what is shared.</summary>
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

    /// <summary>A new partner for a vertex, and how much more the graphs would then share.</summary>
    private readonly record struct Step(int Vertex, int Partner, long Change)
    {
        public static Step None => new(Unmapped, Unmapped, long.MinValue);
    }
}
