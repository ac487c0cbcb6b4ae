using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using static Timetabling.Formats.Courses.CourseColumns;

namespace Timetabling.Formats.Courses;

/// <summary>Reads a course timetable: a row for each event, which may be repeated for each of its people.</summary>
internal sealed class CourseResult
{
    private static readonly Column Room = Columns.ResultRoom;
    private static readonly Column Teachers = Column.Optional("teachers", "teacher lecturers instructors staff");

    private readonly CourseProblem problem;
    private readonly bool isOutOfDate;
    private readonly IdIndex events;
    private readonly IdIndex rooms;
    private readonly IdIndex teachers;
    private readonly ResultTimes times;
    private readonly ResultSections? sections;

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
        times = new ResultTimes(problem, isOutOfDate);
        sections = problem.HasSections ? new ResultSections(problem, isOutOfDate) : null;
        var codes = problem.CourseEvents.SelectMany((held, e) => held.AlsoListedAs.Select(code => (Code: code, Event: e)));
        foreach (var code in codes.GroupBy(listing => listing.Code).Where(code => code.Count() == 1 && events[code.Key] is null))
        {
            events.AddAlias(code.Key, code.First().Event);
        }
    }

    public static Schema Schema { get; } =
        new(
            "result",
            "results timetable",
            [EventId, ResultTimes.Days, ResultTimes.Start, Room, Teachers, Columns.End, WeekList, .. ResultSections.All]
        )
        {
            IsEssential = true,
            IsResult = true,
            Harmless = [.. Names.Keys("teacher student course title kind size note also_listed_as")],
        };

    public Timetable Read(Book book)
    {
        var placements = new Placement?[problem.Events.Length];
        var schema = sections is not null
            ? Schema
            : Schema.WithShape(header => Array.ForEach(ResultSections.All, column => header.Sources.Remove(column)));
        if (book.Only(schema) is { } table && table.HasAny(ResultTimes.Days) & table.HasAny(ResultTimes.Start))
        {
            RoomTable.ExpectRoomsIn(table, problem);
            if (sections is not null && !table.Has(ResultSections.StudentList) && !table.Has(ResultSections.Student))
            {
                book.Faults.Warn(
                    $"{table.Place}: there is no students column, so nobody is in a section unless they enrolled in it by name."
                );
            }

            foreach (var row in table.Stream())
            {
                Place(row, placements);
            }
        }

        var timetable = new Timetable([.. placements]) { Sectioning = sections?.Close() ?? [] };
        book.Close();
        var sectioned = problem.AsSectioned(timetable);
        return timetable with
        {
            Placements = [.. placements.Select((at, e) => at is null ? null : Seated(at, sectioned.Events[e].Size))],
        };
    }

    /// <summary>The rooms are filled in order, and the last takes the rest.</summary>
    private Placement Seated(Placement at, int people)
    {
        var seatings = new List<Seating>();
        foreach (var room in at.Rooms.Select(seating => seating.Room))
        {
            var isLast = seatings.Count == at.Rooms.Length - 1;
            seatings.Add(new Seating(room, isLast ? people : Math.Min(people, problem.Rooms[room].Seats)));
            people -= seatings[^1].Students;
        }

        return at with { Rooms = [.. seatings] };
    }

    private void Place(Row row, Placement?[] placements)
    {
        var named = row.Require(EventId) ? events.Named(row, EventId, "so it is left out") : [];
        named.ForEach(e => sections?.Add(row, e));
        if (named.Count == 0 || times.Starting(row) is not { Count: > 0 } periods)
        {
            return;
        }

        ImmutableArray<Seating> itsRooms = [.. RoomsOf(row).Order().Select(room => new Seating(room, 0))];
        var chosen = TeachersOf(row);
        foreach (var e in named)
        {
            var placement = new Placement(times.Choose(periods, e, row), itsRooms)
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

    private IEnumerable<int> RoomsOf(Row row)
    {
        int? Find(string id) => rooms.Find(id, row, Room) ?? row.Missing(Room, "is not in the rooms table", isOutOfDate);

        var ids = row.IsBlank(Room) ? [] : rooms[row.Text(Room)] is null ? rooms.Listed(row, Room) : [row.Text(Room)];
        return ids.Select(Find).OfType<int>().Distinct();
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
