using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Tables;

internal static class RoomTable
{
    public static readonly Schema Schema = new("rooms", "room venues venue locations halls examrooms classrooms", RoomId, Seats, ExamSeats, Building, Features, Penalty);

    public static ImmutableArray<Room> Read(Table? table, bool forExams)
    {
        var rooms = new OrderedDictionary<string, (Room Room, int Row)>();
        foreach (var row in table is not null && table.HasAny(forExams ? [Seats, ExamSeats] : [Seats]) ? table.Distinct(Limits.Rooms) : [])
        {
            var column = forExams && (!row.IsBlank(ExamSeats) || !table!.Has(Seats)) ? ExamSeats : Seats;
            var id = row.Id(RoomId);
            var room = new Room(id ?? "", (row.Require(column) ? row.Whole(column, 0, Limits.Students) : null) ?? 0)
            {
                Building = row.Text(Building),
                Features = row.Words(Features),
                Penalty = row.Whole(Penalty, 0, Limits.Weight) ?? 0,
            };
            if (id is not null && !rooms.TryAdd(id, (room, row.Number)))
            {
                row.Fault(RoomId, $"is also in row {rooms[id].Row}, with other details. Keep one row, or give each room its own id.");
            }
        }

        return [.. rooms.Values.Select(entry => entry.Room)];
    }
}
