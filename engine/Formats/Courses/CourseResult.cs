using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using static Timetabling.Formats.Courses.CourseColumns;

namespace Timetabling.Formats.Courses;

/// <summary>Reads a course timetable: a row for each event, which may be repeated for each of its people.</summary>
internal static class CourseResult
{
    private static readonly Column Weekday = Columns.Optionally(Day);
    private static readonly Column At = Columns.Optionally(Columns.Start);
    private static readonly Column Room = Column.Optional("room", "room_id room_code venue location");
    private static readonly Column Teachers = Column.Optional("teachers", "teacher lecturers instructors staff");

    public static Schema Schema { get; } =
        new("result", "results timetable", EventId, Weekday, At, Room, Teachers)
        {
            IsEssential = true,
            ReportsUnknownColumns = false,
        };

    /// <param name="isOutOfDate">
    /// Whether the problem may have lost periods, rooms and teachers since, so that naming one is no fault.
    /// </param>
    public static Timetable Read(CourseProblem problem, Book book, bool isOutOfDate)
    {
        var table = book.Only(Schema);
        var (events, rooms) = (
            new IdIndex("event", problem.Events.Select(e => e.Id)),
            new IdIndex("room", problem.Rooms.Select(room => room.Id))
        );
        var teachers = new IdIndex("teacher", problem.Teachers.Select(teacher => teacher.Id));
        var periods = problem
            .Periods.Index()
            .ToDictionary(period => (period.Item.Day, period.Item.Start), period => period.Index);
        var placements = new Placement?[problem.Events.Length];
        foreach (var row in table is not null && table.HasAny(Weekday) & table.HasAny(At) ? table.Stream() : [])
        {
            if (
                !row.Require(EventId)
                || events.Named(row, EventId, "so the row is left out") is not [var e]
                || (row.IsBlank(Weekday) && row.IsBlank(At))
                || (row.Require(Weekday) ? ReadDay(row, Weekday) : null, row.Require(At) ? row.Time(At) : null)
                    is not
                    ({ } day, { } start)
                || (
                    periods.TryGetValue((day, start), out var known)
                        ? known
                        : row.Missing(At, $"on {Period.WeekdayName(day)} is not the start of a period", isOutOfDate)
                )
                    is not { } period
            )
            {
                continue;
            }

            var room =
                row.IsBlank(Room) || row.Id(Room) is not { } id
                    ? null
                    : rooms.Find(id, row, Room) ?? row.Missing(Room, "is not in the rooms table", isOutOfDate);
            var named = row.Ids(Teachers)
                .Select(name =>
                    teachers.Find(name, row, Teachers) ?? row.Missing(Teachers, "names someone who is not a teacher", isOutOfDate)
                );
            var placement = new Placement(period, room is null ? [] : [new Seating(room.Value, problem.Events[e].Size)])
            {
                Teachers =
                [
                    .. (row.IsBlank(Teachers) ? problem.CourseEvents[e].FixedTeachers : named.OfType<int>()).Distinct().Order(),
                ],
            };
            if ((placements[e] ??= placement) != placement)
            {
                row.Fault(
                    EventId,
                    $"is also {problem.NamePlace(placements[e])}. An event has one place: remove or correct a row."
                );
            }
        }

        book.Faults.Close();
        return new Timetable([.. placements]);
    }
}
