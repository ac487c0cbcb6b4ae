namespace Timetabling.Solver.Improvement;

/// <summary>A temperature or a water level that falls from a first value to a last, between two points of a run.</summary>
internal sealed record Schedule(double Began, double Ends, double First, double Last)
{
    /// <summary>For annealing, which sets its own pace: how far it has come from the first value (0) to the last (1).</summary>
    public double Reached { get; init; }

    /// <summary>What that pace goes by, as <see cref="AdaptiveCooling"/> explains; null until it has been measured.</summary>
    public double? Mobility { get; init; }

    /// <summary>How far through the schedule a point in the run is, both from 0 to 1.</summary>
    internal double ProgressAt(double position) => Began >= Ends ? 1 : Math.Clamp((position - Began) / (Ends - Began), 0, 1);

    /// <summary>The value at some progress, if it falls by a constant factor as a temperature does.</summary>
    internal double Geometric(double progress) => First * Math.Pow(Last / First, progress);

    /// <summary>The value at some progress, if it falls by a constant amount as the water does.</summary>
    internal double Linear(double progress) => First + ((Last - First) * progress);
}
