using Timetabling.Model.Cases;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Retrieval;

/// <summary>
/// Where the search for a correspondence starts. It grows outwards from the busiest vertex: the one most tied to those
/// already paired takes the free partner most like it in size and in those ties. Head counts guide it under every measure.
/// </summary>
internal sealed class FirstMapping
{
    private const int BusiestTried = 12;

    // Half a mapping is of little use, so one is given up for want of time only after looking at this many edges.
    private const long EdgesOfGrace = 20_000_000;

    private readonly ProblemGraph query;
    private readonly ProblemGraph known;
    private readonly long[] own;
    private readonly long[] theirs;
    private readonly int[] partners;
    private readonly EventQueue waiting;
    private readonly SortedSet<int> free;
    private readonly bool[] isTaken;

    // For each vertex of either graph, the weight of its edges to paired vertices.
    private readonly long[] ownTies;
    private readonly long[] theirTies;

    private FirstMapping(ProblemGraph query, ProblemGraph known)
    {
        (this.query, this.known, own, theirs) = (query, known, Business(query), Business(known));
        (partners, waiting) = (Array.ConvertAll(own, _ => GraphMapping.Unmapped), new EventQueue(own.Length));
        (ownTies, theirTies, isTaken) = (new long[own.Length], new long[theirs.Length], new bool[theirs.Length]);
        free = new SortedSet<int>(
            Enumerable.Range(0, theirs.Length),
            Comparer<int>.Create((x, y) => (theirs[y], x).CompareTo((theirs[x], y)))
        );
    }

    /// <summary>Vertices of one id are paired before any chooses.</summary>
    public static int[] ById(ProblemGraph query, ProblemGraph known, Meter meter)
    {
        var (mapping, ids) = (
            new FirstMapping(query, known),
            known.Ids.Index().DistinctBy(vertex => vertex.Item).ToDictionary(vertex => vertex.Item, vertex => vertex.Index)
        );
        foreach (var (a, id) in query.Ids.Index())
        {
            if (ids.Remove(id, out var same))
            {
                mapping.Pair(a, same);
            }
        }

        return mapping.Grow(0, meter);
    }

    /// <param name="rank">
    /// Which of its likeliest partners the first vertex takes, from 0. All else follows from that choice.
    /// </param>
    public static int[] ByShape(ProblemGraph query, ProblemGraph known, int rank, Meter meter) =>
        new FirstMapping(query, known).Grow(rank, meter);

    private static long[] Business(ProblemGraph graph) =>
        [.. graph.Edges.Select((edges, v) => graph.Sizes[v] + edges.Sum(edge => (long)edge.Students))];

    private static double Likeness(long first, long second) => (1.0 + Math.Min(first, second)) / (1 + Math.Max(first, second));

    private int[] Grow(int rank, Meter meter)
    {
        foreach (var a in Enumerable.Range(0, own.Length).Where(a => partners[a] == GraphMapping.Unmapped))
        {
            waiting.Set(a, Urgency(a));
        }

        var (shared, tied) = (new long[theirs.Length], new List<int>());
        for (long edges = 0; !waiting.IsEmpty && free.Count > 0 && (edges < EdgesOfGrace || !meter.IsSpent); rank = 0)
        {
            var a = waiting.Take();
            foreach (var (b, students) in query.Edges[a])
            {
                foreach (var (x, its) in partners[b] == GraphMapping.Unmapped ? [] : known.Edges[partners[b]])
                {
                    edges++;
                    if (!isTaken[x] && (shared[x] += Math.Min(students, its)) == Math.Min(students, its))
                    {
                        tied.Add(x);
                    }
                }
            }

            double Fit(int x) =>
                Likeness(query.Sizes[a], known.Sizes[x])
                * Likeness(own[a], theirs[x])
                * Likeness(shared[x], ownTies[a] + theirTies[x] - shared[x]);

            var candidates = free.Take(BusiestTried).Concat(tied);
            Pair(a, rank == 0 ? candidates.MaxBy(Fit) : candidates.OrderByDescending(Fit).Take(rank + 1).Last());
            tied.ForEach(x => shared[x] = 0);
            tied.Clear();
        }

        return partners;
    }

    /// <summary>By its ties and, among equals, its business.</summary>
    private double Urgency(int a) => ownTies[a] + 1 - (1.0 / (2 + own[a]));

    private void Pair(int a, int x)
    {
        (partners[a], isTaken[x]) = (x, free.Remove(x));
        foreach (var (y, students) in known.Edges[x])
        {
            theirTies[y] += students;
        }

        foreach (var (b, students) in query.Edges[a])
        {
            ownTies[b] += students;
            if (waiting.Contains(b))
            {
                waiting.Set(b, Urgency(b));
            }
        }
    }
}
