namespace Timetabling.Model;

/// <summary>When a placed event is held.</summary>
/// <param name="Extent">For telling whether it overlaps or precedes another.</param>
/// <param name="Day">The <see cref="Period.Day"/> of its first period.</param>
/// <param name="Start">The time of day at which its first period starts.</param>
internal readonly record struct EventTime(Extent Extent, int Day, TimeOnly Start);
