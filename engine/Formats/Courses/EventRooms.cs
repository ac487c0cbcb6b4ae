using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>How many rooms each event needs, and which it may have.</summary>
internal sealed class EventRooms
{
    public static readonly Column RoomList = Column.Optional("rooms", "room allowed_rooms venues building_and_room");
    public static readonly Column Needed = Column.Optional("rooms_needed", "number_of_rooms room_count");

    private readonly IdIndex ids;
    private readonly bool areFromEvents;

    /// <param name="listed">Null if there is no rooms table, so that the rooms are those that the events name.</param>
    public EventRooms(ImmutableArray<Room>? listed, IEnumerable<Row> events)
    {
        areFromEvents = listed is null;
        ids = new IdIndex("room", (listed ?? []).Select(room => room.Id));
        foreach (var row in areFromEvents ? events : [])
        {
            foreach (var id in row.Ids(RoomList).Where(id => !CellText.IsPlaceholder(id) && !MeansNoRoom(id)))
            {
                if ((ids.Find(id, row, RoomList) ?? ids.Add(id)) >= Limits.Rooms)
                {
                    throw row.Error(OverLimit.Of(Limits.Rooms, "rooms"));
                }
            }
        }

        All = listed ?? [.. ids.Ids.Select(id => new Room(id, 0))];
    }

    public ImmutableArray<Room> All { get; }

    /// <summary>An export that has a room's number in one column has its building in another.</summary>
    public static void JoinBuilding(Header header)
    {
        var building = header.Spare.FindAll(at => Columns.Building.Headers.Contains(header.Keys[at]));
        if (header.Found(RoomList) is { } room && header.Keys[room] == "room" && building is [var only])
        {
            header.Sources[RoomList] = Source.Joining(only, room);
            header.Note($"the room is read as {header.NameOf(RoomList)}.");
        }
    }

    /// <summary>Rooms that no table describes have whatever is asked of them.</summary>
    public CourseProblem WithSeats(CourseProblem problem)
    {
        if (!areFromEvents)
        {
            return problem;
        }

        var seats = problem.Events.Select(held => held.Size).Append((int)problem.People).Max();
        ImmutableArray<string> features = [.. problem.Events.SelectMany(held => held.Features).Distinct()];
        return problem with { Rooms = [.. All.Select(room => room with { Seats = seats, Features = features })] };
    }

    /// <summary>No allowed rooms means any.</summary>
    public (int Needed, ImmutableArray<int> Allowed) Of(Row row)
    {
        var given = row.Whole(Needed, 0, Limits.RoomsOfAnEvent);
        var text = row.Text(RoomList);
        var isListed = ids.Find(text) is not null;
        if (given == 0 || (!isListed && MeansNoRoom(text)))
        {
            TellOfNoRoom(row, given);
            return (0, []);
        }

        if (text == "" || (!isListed && CellText.IsPlaceholder(text)))
        {
            if (text != "")
            {
                row.Note(RoomList, "placeholders", $"{Phrases.Quote(text)} is read as {(areFromEvents ? "no" : "any")} room.");
            }

            return (given ?? (areFromEvents ? 0 : 1), []);
        }

        // A rooms table that could not be read has its own fault.
        var allowed = All.IsEmpty ? [] : ids.AllKnown(row, RoomList);
        if (given > allowed.Length && !allowed.IsEmpty)
        {
            row.Fault(Needed, $"is more than the {Phrases.Count(allowed.Length, "room")} named. Name more, with ; between them.");
        }
        else if (MeansNoRoom(text))
        {
            row.Note(
                RoomList,
                "made-up rooms",
                $"{Phrases.Quote(text)} is a room like any other, and holds one event at a time. "
                    + "For no room, set rooms_needed to 0."
            );
        }

        return (given ?? 1, allowed);
    }

    private static bool MeansNoRoom(string text) =>
        Names.Key(text) is "online" or "remote" or "virtual" or "noroom" or "offcampus" or "offcamp";

    private static void TellOfNoRoom(Row row, int? given)
    {
        var text = row.Text(RoomList);
        if (given > 0)
        {
            row.Fault(RoomList, "is no room, but rooms_needed says that it has one. Correct one of them.");
        }
        else if (given is null)
        {
            row.Note(RoomList, "no room", $"{Phrases.Quote(text)} is read as no room.");
        }
        else if (!MeansNoRoom(text) && !CellText.IsPlaceholder(text))
        {
            row.Warn(RoomList, "unneeded", "it is not read, since rooms_needed is 0. Clear one of the cells.");
        }
    }
}
