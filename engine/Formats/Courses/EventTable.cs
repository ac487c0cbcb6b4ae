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
    private static readonly Column Crn = Column.Optional("crn", "class_nbr class_number");
    private static readonly Column Kind = Column.Optional("kind", "type activity_type event_type");

    private readonly CourseCatalogue courses;
    private readonly EventTeachers teachers;
    private readonly SectionColumns sections = new();

    /// <param name="rooms">Null if there is no rooms table.</param>
    public EventTable(Book book, ImmutableArray<Room>? rooms, CoursePeriods periods, PatternTable patterns)
    {
        courses = new CourseCatalogue(book.Optional(CourseCatalogue.Schema));
        var table = book.Required(Schema.WithShape(header => FindShape(header, book)));
        var further = new List<(int Event, Row Row)>();
        Rows = Events.Define(table, EventId, Limits.Events, mayNotDiffer: true, IsSetAside);
        bool IsSetAside(Row row, List<Row> earlier) => HasNoTime(row, periods) || IsFurtherMeeting(row, earlier, further);

        foreach (var (e, row) in Rows.Index().Where(entry => !entry.Item.IsBlank(Crn)))
        {
            Events.AddAlias(row.Id(Crn) ?? "", e);
        }

        List<Row> allRows = [.. Rows, .. further.Select(meeting => meeting.Row)];
        teachers = new EventTeachers(book.Optional(EventTeachers.Schema), allRows);
        Rooms = new EventRooms(rooms, allRows);
        var eventTimes = new EventTimes(periods, patterns, allRows);
        var timings = allRows.ConvertAll(eventTimes.Of);
        var offers = eventTimes.Standard.Concat(timings.Select(timing => timing.Offers).Distinct().SelectMany(list => list));
        var times = new WeekTimes(periods.All, offers, book.Faults, patterns.Place ?? table?.Place ?? "");

        var ofRows = allRows.Select((row, i) => ListedOf(row, timings[i], times)).ToList();
        Listed = ofRows[..Rows.Count];
        foreach (var (meeting, e) in ofRows.Skip(Rows.Count).Zip(further.Select(row => row.Event)))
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

    /// <summary>Whether the events give their own times, as a registrar's export does, and can then be the only table.</summary>
    public static bool IsExport(Book book) =>
        ReadsOwnTimes(book) && book.Peek(Schema).Exists(header => header.Has(OwnTimes.Days) && header.Has(OwnTimes.Start));

    /// <summary>Whether a column is headed as sections are, of which a student takes one.</summary>
    public static bool IsOfSections(Header header, Column column) =>
        header.Sources.TryGetValue(column, out var source)
        && header.Keys[source.Parts[0][^1]].StartsWith("section", StringComparison.Ordinal);

    /// <summary>Whether an event, or every event of a course, was left out.</summary>
    public bool IsWithdrawn(string id) =>
        Events.IsWithdrawn(id, EventId) || Events.IsWithdrawn(id, Crn) || Events.IsWithdrawn(id, Course);

    private static bool ReadsOwnTimes(Book book) => book.HasSheetFor(PatternTable.Schema) || !book.HasSheetFor(CoursePeriods.Schema);

    private static void FindShape(Header header, Book book)
    {
        FacultyColumn.Settle(header, book);

        // Sections are often lettered within each course, and then an event is known by both.
        if (SectionAndCourse(header) is var (section, course) && AreSectionsRepeated(book))
        {
            header.Sources[EventId] = Source.Joining([.. course, section]);
            header.Note($"the event is read as {header.NameOf(EventId)}.");
        }

        FindTimes(header, book);
        if (!book.HasSheetFor(Tables.RoomTable.ForCourses))
        {
            EventRooms.JoinBuilding(header);
        }
    }

    /// <summary>A column that the other tables give no meaning to is left unread, and so gets a warning.</summary>
    private static void FindTimes(Header header, Book book)
    {
        if (!ReadsOwnTimes(book))
        {
            foreach (var column in OwnTimes.All.Append(EventTimes.Pattern).Except(header.Mapped))
            {
                header.Sources.Remove(column);
            }
        }

        if (header.Has(OwnTimes.Days) || header.Has(OwnTimes.Start))
        {
            header.Note(
                "an event's own days and hours say how often and how long it meets, and it may be moved to any such time. "
                    + "To keep one where it is, pin it."
            );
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

    /// <summary>An export lists supervision and the like too, which is arranged with each student.</summary>
    private bool HasNoTime(Row row, CoursePeriods periods)
    {
        var hasNone = periods.All.IsEmpty && row.Has(OwnTimes.Days) && row.Has(OwnTimes.Start) && !EventTimes.SaysWhen(row);
        if (hasNone)
        {
            Events.LeaveOut(row);
            row.Warn(EventId, "no time", $"{row.Text(EventId)} has no days and hours, so it is left out. To timetable it, give some.");
        }

        return hasNone;
    }

    /// <summary>An export repeats a class's id for each meeting that has other hours.</summary>
    private bool IsFurtherMeeting(Row row, List<Row> earlier, List<(int Event, Row Row)> further)
    {
        if (Events[CellText.Id(row.Text(EventId)) ?? ""] is not { } e || !OwnTimes.IsGiven(row, OwnTimes.Days))
        {
            return false;
        }

        var first = earlier[e];
        var isOfAnotherTerm = row.UnreadDifferencesFrom(first).Exists(UnreadColumns.IsTerm);
        var isAtOneTime = Array.TrueForAll([.. OwnTimes.All, EventRooms.RoomList], column => row.Text(column) == first.Text(column));
        if (isOfAnotherTerm || isAtOneTime || row.Text(Crn) != first.Text(Crn) || row.Text(Course) != first.Text(Course))
        {
            return false;
        }

        further.Add((e, row));
        if (further.Count(meeting => meeting.Event == e) >= EventTimes.MostMeetings)
        {
            throw row.Error($"{Events.Ids[e]} has more than the limit of {EventTimes.MostMeetings} rows. Give classes their own ids.");
        }

        row.Note(EventId, "further meetings", $"{Events.Ids[e]} is also in row {first.Number}, so this is another of its meetings.");
        return true;
    }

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
        return row.IsBlank(column) || row.Id(column) is not { } code ? null : Courses.Find(code, row, column) ?? courses.Add(code);
    }
}
