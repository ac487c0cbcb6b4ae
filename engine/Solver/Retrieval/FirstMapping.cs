using Timetabling.Model.Cases;
using Timetabling.Solver.Ordering;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Retrieval;

/// <summary>
/// A greedy start for <see cref="GraphMapping"/>. As there, a and b are vertices of the query, which is the new problem's graph,
/// and x and y of the known graph, which is a case's. It grows outwards from the strongest vertex: the one most tied to those
/// already paired takes the free partner most like it in size, in strength and in those ties. It weighs by numbers of students,
/// whichever measure of similarity is in use.
/// </summary>
/// <remarks>
/// A vertex's strength is its students and those of all its edges. Its ties are the students of its edges to paired vertices.
/// </remarks>
internal sealed class FirstMapping
{
    // Besides the partners that its ties suggest, a vertex considers so many of the strongest that are free. More would
    // help only where it has few ties, and would slow every choice.
    private const int StrongestTried = 12;

    // Half a mapping is of little use, so one is given up for want of time only after looking at this many edges.
    private const long EdgesBeforeGivingUp = 20_000_000;

    private readonly ProblemGraph query;
    private readonly ProblemGraph known;
    private readonly long[] queryStrengths;
    private readonly long[] knownStrengths;
    private readonly long[] queryTies;
    private readonly long[] knownTies;

    // The query's vertices: each one's partner, and those that have yet to choose.
    private readonly int[] partners;
    private readonly EventQueue waiting;

    // The known graph's vertices: those without a partner, the strongest first, and a quick test for the others.
    private readonly SortedSet<int> free;
    private readonly bool[] isTaken;

    // For the vertex that is choosing: the free partners that have ties in common with it, and how many. Zero between uses.
    private readonly List<int> tiedAlike = [];
    private readonly long[] commonTies;
    private long edgesSeen;

    private FirstMapping(ProblemGraph query, ProblemGraph known)
    {
        this.query = query;
        this.known = known;
        queryStrengths = Strengths(query);
        knownStrengths = Strengths(known);
        queryTies = new long[query.Sizes.Length];
        knownTies = new long[known.Sizes.Length];
        partners = [.. Enumerable.Repeat(GraphMapping.Unmapped, query.Sizes.Length)];
        waiting = new EventQueue(query.Sizes.Length);
        free = new SortedSet<int>(Enumerable.Range(0, known.Sizes.Length), Comparer<int>.Create(StrongestFirst));
        isTaken = new bool[known.Sizes.Length];
        commonTies = new long[known.Sizes.Length];
    }

    /// <summary>Vertices with the same id in both graphs are paired before any other chooses.</summary>
    public static int[] ById(ProblemGraph query, ProblemGraph known, Meter meter)
    {
        var knownById = new Dictionary<string, int>();
        foreach (var (x, id) in known.Ids.Index())
        {
            knownById.TryAdd(id, x);
        }

        var mapping = new FirstMapping(query, known);
        foreach (var (a, id) in query.Ids.Index())
        {
            if (knownById.Remove(id, out var x))
            {
                mapping.Pair(a, x);
            }
        }

        return mapping.Grow(firstRank: 0, meter);
    }

    /// <summary>Ids are ignored.</summary>
    /// <param name="rank">Which of its likeliest partners the first vertex takes, from 0. All else follows from that.</param>
    public static int[] ByShape(ProblemGraph query, ProblemGraph known, int rank, Meter meter) =>
        new FirstMapping(query, known).Grow(rank, meter);

    private static long[] Strengths(ProblemGraph graph) =>
        [.. graph.Edges.Select((edges, v) => graph.Sizes[v] + edges.Sum(edge => (long)edge.Students))];

    /// <summary>1 for equal numbers, and nearer 0 the more they differ.</summary>
    private static double Likeness(long first, long second) => (1.0 + Math.Min(first, second)) / (1 + Math.Max(first, second));

    private int StrongestFirst(int x, int y) =>
        knownStrengths[x] == knownStrengths[y] ? x.CompareTo(y) : knownStrengths[y].CompareTo(knownStrengths[x]);

    private int[] Grow(int firstRank, Meter meter)
    {
        foreach (var a in Enumerable.Range(0, partners.Length).Where(a => partners[a] == GraphMapping.Unmapped))
        {
            waiting.Set(a, Priority(a));
        }

        var rank = firstRank;
        while (!waiting.IsEmpty && free.Count > 0 && (edgesSeen < EdgesBeforeGivingUp || !meter.IsSpent))
        {
            var a = waiting.Take();
            Pair(a, ChoosePartner(a, rank));
            rank = 0;
        }

        return partners;
    }

    private int ChoosePartner(int a, int rank)
    {
        double Fit(int x) =>
            Likeness(query.Sizes[a], known.Sizes[x])
            * Likeness(queryStrengths[a], knownStrengths[x])
            * Likeness(commonTies[x], queryTies[a] + knownTies[x] - commonTies[x]); // Those in common, over those of either.

        CountCommonTies(a);
        var candidates = free.Take(StrongestTried).Concat(tiedAlike);
        var partner = rank == 0 ? candidates.MaxBy(Fit) : candidates.OrderByDescending(Fit).Take(rank + 1).Last();
        tiedAlike.ForEach(x => commonTies[x] = 0);
        tiedAlike.Clear();
        return partner;
    }

    /// <summary>A free partner has a tie in common with a vertex if it lies next to a neighbour's partner.</summary>
    private void CountCommonTies(int a)
    {
        foreach (var (b, students) in query.Edges[a])
        {
            if (partners[b] == GraphMapping.Unmapped)
            {
                continue;
            }

            edgesSeen += known.Edges[partners[b]].Length;
            foreach (var (x, knownStudents) in known.Edges[partners[b]])
            {
                if (isTaken[x])
                {
                    continue;
                }

                if (commonTies[x] == 0)
                {
                    tiedAlike.Add(x);
                }

                commonTies[x] += Math.Min(students, knownStudents);
            }
        }
    }

    /// <summary>Its ties, and a fraction that grows with its strength and so decides among equals.</summary>
    private double Priority(int a) => queryTies[a] + 1 - (1.0 / (2 + queryStrengths[a]));

    private void Pair(int a, int x)
    {
        partners[a] = x;
        free.Remove(x);
        isTaken[x] = true;
        foreach (var (y, students) in known.Edges[x])
        {
            knownTies[y] += students;
        }

        foreach (var (b, students) in query.Edges[a])
        {
            queryTies[b] += students;
            if (waiting.Contains(b))
            {
                waiting.Set(b, Priority(b));
            }
        }
    }
}
