using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>A problem's clashes, laid out for speed. Its size grows with the edges, not with the square of the events.</summary>
internal sealed class ConflictGraph
{
    // A bitset is faster to merge than a list, but a sparse one wastes memory and time on its empty words.
    private const int MostWordsForEachEdge = 4;

    private readonly Edge[][] edges;

    // An event's neighbours as a bitset, kept only where that is within a few times the size of its list.
    private readonly ulong[]?[] rows;

    public ConflictGraph(Clashes clashes, int events)
    {
        edges = [.. Enumerable.Range(0, events).Select(e => ImmutableCollectionsMarshal.AsArray(clashes[e])!)];
        var words = Bits.Words(events);
        rows = Array.ConvertAll(edges, list => words <= MostWordsForEachEdge * list.Length ? ToSet(list, events) : null);
    }

    /// <summary>An event's edges, in order of neighbour. The array is shared: never write to it.</summary>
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

        // A shift of a 64-bit word uses only the low six bits of its count, which are the place within the word.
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
