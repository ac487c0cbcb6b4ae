using System.ComponentModel.DataAnnotations;

namespace Timetabling.Hosting.Workers;

/// <summary>
/// The Worker section of the configuration: how much a process computes at once, and how often it looks for work.
/// </summary>
internal sealed class WorkerSettings
{
    /// <summary>In a container, the runtime counts the CPU limit, rounded up.</summary>
    [Range(1, 1024)]
    public int Cores { get; set; } = Environment.ProcessorCount;

    /// <summary>How long to wait for an event before looking for work anyway.</summary>
    [Range(0.01, 5)]
    public double PollSeconds { get; set; } = 2;

    public TimeSpan Poll() => TimeSpan.FromSeconds(PollSeconds);
}
