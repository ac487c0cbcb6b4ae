namespace Timetabling.Solver.Improvement;

/// <summary>An annealing schedule: geometric, from hot at the point in the run where it began to cold at the run's end.</summary>
public sealed record Cooling(double Began, double Hot, double Cold)
{
    /// <summary>How far through the schedule a point in the run is, both from 0 to 1.</summary>
    internal double ProgressAt(double runProgress) => Began >= 1 ? 1 : Math.Clamp((runProgress - Began) / (1 - Began), 0, 1);

    internal double TemperatureAt(double progress) => Hot * Math.Pow(Cold / Hot, progress);
}
