namespace Timetabling.Model;

/// <summary>A timetable that people already rely on, and the price of departing from it.</summary>
/// <param name="ChangeCost">For each event put in another period. By default it outweighs any gain in soft cost.</param>
public sealed record Published(Timetable Timetable, int ChangeCost = Limits.Weight)
{
    /// <summary>Someone whom a faulty timetable lists twice in a section has it once, and so can leave it only once.</summary>
    public Timetable Timetable { get; init; } =
        Timetable with
        {
            Sectioning = [.. Timetable.Sectioning.Select(part => part with { Sections = [.. part.Sections.Distinct()] })],
        };

    /// <summary>For an event that keeps its period: once for other rooms, and once for each new teacher.</summary>
    internal int RoomChangeCost => (ChangeCost + 9) / 10;

    /// <summary>
    /// For each person and each published section, or exam room, that they leave. It disturbs one person, where a room moves a
    /// class.
    /// </summary>
    internal int PersonChangeCost => (ChangeCost + 99) / 100;
}
