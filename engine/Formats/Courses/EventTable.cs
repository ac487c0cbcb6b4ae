using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using Timetabling.Model.Rules;
using static Timetabling.Formats.Courses.CourseColumns;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Courses;

/// <summary>The events, and the teachers and courses that they name, as yet without students.</summary>
internal sealed class EventTable
{
    public static readonly Column Size = Column.Optional("size", "students class_size enrolment enrollment seats");

    private static readonly Column Course = Optionally(CourseId);

    // Beside a course and a section, a registrar's reference number is a second name for the event.
    private static readonly Column Crn = Column.Optional("crn", "class_nbr class_number");
    private static readonly Column Kind = Column.Optional("kind", "type activity_type event_type");
    private static readonly Column RoomList = Column.Optional("rooms", "room allowed_rooms venues");
    private static readonly Column WeekList = Column.Optional("weeks", "week week_range teaching_weeks week_pattern");
    private readonly CourseCatalogue courses;
    private readonly EventTeachers teachers;
    private readonly EventLengths lengths;

    public EventTable(Book book, ImmutableArray<Room> rooms, CoursePeriods periods)
    {
        courses = new CourseCatalogue(book.Optional(CourseCatalogue.Schema));
        var table = book.Required(Schema.WithShape(header => FindShape(header, book)));
        Rows = Events.Define(table, EventId, Limits.Events, mayNotDiffer: true);
        foreach (var (e, row) in Rows.Index().Where(entry => !entry.Item.IsBlank(Crn)))
        {
            Events.AddAlias(row.Id(Crn) ?? "", e);
        }

        teachers = new EventTeachers(book.Optional(EventTeachers.Schema), Rows);
        lengths = new EventLengths(periods);
        ImmutableArray<CourseEvent> events = [.. Rows.Select((row, e) => EventOf(row, Events.Ids[e]))];
        if (!events.IsEmpty)
        {
            teachers.ReportIdle(table!, events);
            courses.CheckAgainst(events);
        }

        var roomIds = new IdIndex("room", rooms.Select(room => room.Id));
        Problem = new CourseProblem
        {
            CourseEvents = events,
            Teachers = teachers.All,
            Courses = courses.All,
            Rooms = rooms,
            Periods = periods.All,
            FirstWeekday = periods.FirstWeekday,
            Students = [],
            Rules = rooms.IsEmpty ? [] : [.. Rows.Select((row, e) => RoomsOf(row, e, roomIds)).OfType<PinnedRoom>()],
        };
    }

    public static Schema Schema { get; } =
        new(
            "events",
            "event activities classes lectures lessons meetings",
            EventId,
            Crn,
            Course,
            Title,
            Kind,
            EventLengths.Length,
            EventLengths.Minutes,
            EventLengths.Hours,
            Size,
            EventTeachers.Candidates,
            EventTeachers.CoTeachers,
            EventTeachers.Needed,
            RoomList,
            Features,
            WeekList,
            Department,
            Statuses.Status
        )
        {
            IsEssential = true,
            Lists = [EventTeachers.Candidates, EventTeachers.CoTeachers, RoomList, Features],
            Codes = [Course],
        };

    /// <summary>One for each event.</summary>
    public List<Row> Rows { get; }

    public IdIndex Events { get; } = new("event");

    public IdIndex Teachers => teachers.Ids;

    public IdIndex Courses => courses.Ids;

    public CourseProblem Problem { get; }

    /// <summary>Whether a column is headed as sections are, of which a student takes one.</summary>
    public static bool IsOfSections(Header header, Column column) =>
        header.Sources.TryGetValue(column, out var source)
        && header.Keys[source.Parts[0][^1]].StartsWith("section", StringComparison.Ordinal);

    /// <summary>Whether an event, or every event of a course, was left out.</summary>
    public bool IsWithdrawn(string id) =>
        Events.IsWithdrawn(id, EventId) || Events.IsWithdrawn(id, Crn) || Events.IsWithdrawn(id, Course);

    private static void FindShape(Header header, Book book)
    {
        FacultyColumn.Settle(header, book);

        // Sections are often lettered within each course, and then an event is known by both.
        if (SectionAndCourse(header) is var (section, course) && AreSectionsRepeated(book))
        {
            header.Sources[EventId] = Source.Joining([.. course, section]);
            header.Note($"the event is read as {header.NameOf(EventId)}.");
        }
    }

    private static (int Section, ImmutableArray<int> Course)? SectionAndCourse(Header header) =>
        header.Found(EventId) is { } section
        && IsOfSections(header, EventId)
        && header.Sources.GetValueOrDefault(Course) is { Parts: [var course] }
            ? (section, course)
            : null;

    /// <summary>Whether two courses have a section of one name, in any of the table's sheets.</summary>
    private static bool AreSectionsRepeated(Book book)
    {
        var sections =
            from header in book.Peek(Schema)
            where SectionAndCourse(header) is not null
            from row in header.Body
            select (Section: header.Sources[EventId].TextOf(row), Course: header.Sources[Course].TextOf(row));
        return sections.Distinct().CountBy(pair => pair.Section).Any(courses => courses.Value > 1);
    }

    private static PinnedRoom? RoomsOf(Row row, int e, IdIndex rooms)
    {
        var isOpen =
            !row.IsBlank(RoomList) && CellText.IsPlaceholder(row.Text(RoomList)) && rooms.Find(row.Text(RoomList)) is null;
        if (isOpen)
        {
            row.Note(RoomList, "placeholders", $"{Phrases.Quote(row.Text(RoomList))} is read as any room.");
        }

        return isOpen || row.IsBlank(RoomList) ? null : new PinnedRoom(e, rooms.AllKnown(row, RoomList)) { Source = row.Place };
    }

    private CourseEvent EventOf(Row row, string id)
    {
        int? course =
            row.IsBlank(Course) || row.Id(Course) is not { } code ? null : Courses.Find(code, row, Course) ?? courses.Add(code);
        var kind = row.Text(Kind).ToLowerInvariant().TrimEnd('.');
        var (candidates, needed) = teachers.Of(row, isLab: kind is "lab" or "labs" or "laboratory");
        return new CourseEvent
        {
            Id = id,
            Students = [],
            Course = course,
            Title = row.IsBlank(Title) && course is not null ? courses.TitleOf(course.Value) : row.Text(Title),
            Kind = kind,
            Length = lengths.Of(row),
            Seats = row.Whole(Size, 0, Limits.Students),
            Teachers = candidates,
            TeachersNeeded = needed,
            Features = row.Words(Features),
            Departments = row.Names(Department),
            Weeks = row.Read(
                WeekList,
                WeekText.WeeksOfTerm,
                "Write weeks such as 1-7; 9. If a spreadsheet has made it a date, write weeks 1-7."
            ) ?? Weeks.Every,
        };
    }
}
