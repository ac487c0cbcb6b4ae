using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Fuzzy;

namespace Timetabling.Formats.Courses;

/// <summary>The minutes between buildings. A room that has no building stands for itself.</summary>
internal static class TravelTable
{
    private static readonly Column From = Column.Required("from", "from_building building building_1");
    private static readonly Column To = Column.Required("to", "to_building other building_2");
    private static readonly Column Usual = Column.Required("minutes", "mins travel_time time walk");
    private static readonly Column Fastest = Column.Optional("fastest", "min_minutes fastest_minutes");

    public static Schema Schema { get; } = new("travel", "traveltimes distances journeys", From, To, Usual, Fastest);

    /// <summary>Unless a row says otherwise, hurrying saves a quarter of the time.</summary>
    public static int UsualFastest(int minutes) => minutes * 3 / 4;

    public static ImmutableArray<Journey> Read(Table? table, ImmutableArray<Room> rooms)
    {
        var buildings = new IdIndex("building", rooms.Select(room => room.Site).Distinct());
        var journeys = new OrderedDictionary<(int, int), Journey>();
        foreach (var row in table?.Distinct(Limits.Rules) ?? [])
        {
            var usual = row.Whole(Usual, 0, (int)TimeSpan.MinutesPerDay) ?? 0;
            var fastest = row.Whole(Fastest, 0, usual) ?? UsualFastest(usual);
            var ends = new[] { From, To }
                .Select(end => row.Require(end) ? buildings.Named(row, end, "so the row is left out") : [])
                .ToList();
            foreach (var (from, to) in ends[0].SelectMany(_ => ends[1], (a, b) => (Math.Min(a, b), Math.Max(a, b))))
            {
                var journey = new Journey(buildings.Ids[from], buildings.Ids[to], fastest, usual);
                if (!journeys.TryAdd((from, to), journey) && journeys[(from, to)] != journey)
                {
                    row.Fault(
                        "these buildings are already listed, with other minutes. "
                            + "A journey takes as long either way: keep one row."
                    );
                }
            }
        }

        return [.. journeys.Values];
    }
}
