using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>
/// For each event and period, how many of the event's neighbours it would overlap if it started there, and which when it
/// is just one. A period outside the event's domain counts as two more, so that one read rules out a move and a swap alike.
/// </summary>
internal readonly struct ClashTable
{
    /// <summary>How many events' counts are sifted at once.</summary>
    public const int RunLength = 64;

    private const int CountBits = 16;
    private const uint OutsideDomain = 2;

    // A count is 0 or 1 when none of these bits is set.
    private const uint MoreThanOne = 0xFFFE;

    private readonly ConflictGraph graph;

    // Null if every event is one period long.
    private readonly int[]? lengths;

    // The low half of a cell counts the neighbours; the high half is the sum of their numbers, which wraps around.
    private readonly Grid<uint> cells;

    public ClashTable(CourseData data)
    {
        graph = data.Graph;
        lengths = data.HasLongEvents ? data.Lengths : null;
        var columns = Bits.Words(data.Events) * RunLength;
        cells = new Grid<uint>(data.Periods, columns);
        for (var period = 0; period < data.Periods; period++)
        {
            for (var e = 0; e < columns; e++)
            {
                cells[period, e] = e < data.Events && data.Allows(e, period) ? 0 : OutsideDomain;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Count(int e, int period) => (ushort)cells[period, e];

    /// <summary>The neighbour that an event would overlap, where the count is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Only(int e, int period) => (int)(cells[period, e] >> CountBits);

    /// <summary>The one event in a period that clashes with an event or, if none does, whichever is in a given room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Rival(Grid<int> occupants, int e, int period, int room)
    {
        // All ones or all zeros, to choose without a branch.
        var clashing = -(int)Bits.Of(Count(e, period) == 1);
        return (Only(e, period) & clashing) | (occupants[period, room] & ~clashing);
    }

    /// <summary>For a run of events that starts at a multiple of its length, a bit for each whose count is 0 or 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong WithOneClashAtMost(int first, int period)
    {
        ulong found = 0;
        for (var i = 0; i < RunLength; i += Vector128<uint>.Count)
        {
            var many = Vector128.LoadUnsafe(ref cells[period, first + i]) & Vector128.Create(MoreThanOne);
            found |= (ulong)Vector128.Equals(many, Vector128<uint>.Zero).ExtractMostSignificantBits() << i;
        }

        return found;
    }

    public void Add(int e, int period) => Spread(e, period, Mark(e));

    public void Remove(int e, int period) => Spread(e, period, 0 - Mark(e));

    /// <summary>What an event adds to a neighbour's cell.</summary>
    private static uint Mark(int e) => ((uint)e << CountBits) + 1;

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
