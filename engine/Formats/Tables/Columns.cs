using Timetabling.Formats.Tables.Reading;

namespace Timetabling.Formats.Tables;

/// <summary>The columns of officers' tables, with the headers that student record systems and people give them.</summary>
internal static class Columns
{
    /// <summary>Other names for the enrolments table, and for the periods table.</summary>
    public const string EnrolmentNames =
        "enrolment enrollments enrollment registrations registration studentenrolments studentenrollments examenrolments "
            + "examenrollments entries attendance";

    public const string PeriodNames = "period examperiods sessions examsessions slots timeslots times";

    /// <summary>What people call their periods, which we know by their times.</summary>
    public static readonly ImmutableArray<string> PeriodLabels =
    [
        .. Names.Keys("period period_id period_no slot slot_id slot_no timeslot_id session session_id label"),
    ];

    // Where a table has both "Student" and "Student ID", the first is likely a name, and names are not unique.
    public static readonly Column StudentId = new(
        "student",
        true,
        "student_id student_no student_number student_num student_code student_ref student_pidm pidm spriden_id "
            + "sis_user_id user_id matriculation_number matric_no matric mtknr registration_number reg_no roll_no roll_number "
            + "candidate_number candidate_no candidate_id student candidate sid admission_number admission_no admn_no "
            + "student_ids student_list students id"
    );

    public static readonly Column ExamId = Column.Required(
        "exam",
        "exam_id exam_code exam_no examination module_code module_id course_code course_id paper_code unit_code subject_code crn "
            + "module course paper unit ancode code sub_code exams modules courses papers subjects subject"
    );

    public static readonly Column RoomId = Column.Required(
        "room",
        "room_id room_code room_no room_number room_name venue_code venue venue_name location hall name id"
    );

    // In a timetable, a name or an id is not the room's.
    public static readonly Column ResultRoom = new("room", false, string.Join(' ', RoomId.Headers.Except(["name", "id"])));

    public static readonly Column Date = Column.Required("date", "exam_date period_date session_date start_date");
    public static readonly Column Start = Column.Required(
        "start",
        "start_time starts time begin begins begin_time from exam_time time_range meeting_time times time_slot"
    );

    public static readonly Column Minutes = Column.Optional(
        "minutes",
        "mins min duration duration_min duration_mins duration_minutes duration_in_minutes length length_min length_mins "
            + "length_minutes exam_duration exam_length"
    );

    public static readonly Column Hours = Column.Optional("hours", "hrs duration_hours duration_hrs duration_h length_hours");
    public static readonly Column End = Column.Optional("end", "end_time ends finish finish_time");
    public static readonly Column Penalty = Column.Optional("penalty", "cost");
    public static readonly Column Title = Column.Optional(
        "title",
        "exam_title module_title course_title exam_name module_name course_name name description"
    );
    public static readonly Column Department = Column.Optional("department", "dept departments school faculty");
    public static readonly Column MaxRooms = Column.Optional("max_rooms", "maximum_rooms most_rooms");
    public static readonly Column AlsoListedAs = Column.Optional(
        "also_listed_as",
        "cross_listed_as cross_listed cross_listing other_codes aliases alias"
    );
    public static readonly Column Features = Column.Optional("features", "feature equipment facilities needs requirements");
    public static readonly Column OwnRoom = Column.Optional("own_room", "room_exclusive exclusive");
    public static readonly Column Seats = Column.Optional("seats", "capacity room_capacity seating seating_capacity size places");
    public static readonly Column ExamSeats = Column.Optional("exam_seats", "exam_capacity exam_seating exam_size");
    public static readonly Column Building = Column.Optional("building", "bldg site campus");

    /// <summary>A column that is required elsewhere, for a table where it may be absent or blank.</summary>
    public static Column Optionally(Column column, string moreHeaders = "") =>
        new(column.Name, false, $"{string.Join(' ', column.Headers)} {moreHeaders}");
}
