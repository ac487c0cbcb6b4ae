using Timetabling.Contracts.Mapping;
using Timetabling.V1;

namespace Timetabling.Portal;

/// <summary>
/// The pins among a timetable's own rules. One made in the portal gives way when its event is moved. One that came with a
/// run binds until it is lifted.
/// </summary>
internal static class Pins
{
    private const string Source = "pinned in the portal";

    public static Rule At(Placement placement) =>
        new() { PinnedPeriod = new() { Event = placement.Event, Periods = { placement.Period } }, Source = Source };

    /// <summary>Whether a rule is a hard pin on an event's period.</summary>
    public static bool Holds(Rule rule, string e) => rule.PinnedEvent() == e;

    public static bool GivesWay(Rule rule, string e) => Holds(rule, e) && rule.Source == Source;

    /// <summary>Asks where an event could be moved to.</summary>
    public static SuggestPlacementsRequest PlacesFor(Timetable timetable, string e) =>
        new()
        {
            Name = timetable.Name,
            Event = e,
            IgnoredRules = { timetable.Rules.Index().Where(rule => GivesWay(rule.Item, e)).Select(rule => rule.Index) },
        };
}
