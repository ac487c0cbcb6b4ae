using System.Numerics;

namespace Timetabling.Solver.Ordering;

/// <summary>Events waiting to be placed: the heaviest first and, among equals, the lowest number. Weights may change.</summary>
internal sealed class EventQueue
{
    private const double Absent = double.NegativeInfinity;

    // A tournament: event e's weight is at leaves + e, and every other node holds the greater of its two children.
    private readonly double[] tree;
    private readonly int leaves;

    public EventQueue(int events)
    {
        leaves = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, events));
        tree = new double[2 * leaves];
        Array.Fill(tree, Absent);
    }

    public bool IsEmpty => tree[1] == Absent;

    public bool Contains(int e) => tree[leaves + e] != Absent;

    /// <summary>Adds an event, or changes its weight.</summary>
    public void Set(int e, double weight)
    {
        for (var node = leaves + e; node > 0 && tree[node] != weight; node >>= 1)
        {
            tree[node] = weight;
            weight = node > 1 && tree[node ^ 1] > weight ? tree[node ^ 1] : weight;
        }
    }

    public int Take()
    {
        var node = 1;
        while (node < leaves)
        {
            node = tree[2 * node] == tree[node] ? 2 * node : (2 * node) + 1;
        }

        Set(node - leaves, Absent);
        return node - leaves;
    }
}
