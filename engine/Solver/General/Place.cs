using Timetabling.Solver.General.Tables;

namespace Timetabling.Solver.General;

/// <summary>Where an event is on the general board.</summary>
/// <param name="Option">Its place in the event's <see cref="TimeList"/>; negative if it is unplaced.</param>
/// <param name="VenueCost">The venue's cost, as in a <see cref="VenueList"/>.</param>
/// <param name="Teachers">A bit for each of the event's possible teachers that it has.</param>
internal readonly record struct Place(int Option, Venue Venue, long VenueCost, ulong Teachers)
{
    public static Place Nowhere { get; } = new(Option: -1, Venue.None, VenueCost: 0, Teachers: 0);

    public bool IsSomewhere => Option >= 0;
}
