using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using static Timetabling.Formats.Courses.CourseColumns;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Courses;

/// <summary>The events, and the teachers and courses that they name, as yet without students.</summary>
internal sealed class EventTable
{
    public static readonly Column Size = Column.Optional("size", "students class_size enrolment enrollment seats");
    public static readonly Column Course = Optionally(CourseId);

    // Beside a course and a section, a registrar's reference number is a second name for the event.
    public static readonly Column Crn = Column.Optional("crn", "class_nbr class_number");

    private static readonly Column Kind = Column.Optional("kind", "type activity_type event_type");

    private readonly CourseCatalogue courses;
    private readonly EventTeachers teachers;
    private readonly SectionColumns sections = new();

    /// <param name="rooms">Null if there is no rooms table.</param>
    public EventTable(Book book, ImmutableArray<Room>? rooms, CoursePeriods periods, PatternTable patterns)
    {
        courses = new CourseCatalogue(book.Optional(CourseCatalogue.Schema));
        var table = book.Required(Schema.WithShape(header => EventTableShape.Find(header, book)));
        var export = new ExportRows(Events, periods);
        Rows = Events.Define(table, EventId, Limits.Events, mayNotDiffer: true, export.SetsAside);
        foreach (var (e, row) in Rows.Index().Where(entry => !entry.Item.IsBlank(Crn)))
        {
            Events.AddAlias(row.Id(Crn) ?? "", e);
        }

        List<Row> allRows = [.. Rows, .. export.Further.Select(meeting => meeting.Row)];
        teachers = new EventTeachers(book.Optional(EventTeachers.Schema), allRows);
        Rooms = new EventRooms(rooms, allRows);
        var eventTimes = new EventTimes(periods, patterns, allRows);
        var timings = allRows.ConvertAll(eventTimes.Of);
        var offers = eventTimes.Standard.Concat(timings.Select(timing => timing.Offers).Distinct().SelectMany(list => list));
        var times = new WeekTimes(periods.All, offers, book.Faults, patterns.Place ?? table?.Place ?? "");

        var ofRows = allRows.Select((row, i) => ListedOf(row, timings[i], times)).ToList();
        Listed = ofRows[..Rows.Count];
        foreach (var (meeting, e) in ofRows.Skip(Rows.Count).Zip(export.Further.Select(row => row.Event)))
        {
            Listed[e] = Listed[e] with { Further = [.. Listed[e].Further, meeting, .. meeting.Further] };
        }

        CrossListings = new CrossListings(Listed, Events, courses);
        Listed = [.. Listed.Select((one, e) => one with { OtherCourses = CrossListings.OtherCoursesOf(e) })];
        var events = SectionColumns.WithParents([.. Listed.Select(one => one.Event)], Rows, Events);
        if (!events.IsEmpty)
        {
            ImmutableArray<CourseEvent> meetings = [.. events, .. Listed.SelectMany(one => one.Further, (_, next) => next.Event)];
            teachers.ReportIdle(table!, meetings);
            courses.CheckAgainst(meetings);
            SectionColumns.WarnOfLoneChoices(events, Rows);
        }
        else if (table is not null && Events.HasLeftOut && periods.All.IsEmpty)
        {
            book.Faults.Error($"{table.Place}: no event has a time. Give each a pattern, or add a periods table.");
        }

        Problem = new CourseProblem
        {
            CourseEvents = events,
            Teachers = teachers.All,
            Rules = [.. teachers.Rules],
            Courses = courses.All,
            Rooms = Rooms.All,
            Periods = times.All,
            FirstWeekday = periods.FirstWeekday,
            Students = [],
        };
    }

    public static Schema Schema { get; } =
        new(
            "events",
            "event activities classes lectures lessons meetings",
            [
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
                EventRooms.RoomList,
                Features,
                WeekList,
                Department,
                Statuses.Status,
                EventTimes.Pattern,
                EventTimes.PerWeek,
                SectionColumns.OneOf,
                SectionColumns.Limit,
                SectionColumns.Parent,
                SectionColumns.Configuration,
                EventRooms.Needed,
                AlsoListedAs,
                .. OwnTimes.All,
            ]
        )
        {
            IsEssential = true,
            Lists = [EventTeachers.Candidates, EventTeachers.CoTeachers, EventRooms.RoomList, Features],
            Codes = [Course],
        };

    /// <summary>One for each event.</summary>
    public List<Row> Rows { get; }

    /// <summary>Likewise.</summary>
    public List<ListedEvent> Listed { get; }

    public IdIndex Events { get; } = new("event");

    public IdIndex Teachers => teachers.Ids;

    public IdIndex Courses => courses.Ids;

    public EventRooms Rooms { get; }

    public CrossListings CrossListings { get; }

    /// <summary>With an event for each row, from which <see cref="WeeklyMeetings"/> makes the week's.</summary>
    public CourseProblem Problem { get; }

    /// <summary>Whether an event, or every event of a course, was left out.</summary>
    public bool IsWithdrawn(string id) =>
        Events.IsWithdrawn(id, EventId) || Events.IsWithdrawn(id, Crn) || Events.IsWithdrawn(id, Course);

    private ListedEvent ListedOf(Row row, Timing timing, WeekTimes times)
    {
        var course = CourseOf(row);
        var kind = row.Text(Kind).ToLowerInvariant().TrimEnd('.');
        var (candidates, needed) = teachers.Of(row, isLab: kind is "lab" or "labs" or "laboratory");
        var (roomsNeeded, allowedRooms) = Rooms.Of(row);
        var held = new CourseEvent
        {
            Id = CellText.Id(row.Text(EventId))!,
            Students = [],
            Course = course,
            Title = row.IsBlank(Title) && course is not null ? courses.TitleOf(course.Value) : row.Text(Title),
            Kind = kind,
            Length = timing.Length,
            Times = times.Of(timing.Offers),
            Seats = row.Whole(Size, 0, Limits.Students),
            Teachers = candidates,
            TeachersNeeded = needed,
            RoomsNeeded = roomsNeeded,
            Features = row.Words(Features),
            Departments = row.Names(Department),
            Weeks = ReadWeeks(row),
            AlsoListedAs = [.. row.IsBlank(AlsoListedAs) ? [] : CodeLists.Ids(row, AlsoListedAs, id => Events[id] is not null)],
        };
        var listed = new ListedEvent(row, sections.AddTo(held, row), allowedRooms);
        return listed with { Further = [.. Enumerable.Repeat(listed, timing.Meetings - 1)] };
    }

    /// <summary>A basket of electives that have no course is a course of its own.</summary>
    private int? CourseOf(Row row)
    {
        var column = row.IsBlank(Course) ? SectionColumns.OneOf : Course;
        return row.IsBlank(column) || row.Id(column) is not { } code
            ? null
            : Courses.Find(code, row, column) ?? courses.Add(code);
    }
}
