using System.ComponentModel.DataAnnotations;

namespace Timetabling.Pipeline;

/// <summary>The Pipeline section of the configuration: leases, tries and islands.</summary>
internal sealed class PipelineSettings
{
    /// <summary>A worker learns of a cancellation when it renews, so it does that at least this often.</summary>
    private const double LongestHeartbeatSeconds = 1;

    /// <summary>So that a lease outlasts a few renewals that are lost or late.</summary>
    private const int HeartbeatsInALease = 4;

    /// <summary>How long a worker may be silent before its slice is given to another.</summary>
    [Range(0.1, 600)]
    public double LeaseSeconds { get; set; } = 10;

    /// <summary>How many times a slice may fail, or lose its worker, before its run fails.</summary>
    [Range(1, 100)]
    public int Tries { get; set; } = 5;

    /// <summary>For a run that does not say. 0 is unset, and becomes 4, or one for each core under `timetable serve`.</summary>
    [Range(0, 1024)]
    public int Islands { get; set; }

    public TimeSpan Lease() => TimeSpan.FromSeconds(LeaseSeconds);

    /// <summary>How often a lease is renewed, and the least that a slice waits to be tried again.</summary>
    public TimeSpan Heartbeat() => TimeSpan.FromSeconds(Math.Min(LongestHeartbeatSeconds, LeaseSeconds / HeartbeatsInALease));
}
