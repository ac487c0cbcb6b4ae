namespace Timetabling.Reports;

/// <summary>Keeps a search's improvements, in bounded space. Safe on any thread.</summary>
internal sealed class ProgressRecorder
{
    /// <summary>About as many steps as a chart can show apart. Beyond it, points are dropped where they lie closest.</summary>
    internal const int MostKept = 400;

    private readonly Lock gate = new();
    private readonly List<ProgressPoint> improvements = [];
    private double latest;

    /// <summary>In order of time. The last is the best standing, at the latest time that any was recorded.</summary>
    public ImmutableArray<ProgressPoint> Points
    {
        get
        {
            lock (gate)
            {
                return improvements is [.., var best] && best.Seconds < latest
                    ? [.. improvements, best with { Seconds = latest }]
                    : [.. improvements];
            }
        }
    }

    /// <summary>Takes any island's standing. One that is no better than the best so far only moves the time on.</summary>
    public void Record(TimeSpan elapsed, int unplaced, long cost)
    {
        lock (gate)
        {
            // Threads read the clock before they queue here, so their times may arrive out of order.
            latest = Math.Max(latest, elapsed.TotalSeconds);
            if (improvements is [.., var best] && (unplaced, cost).CompareTo((best.Unplaced, best.Cost)) >= 0)
            {
                return;
            }

            improvements.Add(new ProgressPoint(latest, unplaced, cost));
            if (improvements.Count > MostKept)
            {
                improvements.RemoveAt(MostCrowded());
            }
        }
    }

    /// <summary>The inner point whose loss leaves the shortest gap in time.</summary>
    private int MostCrowded() =>
        Enumerable.Range(1, improvements.Count - 2).MinBy(i => improvements[i + 1].Seconds - improvements[i - 1].Seconds);
}
