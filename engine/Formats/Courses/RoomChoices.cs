using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>The table that lists an event's rooms, whatever their seats, each with what the event pays for it.</summary>
internal static class RoomChoices
{
    private static readonly Column Event = Column.Required("event", "events event_id");
    private static readonly Column Room = Column.Required("room", "rooms venue");

    public static Schema Schema { get; } = new("room_choices", "roomchoices", Event, Room, Columns.Penalty);

    /// <summary>A file of that name with other columns is the user's own, and is reported as not read.</summary>
    public static Table? Find(Book book) =>
        book.Peek(Schema).TrueForAll(header => header.IsComplete) ? book.Optional(Schema) : null;

    public static CourseProblem AddTo(CourseProblem problem, Table? table, IdIndex events)
    {
        var rooms = new IdIndex("room", problem.Rooms.Select(room => room.Id));
        var listed = new Dictionary<int, SortedDictionary<int, int>>();
        long count = 0;
        foreach (var row in table?.Distinct(Limits.Rules).Where(row => row.Require(Event) & row.Require(Room)) ?? [])
        {
            var penalty = row.Whole(Columns.Penalty, 0, Limits.Weight) ?? 0;
            var named = rooms.AllKnown(row, Room);
            foreach (var e in events.Named(row, Event, "so it is given no rooms"))
            {
                count += named.Length;
                if (count > Limits.TableRows)
                {
                    throw row.Error(OverLimit.Of(Limits.TableRows, "choices of a room"));
                }

                if (problem.CourseEvents[e].RoomsNeeded == 0)
                {
                    row.Warn(Event, "unneeded", $"{problem.Events[e].Id} needs no room, so the row is not applied to it.");
                    continue;
                }

                listed.TryAdd(e, []);
                if (named.Any(room => !listed[e].TryAdd(room, penalty) && listed[e][room] != penalty))
                {
                    row.Fault(Room, $"is already listed for {problem.Events[e].Id}, with another penalty. Keep one row.");
                }
            }
        }

        CourseEvent WithRooms(CourseEvent held, int e) =>
            listed.TryGetValue(e, out var own)
                ? held with { ListedRooms = [.. own.Select(room => new Allowed(room.Key, room.Value))] }
                : held;

        return problem with { CourseEvents = [.. problem.CourseEvents.Select(WithRooms)] };
    }

    /// <summary>A row for each event and each of its penalties.</summary>
    public static OutputTable Written(CourseProblem problem) =>
        new(
            Schema.Name,
            [Event.Name, Room.Name, Columns.Penalty.Name],
            from held in problem.CourseEvents
            from rooms in held.ListedRooms.GroupBy(room => room.Penalty, room => problem.Rooms[room.Position].Id)
            select new object?[] { held.Id, string.Join("; ", rooms), rooms.Key }
        );
}
