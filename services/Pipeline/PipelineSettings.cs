using System.ComponentModel.DataAnnotations;

namespace Timetabling.Pipeline;

internal sealed class PipelineSettings
{
    /// <summary>How long a worker may be silent before its slice is given to another.</summary>
    [Range(0.1, 600)]
    public double LeaseSeconds { get; set; } = 10;

    /// <summary>How many times a slice may fail, or lose its worker, before its run fails.</summary>
    [Range(1, 100)]
    public int Tries { get; set; } = 5;

    /// <summary>For a run that does not say; by default 4, or one for each core under `timetable serve`.</summary>
    [Range(0, 1024)]
    public int Islands { get; set; }

    public TimeSpan Lease() => TimeSpan.FromSeconds(LeaseSeconds);

    /// <summary>Also how often a worker learns of a cancellation, and how long a slice waits to be tried again.</summary>
    public TimeSpan Heartbeat() => TimeSpan.FromSeconds(Math.Min(1, LeaseSeconds / 4));
}
