using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>
/// For each event and period, how many of the event's neighbours it would overlap if it started there, and which when it
/// is just one. A period outside the event's domain counts as two more, so that one read rules out a move and a swap alike.
/// </summary>
internal readonly struct ClashTable
{
    private readonly ConflictGraph graph;
    private readonly int[]? lengths;

    // The low half of a cell counts the neighbours; the high half is the sum of their numbers, which wraps around.
    private readonly Grid<uint> cells;

    public ClashTable(Blueprint blueprint)
    {
        (graph, lengths) = (blueprint.Graph, blueprint.HasLongEvents ? blueprint.Lengths : null);
        cells = new Grid<uint>(blueprint.Periods, blueprint.Events);
        for (var period = 0; period < blueprint.Periods; period++)
        {
            for (var e = 0; e < blueprint.Events; e++)
            {
                cells[period, e] = blueprint.Allows(e, period) ? 0u : 2u;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Count(int e, int period) => (ushort)cells[period, e];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Only(int e, int period) => (int)(cells[period, e] >> 16);

    public void Add(int e, int period) => Spread(e, period, Mark(e));

    public void Remove(int e, int period) => Spread(e, period, 0 - Mark(e));

    private static uint Mark(int e) => ((uint)e << 16) + 1;

    private void Spread(int e, int period, uint amount)
    {
        var row = cells;
        if (lengths is null)
        {
            foreach (var edge in graph[e])
            {
                row[period, edge.Event] += amount;
            }

            return;
        }

        foreach (var edge in graph[e])
        {
            for (var start = Math.Max(0, period - lengths.At(edge.Event) + 1); start < period + lengths.At(e); start++)
            {
                row[start, edge.Event] += amount;
            }
        }
    }
}
