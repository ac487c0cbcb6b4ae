using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>Reads a week of courses from an officer's tables.</summary>
internal static class CourseTables
{
    private static readonly Dictionary<string, int> WeightLimits = new()
    {
        ["last_period"] = Limits.StudentWeight,
        ["consecutive"] = Limits.StudentWeight,
        ["single"] = Limits.StudentWeight,
        ["compactness"] = Limits.StudentWeight,
        ["room_capacity"] = Limits.StudentWeight,
        ["travel"] = Limits.StudentWeight,
        ["working_days"] = Limits.Weight,
        ["room_stability"] = Limits.Weight,
        ["preferred_times"] = Limits.Weight,
        ["weekly_hours"] = Limits.Weight,
        ["days_apart"] = Limits.Weight,
        ["teacher_travel"] = Limits.Weight,
        ["teacher_gaps"] = Limits.Weight,
        ["room_gaps"] = Limits.Weight,
        ["late_minutes"] = (int)TimeSpan.MinutesPerDay,
        ["teacher_gap_minutes"] = (int)TimeSpan.MinutesPerDay,
        ["room_gap_minutes"] = (int)TimeSpan.MinutesPerDay,
        ["changeover"] = (int)TimeSpan.MinutesPerDay,
    };

    public static Schema[] Schemas { get; } =
    [
        CoursePeriods.Schema,
        RoomTable.ForCourses,
        EventTable.Schema,
        EventTeachers.Schema,
        EventTable.CourseSchema,
        CourseEnrolments.Schema,
        CourseGroups.Schema,
        CourseRules.Schema,
        PreferenceTable.Schema,
        TravelTable.Schema,
        WeightTable.Schema,
    ];

    public static CourseProblem Read(Book book)
    {
        var weights = new WeightTable(book.Optional(WeightTable.Schema), WeightLimits, weekdays: ["week_starts"]);
        var periods = new CoursePeriods(book.Required(CoursePeriods.Schema), weights["changeover"], weights["week_starts"]);
        var rooms = RoomTable.Read(book.Required(RoomTable.ForCourses));
        var events = new EventTable(book, rooms, periods);
        var problem = CourseEnrolments.Read(book, events, events.Problem);

        // Rules that name something from a bad row would only add faults that are not theirs.
        var isSound = !book.Faults.Any;
        var (rules, preferences, travel) = (
            book.Optional(CourseRules.Schema),
            book.Optional(PreferenceTable.Schema),
            book.Optional(TravelTable.Schema)
        );
        if (isSound)
        {
            problem = problem with
            {
                Rules = [.. problem.Rules, .. new CourseRules(problem, events).Read(rules)],
                Preferences = PreferenceTable.Read(preferences, problem, events),
                Journeys = TravelTable.Read(travel, rooms),
            };
        }

        problem = problem with { Weights = WeightsOf(problem, weights) };
        book.Close(Schemas, CourseResult.Schema);
        return problem;
    }

    /// <summary>A rule that the tables give nothing to apply to is left out of the score.</summary>
    private static CourseWeights WeightsOf(CourseProblem problem, WeightTable given)
    {
        var usual = CourseWeights.UsualFor(problem);
        return new CourseWeights
        {
            LastPeriod = given.Or("last_period", usual.LastPeriod),
            Consecutive = given.Or("consecutive", usual.Consecutive),
            SingleEventDay = given.Or("single", usual.SingleEventDay),
            Isolated = given["compactness"],
            RoomCapacity = given["room_capacity"],
            WorkingDays = given.Or("working_days", usual.WorkingDays),
            RoomStability = given.Or("room_stability", usual.RoomStability),
            DaysApart = given.Or("days_apart", usual.DaysApart),
            PreferredTimes = given.Or("preferred_times", usual.PreferredTimes),
            WeeklyHours = given.Or("weekly_hours", usual.WeeklyHours),
            Travel = given.Or("travel", usual.Travel),
            TeacherTravel = given.Or("teacher_travel", usual.TeacherTravel),
            TeacherGaps = given.Or("teacher_gaps", usual.TeacherGaps),
            RoomGaps = given.Or("room_gaps", usual.RoomGaps),
            LateMinutes = given["late_minutes"] ?? usual.LateMinutes,
            TeacherGapMinutes = given["teacher_gap_minutes"] ?? usual.TeacherGapMinutes,
            RoomGapMinutes = given["room_gap_minutes"] ?? usual.RoomGapMinutes,
        };
    }
}
