using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>The columns that several of the course tables have.</summary>
internal static class CourseColumns
{
    /// <summary>Other headers for the days on which something meets.</summary>
    public const string DaysHeaders = "day weekdays meeting_days days_of_week day_pattern";

    public static readonly Column EventId = Column.Required(
        "event",
        "event_id event_code activity activity_id class class_id section section_id crn meeting session section_name"
    );
    public static readonly Column CourseId = Column.Required(
        "course",
        "course_id course_code module_code module_id module subject_code subject unit"
    );
    public static readonly Column TeacherId = Column.Required(
        "teacher",
        "teacher_id staff_id lecturer instructor tutor staff name id instructor_id lecturer_id faculty_id teacher_name "
            + "instructor_name faculty_name"
    );
    public static readonly Column GroupId = Column.Required(
        "group",
        "group_id student_group cohort student_set curriculum semester programme program"
    );
    public static readonly Column Day = Column.Required("day", "weekday day_of_week");

    public static readonly Column EventList = Column.Optional("event", "events event_1 first event_id activity class");
    public static readonly Column CourseList = Column.Optional("course", "courses course_code module");
    public static readonly Column TeacherList = Column.Optional("teacher", "teachers lecturer instructor staff");
    public static readonly Column DayList = Column.Optional("day", "days weekday");

    public static readonly Column WeekList = Column.Optional("weeks", "week week_range teaching_weeks week_pattern");

    /// <summary>Every week if the cell is blank.</summary>
    public static Weeks ReadWeeks(Row row) =>
        row.Read(
            WeekList,
            WeekText.WeeksOfTerm,
            "Write weeks such as 1-7; 9. If a spreadsheet has made it a date, write weeks 1-7."
        ) ?? Weeks.Every;

    /// <summary>All days if the cell is blank; null if it cannot be read.</summary>
    public static ImmutableArray<int>? ReadDays(Row row) =>
        row.IsBlank(DayList)
            ? [.. Enumerable.Range(0, 7)]
            : row.Read(DayList, WeekText.Days, "Write weekdays such as Mon, Mon-Wed; Fri or MWF.");
}
