using Timetabling.Model.Definitions;

namespace Timetabling.Model;

/// <summary>
/// The price of each fault in a week. A rule whose weight is null is not used. A fuzzy rule costs its weight times its
/// degree of violation.
/// </summary>
public sealed record CourseWeights
{
    /// <summary>For each student who is busy in a day's last period.</summary>
    public int? LastPeriod { get; init; }

    /// <summary>For each student and each period after the second of an unbroken run.</summary>
    public int? Consecutive { get; init; }

    /// <summary>For each student and each day with just one event.</summary>
    public int? SingleEventDay { get; init; }

    /// <summary>For each student and each event with none straight before or after it.</summary>
    public int? Isolated { get; init; }

    /// <summary>For each day that a course's lectures fall short of its minimum.</summary>
    public int? WorkingDays { get; init; }

    /// <summary>For each room after the first that a course's lectures use.</summary>
    public int? RoomStability { get; init; }

    /// <summary>For each student without a seat. While it is null, a room must seat everyone.</summary>
    public int? RoomCapacity { get; init; }

    /// <summary>Fuzzy: for each event, and for each of its teachers, held outside their preferred times.</summary>
    public int? PreferredTimes { get; init; }

    /// <summary>Fuzzy: for each teacher away from their ideal hours.</summary>
    public int? WeeklyHours { get; init; }

    /// <summary>Fuzzy: for each two successive lectures of a course that are too close or too far apart.</summary>
    public int? DaysApart { get; init; }

    /// <summary>Fuzzy: for each student who may be late from another building.</summary>
    public int? Travel { get; init; }

    /// <summary>Fuzzy: for each teacher who may be.</summary>
    public int? TeacherTravel { get; init; }

    /// <summary>How many minutes late counts as a full violation.</summary>
    public int LateMinutes { get; init; } = 10;

    /// <summary>Fuzzy: for each teacher and day with idle periods between events.</summary>
    public int? TeacherGaps { get; init; }

    /// <summary>How many idle minutes in a teacher's day count as a full violation.</summary>
    public int TeacherGapMinutes { get; init; } = 180;

    /// <summary>Fuzzy: for each room and day with idle periods between events.</summary>
    public int? RoomGaps { get; init; }

    public int RoomGapMinutes { get; init; } = 240;

    /// <summary>
    /// For each student and each two of their events that they cannot both attend, travel included. While it is null, two at
    /// once break a hard rule.
    /// </summary>
    public int? StudentClash { get; init; }

    /// <summary>For each student and each free period between their events of a day, after the first.</summary>
    public int? StudentGaps { get; init; }

    /// <summary>For each student and each day with no free period or break between 12:00 and 14:00.</summary>
    public int? Lunch { get; init; }

    /// <summary>The same for each teacher.</summary>
    public int? TeacherLunch { get; init; }

    /// <summary>For each teacher and each period of an unbroken run after its first three hours.</summary>
    public int? TeacherRun { get; init; }

    /// <summary>For each event that a day has beyond its share of the week's.</summary>
    public int? DayBalance { get; init; }

    /// <summary>What a week has unless its owner says otherwise. A rule with nothing to apply to is left out.</summary>
    public static CourseWeights UsualFor(CourseProblem problem) =>
        CostKinds.WithUsualWeights(new CourseWeights(), CostKinds.OfCourses, problem);
}
