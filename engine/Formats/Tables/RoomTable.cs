using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Tables;

/// <summary>The rooms table, and the room column of a timetable, for exams and for courses.</summary>
internal static class RoomTable
{
    private const string OtherNames = "room venues venue locations halls examrooms classrooms";

    private static readonly Column Reserved = Column.Optional("reserved");

    public static Schema ForExams { get; } =
        new("rooms", OtherNames, RoomId, Seats, ExamSeats, Building, Features, Penalty, Reserved)
        {
            Lists = [Features],
            Harmless = ["floor"],
        };

    public static Schema ForCourses { get; } =
        new("rooms", OtherNames, RoomId, Seats, Building, Features, Penalty)
        {
            Lists = [Features],
            Harmless = ["floor", .. ExamSeats.Headers],
        };

    /// <summary>Warns of a timetable that cannot give the rooms that its problem needs.</summary>
    public static void ExpectRoomsIn(Table result, Problem problem)
    {
        if (!problem.Rooms.IsEmpty && !result.Has(ResultRoom))
        {
            result.Faults.Warn(
                $"{result.Place}: there is no room column, so no {problem.EventNoun} has a room. Add one, or head yours room."
            );
        }
    }

    /// <summary>The room that a row of a timetable names, if any.</summary>
    public static int? RoomOf(Row result, IdIndex rooms, bool isOutOfDate, Column column) =>
        result.IsBlank(column) || result.Id(column) is not { } id
            ? null
            : rooms.Find(id, result, column) ?? result.Missing(column, "is not in the rooms table", isOutOfDate);

    public static ImmutableArray<Room> Read(Table? table)
    {
        var ids = new IdIndex("room");
        var hasSeats = table is not null && table.HasAny([.. table.Headers[0].Schema.Columns.Intersect([Seats, ExamSeats])]);
        var rows = ids.Define(hasSeats ? table : null, RoomId, Limits.Rooms);
        return
        [
            .. rows.Select(
                (row, room) =>
                {
                    var seats = !row.IsBlank(ExamSeats) || !row.Has(Seats) ? ExamSeats : Seats;
                    return new Room(ids.Ids[room], (row.Require(seats) ? row.Whole(seats, 0, Limits.Students) : null) ?? 0)
                    {
                        Building = row.Text(Building),
                        Features = row.Words(Features),
                        Penalty = row.Whole(Penalty, 0, Limits.Weight) ?? 0,
                        IsReserved = row.ReadOrWarn(Reserved, CellText.YesOrNo, "Write yes or no.") ?? false,
                    };
                }
            ),
        ];
    }

    public static OutputTable Written(ImmutableArray<Room> rooms) =>
        OutputTable.Of(
            "rooms",
            rooms,
            [
                ("room", room => room.Id),
                ("seats", room => Math.Min(room.Seats, Limits.Students)),
                ("building", room => room.Building),
            ],
            ("features", room => string.Join("; ", room.Features)),
            ("penalty", room => room.Penalty == 0 ? null : room.Penalty),
            (Reserved.Name, room => room.IsReserved ? "yes" : null)
        );
}
