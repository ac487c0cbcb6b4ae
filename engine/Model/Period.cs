namespace Timetabling.Model;

/// <summary>A stretch of time in which events can be held.</summary>
/// <param name="Day">For exams the date's <see cref="DateOnly.DayNumber"/>; for courses the weekday, Monday being 0.</param>
public sealed record Period(int Day, TimeOnly Start, int Minutes)
{
    private const int MinutesInADay = 24 * 60;

    /// <summary>The start, in minutes from the beginning of day 0.</summary>
    public long From => ((long)Day * MinutesInADay) + (Start.Hour * 60) + Start.Minute;

    public bool EndsBefore(Period other) => From + Minutes <= other.From;

    public bool Overlaps(Period other) => !EndsBefore(other) && !other.EndsBefore(this);
}
