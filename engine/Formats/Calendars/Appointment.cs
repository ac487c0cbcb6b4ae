namespace Timetabling.Formats.Calendars;

/// <summary>One entry of a calendar: an exam, or a class with its weekly repeats.</summary>
/// <param name="Event">The id of the exam or course event.</param>
/// <param name="Start">In local time.</param>
internal sealed record Appointment(string Event, string Summary, DateTime Start, int Minutes, string Location)
{
    /// <summary>The later dates on which it is held again, in order.</summary>
    public ImmutableArray<DateOnly> Repeats { get; init; } = [];

    public string Description { get; init; } = "";

    public DateTime End => Start.AddMinutes(Minutes);

    public DateTime LastStart => Repeats is [.., var last] ? last.ToDateTime(TimeOnly.FromDateTime(Start)) : Start;
}
