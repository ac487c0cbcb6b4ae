using System.Runtime.CompilerServices;
using Timetabling.Model;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>An event that shares <paramref name="Students"/> students with another.</summary>
internal readonly record struct Edge(int Event, int Students);

/// <summary>Which events share students. Its size grows with the edges, not with the square of the events.</summary>
internal sealed class ConflictGraph
{
    private readonly Edge[][] edges;

    // An event's neighbours as a bitset, kept only where that is within a few times the size of its list.
    private readonly ulong[]?[] rows;

    public ConflictGraph(Problem problem)
    {
        var events = problem.Events;
        var byStudent = problem.EventsByStudent();
        var shared = new int[events.Length];
        var touched = new List<int>();
        edges = new Edge[events.Length][];
        for (var e = 0; e < events.Length; e++)
        {
            foreach (var student in events[e].Students)
            {
                foreach (var other in byStudent[student])
                {
                    if (other != e && shared[other]++ == 0)
                    {
                        touched.Add(other);
                    }
                }
            }

            touched.Sort();
            edges[e] = [.. touched.Select(other => new Edge(other, shared[other]))];
            touched.ForEach(other => shared[other] = 0);
            touched.Clear();
        }

        rows = Array.ConvertAll(edges, list => Bits.Words(events.Length) <= 4 * list.Length ? ToSet(list, events.Length) : null);
    }

    /// <summary>An event's edges, in order of neighbour.</summary>
    public Edge[] this[int e] => edges.At(e);

    /// <summary>Adds an event's neighbours to a set made by <see cref="Bits.NewSet"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddNeighbours(int e, ulong[] set)
    {
        if (rows.At(e) is { } row)
        {
            Vectors.Or(set, row, set);
            return;
        }

        foreach (var edge in edges.At(e))
        {
            set.At(edge.Event >> 6) |= 1UL << edge.Event;
        }
    }

    /// <summary>Adds to a list the neighbours of an event that are in a set.</summary>
    public void ListNeighbours(int e, ReadOnlySpan<ulong> among, List<int> found)
    {
        if (rows.At(e) is { } row)
        {
            foreach (var neighbour in Bits.InBoth(row, among))
            {
                found.Add(neighbour);
            }

            return;
        }

        foreach (var edge in edges.At(e))
        {
            if (((among[edge.Event >> 6] >> edge.Event) & 1) != 0)
            {
                found.Add(edge.Event);
            }
        }
    }

    private static ulong[] ToSet(Edge[] list, int events)
    {
        var set = Bits.NewSet(events);
        foreach (var edge in list)
        {
            set[edge.Event >> 6] |= 1UL << edge.Event;
        }

        return set;
    }
}
