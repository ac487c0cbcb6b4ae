using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Rules;
using static Timetabling.Formats.Courses.CourseColumns;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Courses;

/// <summary>The events, and the teachers and courses that they name, as yet without students.</summary>
internal sealed class EventTable
{
    private const int MostWeeklyHours = 168;
    private const int DaysInAWeek = 7;

    private static readonly Column Course = Optionally(CourseId);
    private static readonly Column Kind = Column.Optional("kind", "type activity_type event_type");
    private static readonly Column Length = Column.Optional("length", "length_periods periods duration duration_periods slots");
    private static readonly Column Size = Column.Optional("size", "students class_size enrolment enrollment seats");
    private static readonly Column Candidates = Column.Optional(
        "teachers",
        "teacher candidates lecturers lecturer instructors instructor staff"
    );
    private static readonly Column Needed = Column.Optional("teachers_needed", "number_of_teachers staff_needed");
    private static readonly Column RoomList = Column.Optional("rooms", "room allowed_rooms venues");
    private static readonly Column WeekList = Column.Optional("weeks", "week week_range teaching_weeks week_pattern");
    private static readonly Column MinHours = Column.Optional("min_hours", "minimum_hours min");
    private static readonly Column IdealHours = Column.Optional("ideal_hours", "preferred_hours target_hours hours ideal");
    private static readonly Column MaxHours = Column.Optional("max_hours", "maximum_hours max");
    private static readonly Column MinDays = Column.Optional("min_days", "working_days min_working_days");
    private static readonly Column MinApart = Column.Optional("min_days_apart", "days_apart");
    private static readonly Column MaxApart = Column.Optional("max_days_apart");

    // Unless the courses table says otherwise, a course should not have two lectures in a day.
    private static readonly DaysApart OnDifferentDays = new(1, DaysInAWeek);

    private readonly List<Teacher> teachers;
    private readonly List<Course> courses;
    private readonly int listedTeachers;

    public EventTable(Book book, ImmutableArray<Room> rooms)
    {
        teachers =
        [
            .. Teachers
                .Define(book.Optional(TeacherSchema), TeacherId, Limits.Teachers)
                .Select((row, t) => new Teacher(Teachers.Ids[t], HoursOf(row))),
        ];
        var courseRows = Courses.Define(book.Optional(CourseSchema), CourseId, Limits.Events);
        courses =
        [
            .. courseRows.Select((row, c) => new Course(Courses.Ids[c], row.Whole(MinDays, 0, DaysInAWeek) ?? 0, ApartOf(row))),
        ];
        listedTeachers = teachers.Count;

        var rows = Events.Define(book.Required(Schema), EventId, Limits.Events);
        var roomIds = new IdIndex("room", rooms.Select(room => room.Id));
        ImmutableArray<CourseEvent> events = [.. rows.Select((row, e) => EventOf(row, Events.Ids[e], courseRows))];
        Problem = new CourseProblem
        {
            CourseEvents = events,
            Teachers = [.. teachers],
            Courses = [.. courses],
            Rooms = rooms,
            Periods = [],
            Students = [],
            Rules =
            [
                .. rows.Index()
                    .Where(own => !own.Item.IsBlank(RoomList) && !rooms.IsEmpty)
                    .Select(own => new PinnedRoom(own.Index, roomIds.AllKnown(own.Item, RoomList)) { Source = own.Item.Place }),
            ],
        };
    }

    public static Schema Schema { get; } =
        new(
            "events",
            "event activities classes lectures lessons meetings",
            EventId,
            Course,
            Title,
            Kind,
            Length,
            Size,
            Candidates,
            Needed,
            RoomList,
            Features,
            WeekList,
            Department
        )
        {
            IsEssential = true,
        };

    public static Schema TeacherSchema { get; } =
        new("teachers", "teacher staff lecturers instructors", TeacherId, MinHours, IdealHours, MaxHours);

    public static Schema CourseSchema { get; } =
        new("courses", "course modules subjects", CourseId, Title, MinDays, MinApart, MaxApart);

    public IdIndex Events { get; } = new("event");

    public IdIndex Teachers { get; } = new("teacher");

    public IdIndex Courses { get; } = new("course");

    public CourseProblem Problem { get; }

    private static WeeklyHours? HoursOf(Row row)
    {
        int? MinutesIn(Column column) =>
            row.HoursAsMinutes(
                column,
                text => Clock.AnyHoursAsMinutes(text) is <= 60 * MostWeeklyHours and var own ? (int)Math.Round(own) : null,
                "Write hours such as 8 or 7.5."
            );

        var (least, ideal, most) = (MinutesIn(MinHours), MinutesIn(IdealHours), MinutesIn(MaxHours));
        if (least > ideal || ideal > most || least > most)
        {
            row.Fault("the hours are out of order. They should run from min_hours through ideal_hours to max_hours.");
        }

        return (least ?? ideal ?? most) is null
            ? null
            : new WeeklyHours(least ?? 0, ideal, most ?? 2 * ideal ?? 60 * MostWeeklyHours);
    }

    private static DaysApart ApartOf(Row row)
    {
        var (least, most) = (row.Whole(MinApart, 0, DaysInAWeek), row.Whole(MaxApart, 0, DaysInAWeek));
        if (least > most)
        {
            row.Fault(MaxApart, "is less than min_days_apart. Change one of them.");
        }

        return new DaysApart(least ?? Math.Min(OnDifferentDays.Least, most ?? DaysInAWeek), most ?? OnDifferentDays.Most);
    }

    private CourseEvent EventOf(Row row, string id, List<Row> courseRows)
    {
        int? course =
            row.IsBlank(Course) || row.Id(Course) is not { } code ? null : Courses.Find(code, row, Course) ?? AddCourse(code);
        ImmutableArray<int> candidates =
        [
            .. row.Ids(Candidates).Select(name => Teachers.Find(name, row, Candidates) ?? AddTeacher(name, row)).Distinct(),
        ];
        var kind = row.Text(Kind).ToLowerInvariant().TrimEnd('.');
        var needed = row.Whole(Needed, 0, Limits.TeachersOfAnEvent)
            ?? Math.Min(candidates.Length, kind is "lab" or "labs" or "laboratory" ? 2 : 1);
        if (needed > candidates.Length)
        {
            row.Fault(
                Needed,
                $"is more than the {Phrases.Count(candidates.Length, "teacher")} named. Name more, with ; between them."
            );
        }

        return new CourseEvent
        {
            Id = id,
            Students = [],
            Course = course,
            Title = row.IsBlank(Title) && course < courseRows.Count ? courseRows[course.Value].Text(Title) : row.Text(Title),
            Kind = kind,
            Length = row.Whole(Length, 1, CourseProblem.MaxPeriodsInADay) ?? 1,
            Seats = row.Whole(Size, 0, Limits.Students),
            Teachers = needed == 0 ? [] : candidates,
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

    private int AddCourse(string id)
    {
        courses.Add(new Course(id, 0, OnDifferentDays));
        return Courses.Add(id);
    }

    private int AddTeacher(string id, Row row)
    {
        if (listedTeachers > 0 || id.Contains(','))
        {
            row.Warn(
                Candidates,
                "unlisted teachers",
                $"{Phrases.Quote(id)} is not in the teachers table, and is taken for one more teacher. Put ; between several."
            );
        }

        teachers.Add(
            teachers.Count < Limits.Teachers ? new Teacher(id) : throw row.Error(OverLimit.Of(Limits.Teachers, "teachers"))
        );
        return Teachers.Add(id);
    }
}
