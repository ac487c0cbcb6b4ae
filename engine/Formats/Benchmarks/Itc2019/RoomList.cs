using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Benchmarks.Itc2019;

/// <summary>A problem's rooms, with the journeys between them and the times at which each is unavailable.</summary>
internal sealed class RoomList(XmlCursor xml, int termWeeks)
{
    private readonly List<Closure> closures = [];

    // By the ids of the two rooms, the lesser first. A journey may name a room that is listed later.
    private readonly OrderedDictionary<(string, string), (int Minutes, int Line)> journeys = [];

    public Dictionary<string, int> Positions { get; } = [];

    public List<Room> Rooms { get; } = [];

    public IEnumerable<Journey> Journeys =>
        from journey in journeys
        where journey.Value.Minutes > 0
        select new Journey(journey.Key.Item1, journey.Key.Item2, journey.Value.Minutes, journey.Value.Minutes);

    public void Read()
    {
        foreach (var _ in xml.Children("room"))
        {
            ReadRoom();
        }

        foreach (var ((one, other), (_, line)) in journeys)
        {
            if (new[] { one, other }.FirstOrDefault(id => !Positions.ContainsKey(id)) is { } unknown)
            {
                throw xml.ErrorAt(line, $"{Phrases.Quote(unknown)} is not a room of this problem. Correct or remove it.");
            }
        }
    }

    /// <summary>One rule for each room that is unavailable in any of some times.</summary>
    public IEnumerable<UnavailableRoom> Unavailability(List<SlotTime> times)
    {
        foreach (var room in closures.GroupBy(closure => closure.Room))
        {
            var closedWeeks = ClosedWeeks(room.Select(closure => closure.Time));
            ImmutableArray<int> closed = [.. Enumerable.Range(0, times.Count).Where(time => IsClosed(closedWeeks, times[time]))];
            if (!closed.IsEmpty)
            {
                yield return new UnavailableRoom(room.Key, closed) { Source = room.First().Source };
            }
        }
    }

    /// <summary>For each day and slot, the weeks in which it is closed.</summary>
    private static ulong[,] ClosedWeeks(IEnumerable<SlotTime> closures)
    {
        var weeks = new ulong[Limits.DaysInAWeek, SlotTime.SlotsInADay];
        foreach (var time in closures)
        {
            for (var day = 0; day < Limits.DaysInAWeek; day++)
            {
                for (var slot = time.Start; time.IsOn(day) && slot < time.Start + time.Length; slot++)
                {
                    weeks[day, slot] |= time.Weeks.Bits;
                }
            }
        }

        return weeks;
    }

    private static bool IsClosed(ulong[,] closedWeeks, SlotTime time)
    {
        for (var day = time.FirstDay; day < Limits.DaysInAWeek; day++)
        {
            for (var slot = time.Start; time.IsOn(day) && slot < time.Start + time.Length; slot++)
            {
                if ((closedWeeks[day, slot] & time.Weeks.Bits) != 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    private void ReadRoom()
    {
        xml.HasOnly("id", "capacity");
        var id = xml.NewId(Positions, Limits.Rooms, "rooms");
        var source = xml.Source;
        Rooms.Add(new Room(id, xml.Number("capacity", 0, int.MaxValue)));
        foreach (var name in xml.Children("travel", "unavailable"))
        {
            if (name == "travel")
            {
                ReadJourney(id);
            }
            else
            {
                xml.HasOnly("days", "start", "length", "weeks");
                closures.Add(new Closure(Positions[id], SlotTime.Read(xml, termWeeks), source));
            }

            if (closures.Count + journeys.Count > Limits.Rules)
            {
                throw xml.Error(OverLimit.Of(Limits.Rules, "journeys and times at which rooms are unavailable"));
            }
        }
    }

    private void ReadJourney(string from)
    {
        xml.HasOnly("room", "value");
        var to = xml.Id("room");

        // No gap within a day is longer than the day, so a longer journey comes to the same.
        var minutes = Math.Min(xml.Number("value", 0, int.MaxValue), SlotTime.SlotsInADay) * SlotTime.SlotMinutes;
        if (to == from && minutes > 0)
        {
            throw xml.Error($"room {from} has a journey to itself. Remove it.");
        }

        var ends = string.CompareOrdinal(from, to) < 0 ? (from, to) : (to, from);
        if (!journeys.TryAdd(ends, (minutes, xml.Line)) && journeys[ends].Minutes != minutes)
        {
            throw xml.Error($"line {journeys[ends].Line} gives rooms {from} and {to} another travel time. Keep one.");
        }
    }

    private sealed record Closure(int Room, SlotTime Time, string Source);
}
