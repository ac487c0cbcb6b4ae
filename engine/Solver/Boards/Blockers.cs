using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>The events that stand in another's way, and how unwelcome it would be to remove them.</summary>
internal sealed class Blockers(int[] weights)
{
    public List<int> Events { get; } = [];

    public long Weight { get; private set; }

    /// <summary>How many of the events, from the first, are in the way whatever their rooms.</summary>
    public int PeriodBlockerCount { get; set; }

    public int WeightOf(int e) => weights.At(e);

    public bool Contains(int e) => Events.Contains(e);

    public void Add(int e)
    {
        if (!Contains(e))
        {
            Events.Add(e);
            Weight += weights.At(e);
        }
    }

    /// <summary>Counts the weight of events that were added straight to the list.</summary>
    public void WeighFrom(int index)
    {
        for (; index < Events.Count; index++)
        {
            Weight += weights.At(Events[index]);
        }
    }

    public void Clear()
    {
        Events.Clear();
        Weight = 0;
    }
}
