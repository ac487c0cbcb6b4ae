using Timetabling.Model.Definitions;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Scoring;
using Timetabling.Model.Scoring.Courses;

namespace Timetabling.Model;

/// <summary>One weekly meeting of a course.</summary>
public sealed record CourseEvent : Event
{
    /// <summary>Its place in <see cref="CourseProblem.Courses"/>, if it belongs to one.</summary>
    public int? Course { get; init; }

    /// <summary>As the user gave it, in lower case: "lecture", "lab" and so on.</summary>
    public string Kind { get; init; } = "";

    /// <summary>How many periods it lasts.</summary>
    public int Length { get; init; } = 1;

    /// <summary>The seats needed, where that is not simply the number of <see cref="Event.Students"/>.</summary>
    public int? Seats { get; init; }

    /// <summary>Who could teach it.</summary>
    public ImmutableArray<int> Teachers { get; init; } = [];

    /// <summary>How many of <see cref="Teachers"/> it has. If that is all of them, they are fixed.</summary>
    public int TeachersNeeded { get; init; }

    public Weeks Weeks { get; init; } = Weeks.Every;

    public override int Size => Seats ?? base.Size;

    /// <summary>Whether it counts towards its course's rules on days and rooms. Labs and the like do not.</summary>
    internal bool IsLecture => Kind is "" or "lecture" or "lectures" or "lec" or "theory";

    internal override int MostRooms => 1;

    internal override bool NeedsRoomToItself => true;

    internal override ImmutableArray<int> PossibleTeachers => Teachers;

    internal override int TeacherCount => TeachersNeeded;
}

/// <param name="MinDays">The fewest days that its lectures should be spread over.</param>
/// <param name="DaysApart">How far apart one lecture and the next should be.</param>
public sealed record Course(string Id, int MinDays = 0, DaysApart? DaysApart = null);

public sealed record Teacher(string Id, WeeklyHours? Hours = null);

/// <summary>
/// A week of teaching. Its periods do not overlap. Each of its <see cref="Problem.Students"/> is one student, or a group
/// who all attend the same events.
/// </summary>
public sealed record CourseProblem : Problem
{
    /// <summary>The most periods and breaks, together, that a day may have.</summary>
    internal const int MaxPeriodsInADay = 62;

    public required ImmutableArray<CourseEvent> CourseEvents { get; init; }

    /// <summary>
    /// The weekday on which the teaching week starts, Monday being 0. Each <see cref="Period.Day"/> is this or one of the six
    /// numbers after it, so a week from Sunday to Thursday has days 6 to 10.
    /// </summary>
    public int FirstWeekday { get; init; }

    public ImmutableArray<Course> Courses { get; init; } = [];

    public ImmutableArray<Teacher> Teachers { get; init; } = [];

    /// <summary>How many people each of the students stands for; empty if each is one.</summary>
    public ImmutableArray<int> GroupSizes { get; init; } = [];

    /// <summary>Groups that are divided into parts, each with the students that it comes to.</summary>
    public ImmutableDictionary<string, ImmutableArray<int>> Cohorts { get; init; } =
        ImmutableDictionary<string, ImmutableArray<int>>.Empty;

    public ImmutableArray<PreferredTime> Preferences { get; init; } = [];

    public ImmutableArray<Journey> Journeys { get; init; } = [];

    public CourseWeights Weights { get; init; } = new();

    public override ImmutableArray<Event> Events => ImmutableArray<Event>.CastUp(CourseEvents);

    internal override string EventNoun => "event";

    internal override ProblemTypes Type => ProblemTypes.Courses;

    internal override bool RepeatsWeekly => true;

    internal override bool NeedsRooms => true;

    internal override bool SharesRooms => false;

    internal override bool MustSeatEveryone => Weights.RoomCapacity is null;

    internal override bool AllowsJointSittings => false;

    internal override ImmutableArray<Teacher> AllTeachers => Teachers;

    internal override ImmutableArray<Course> AllCourses => Courses;

    internal override ImmutableDictionary<string, ImmutableArray<int>> AllCohorts => Cohorts;

    internal override IEnumerable<CostKind> Costs => CostKinds.OfCourses;

    public override string DayName(int period) => Period.WeekdayName(Periods[period].Day);

    internal override int HeadCount(int student) => GroupSizes.IsEmpty ? 1 : GroupSizes[student];

    internal override int LengthOf(int e) => CourseEvents[e].Length;

    internal override Weeks WeeksOf(int e) => CourseEvents[e].Weeks;

    /// <summary>An event never crosses a break or the end of a day.</summary>
    internal override bool FitsAt(int e, int period)
    {
        for (var later = period + 1; later < period + LengthOf(e); later++)
        {
            if (later >= Periods.Length || !FollowsOn(later))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a period goes on from the one before it, with no break or night between.</summary>
    internal bool FollowsOn(int period) =>
        period > 0 && Periods[period - 1].Day == Periods[period].Day && !Periods[period].FollowsBreak;

    internal bool IsLastOfDay(int period) => period == Periods.Length - 1 || Periods[period + 1].Day != Periods[period].Day;

    internal int TeachingMinutes(int e, int period) => Covered(e, period).Sum(covered => Periods[covered].Minutes);

    /// <summary>For each course, its lectures.</summary>
    internal ILookup<int, int> Lectures() =>
        Enumerable
            .Range(0, CourseEvents.Length)
            .Where(e => CourseEvents[e] is { Course: not null, IsLecture: true })
            .ToLookup(e => CourseEvents[e].Course!.Value);

    internal override IEnumerable<Check> BuiltInChecks(Timetable timetable)
    {
        var week = new Week(this, timetable);
        return
        [
            .. DoubleBooking.Apply(week),
            UnsuitableRoom.Apply(week),
            WrongTeachers.Apply(week),
            .. CostKinds.OfCourses.Select(cost => cost.Check(week)),
        ];
    }
}
