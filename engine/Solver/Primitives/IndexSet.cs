namespace Timetabling.Solver.Primitives;

/// <summary>A set of the numbers below a bound, with constant-time adding, removing and random choice. It starts full.</summary>
internal sealed class IndexSet(int bound)
{
    // The first Count items are the members, and items[places[n]] == n for each member n.
    private readonly int[] items = [.. Enumerable.Range(0, bound)];
    private readonly int[] places = [.. Enumerable.Range(0, bound)];

    public int Count { get; private set; } = bound;

    public ReadOnlySpan<int> Members => items.AsSpan(0, Count);

    public int Pick(ref Rng rng) => items.At(rng.Below(Count));

    public void Add(int absent)
    {
        places[absent] = Count;
        items[Count++] = absent;
    }

    public void Remove(int member)
    {
        var last = items[--Count];
        items[places[member]] = last;
        places[last] = places[member];
    }
}
