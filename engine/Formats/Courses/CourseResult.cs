using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using static Timetabling.Formats.Courses.CourseColumns;

namespace Timetabling.Formats.Courses;

/// <summary>Reads a course timetable: a row for each event, which may be repeated for each of its people.</summary>
internal sealed class CourseResult
{
    private static readonly Column Weekday = Columns.Optionally(Day);
    private static readonly Column At = Columns.Optionally(Columns.Start);
    private static readonly Column Room = Columns.ResultRoom;
    private static readonly Column Teachers = Column.Optional("teachers", "teacher lecturers instructors staff");

    private readonly CourseProblem problem;
    private readonly bool isOutOfDate;
    private readonly IdIndex events;
    private readonly IdIndex rooms;
    private readonly IdIndex teachers;
    private readonly Dictionary<(int Day, TimeOnly Start), int> periods;

    /// <param name="isOutOfDate">
    /// Whether the problem may have lost periods, rooms and teachers since, so that naming one is no fault.
    /// </param>
    public CourseResult(CourseProblem problem, bool isOutOfDate)
    {
        this.problem = problem;
        this.isOutOfDate = isOutOfDate;
        events = new IdIndex("event", problem.Events.Select(e => e.Id));
        rooms = new IdIndex("room", problem.Rooms.Select(room => room.Id));
        teachers = new IdIndex("teacher", problem.Teachers.Select(teacher => teacher.Id));
        periods = problem
            .Periods.Index()
            .ToDictionary(period => (period.Item.Weekday, period.Item.Start), period => period.Index);
    }

    public static Schema Schema { get; } =
        new("result", "results timetable", EventId, Weekday, At, Room, Teachers)
        {
            IsEssential = true,
            IsResult = true,
            Harmless = [.. Names.Keys("teacher student end course title kind size weeks note")],
        };

    public Timetable Read(Book book)
    {
        var placements = new Placement?[problem.Events.Length];
        if (book.Only(Schema) is { } table && table.HasAny(Weekday) & table.HasAny(At))
        {
            RoomTable.ExpectRoomsIn(table, problem);
            foreach (var row in table.Stream())
            {
                Place(row, placements);
            }
        }

        book.Close();
        return new Timetable([.. placements]);
    }

    private void Place(Row row, Placement?[] placements)
    {
        var named = row.Require(EventId) ? events.Named(row, EventId, "so it is left out") : [];
        if (named.Count == 0 || PeriodOf(row) is not { } period)
        {
            return;
        }

        var room = RoomTable.RoomOf(row, rooms, isOutOfDate);
        var chosen = TeachersOf(row);
        foreach (var e in named)
        {
            var placement = new Placement(period, room is null ? [] : [new Seating(room.Value, problem.Events[e].Size)])
            {
                Teachers = row.IsBlank(Teachers) ? [.. problem.CourseEvents[e].FixedTeachers.Order()] : chosen,
            };
            placements[e] ??= placement;
            if (placements[e] != placement)
            {
                row.Fault(
                    EventId,
                    $"is also {problem.NamePlace(placements[e])}. An event has one place: remove or correct a row."
                );
            }
        }
    }

    private int? PeriodOf(Row row)
    {
        if (row.IsBlank(Weekday) && row.IsBlank(At))
        {
            return null;
        }

        var day = row.Require(Weekday) ? ReadDay(row, Weekday) : null;
        var start = row.Require(At) ? row.Times(At)?.Start : null;
        if (day is null || start is null)
        {
            return null;
        }

        return periods.TryGetValue((day.Value, start.Value), out var period)
            ? period
            : row.Missing(At, $"on {Period.WeekdayName(day.Value)} is not the start of a period", isOutOfDate);
    }

    private ImmutableArray<int> TeachersOf(Row row)
    {
        int? Find(string name) =>
            teachers.Find(name, row, Teachers) ?? row.Missing(Teachers, "names someone who is not a teacher", isOutOfDate);

        return
        [
            .. row.Ids(Teachers)
                .Where(name => teachers[name] is not null || !CellText.IsPlaceholder(name))
                .Select(Find)
                .OfType<int>()
                .Distinct()
                .Order(),
        ];
    }
}
