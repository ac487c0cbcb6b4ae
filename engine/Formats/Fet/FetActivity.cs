namespace Timetabling.Formats.Fet;

/// <summary>An active activity of a .fet file. Its teachers, sets, subject and tags are given by their positions.</summary>
/// <param name="Event">Its position among the problem's events.</param>
/// <param name="Length">In hours.</param>
/// <param name="Component">Which it is of the parts of a split activity, from 1.</param>
/// <param name="Students">Those that its <paramref name="Sets"/> come to, in ascending order.</param>
internal sealed record FetActivity(
    int Event,
    int Id,
    int Length,
    int Component,
    int Subject,
    ImmutableArray<int> Tags,
    ImmutableArray<int> Teachers,
    ImmutableArray<int> Sets,
    ImmutableArray<int> Students,
    int Seats
);
