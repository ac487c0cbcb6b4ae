namespace Timetabling.Model;

/// <summary>One weekly meeting of a course.</summary>
public sealed record CourseEvent : Event
{
    public bool Suits(Room room) => Size <= room.Seats && room.HasFeaturesFor(this);
}

/// <summary>What one student pays for each fault in their week.</summary>
/// <param name="LastPeriod">An event in a day's last period.</param>
/// <param name="Consecutive">Each event after the second in an unbroken run.</param>
/// <param name="SingleEventDay">A day with just one event.</param>
public sealed record CourseWeights(int LastPeriod = 1, int Consecutive = 1, int SingleEventDay = 1);

/// <summary>A week of teaching. Its periods do not overlap, and a room holds one event at a time.</summary>
public sealed record CourseProblem : Problem
{
    /// <summary>The most periods that a day may have.</summary>
    public const int MaxPeriodsInADay = 64;

    public required ImmutableArray<CourseEvent> CourseEvents { get; init; }

    public CourseWeights Weights { get; init; } = new();

    public override ImmutableArray<Event> Events => ImmutableArray<Event>.CastUp(CourseEvents);

    public override string EventNoun => "event";

    public override string DayName(int period) => ((DayOfWeek)((Periods[period].Day + 1) % 7)).ToString()[..3];

    public bool IsLastOfDay(int period) => period == Periods.Length - 1 || Periods[period + 1].Day != Periods[period].Day;
}
