using Timetabling.Model;
using Timetabling.Solver.Ordering;

namespace Timetabling.Solver.Construction;

/// <summary>How hard construction tries. Each includes those before it.</summary>
internal enum Effort
{
    /// <summary>Keeps what the hard rules allow of the timetable that it starts from.</summary>
    Keep,

    /// <summary>Places the other events in turn.</summary>
    Sequential,

    /// <summary>Searches, within a bound, for room for any that are then left out.</summary>
    Repair,
}

/// <summary>How to build a first timetable.</summary>
internal sealed record ConstructRequest(OrderingRecipe Ordering, ulong Seed)
{
    /// <summary>A timetable to complete; by default the one being mended, if any.</summary>
    public Timetable? Start { get; init; }

    public Effort Effort { get; init; } = Effort.Repair;

    /// <summary>When it is up, the result is what has been placed so far.</summary>
    public TimeSpan? Time { get; init; }
}
