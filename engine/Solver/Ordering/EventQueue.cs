using System.Numerics;

namespace Timetabling.Solver.Ordering;

/// <summary>Events waiting to be placed: the heaviest first and, among equals, the lowest number. Weights may change.</summary>
internal sealed class EventQueue
{
    private const double Absent = double.NegativeInfinity;

    // A tournament tree: event e's weight is at leaves + e, and every other node n holds the greater of its children, 2n and
    // 2n + 1. So the root, node 1, holds the heaviest.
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
            var sibling = node ^ 1;
            if (node > 1 && tree[sibling] > weight)
            {
                weight = tree[sibling];
            }
        }
    }

    /// <summary>Removes the heaviest event, and returns it.</summary>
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
