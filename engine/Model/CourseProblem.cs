using Timetabling.Model.Definitions;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Scoring;
using Timetabling.Model.Scoring.Courses;
using Timetabling.Model.Sections;

namespace Timetabling.Model;

/// <summary>A period or a room that an event may have, by its position, and what the event pays for having it.</summary>
public readonly record struct Allowed(int Position, int Penalty = 0);

/// <summary>A class of a course. It meets once a week, or on each day of a meeting pattern.</summary>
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

    /// <summary>
    /// The periods that it may have, in ascending order, with <see cref="Length"/> 1. If there are none, it may have any that is
    /// not of a <see cref="Period.Pattern"/>.
    /// </summary>
    public ImmutableArray<Allowed> Times { get; init; } = [];

    /// <summary>
    /// The rooms that it may have, in ascending order, whatever their seats. If there are none, it may have any that suits it.
    /// </summary>
    public ImmutableArray<Allowed> ListedRooms { get; init; } = [];

    /// <summary>How many rooms it is held in: none for online or field work. Several rooms' seats are added together.</summary>
    public int RoomsNeeded { get; init; } = 1;

    /// <summary>
    /// Each of its course's <see cref="Model.Course.Students"/> attends exactly one of the events that have this name here, and
    /// the same <see cref="Configuration"/>. Its own <see cref="Event.Students"/> are those for whom that choice is fixed.
    /// </summary>
    public string OneOf { get; init; } = "";

    /// <summary>A student takes the sections of one of a course's configurations, and those that have none.</summary>
    public string Configuration { get; init; } = "";

    /// <summary>For a section, another event of its course that all who attend it also attend.</summary>
    public int? Parent { get; init; }

    /// <summary>For a section, the most people that it takes.</summary>
    public int? Limit { get; init; }

    /// <summary>Other codes for this one class.</summary>
    public ImmutableArray<string> AlsoListedAs { get; init; } = [];

    /// <summary>
    /// Whether the timetable says who attends it. A section belongs to a course. Unless it has <see cref="Seats"/>, it needs a
    /// seat for each person who is put in it.
    /// </summary>
    internal bool IsSection => OneOf != "" || Configuration != "";

    public override int Size => Seats ?? base.Size;

    /// <summary>Whether it counts towards its course's rules on days and rooms. Sections, labs and the like do not.</summary>
    internal bool IsLecture => !IsSection && IsOfLectureKind;

    internal bool IsOfLectureKind => NamesALecture(Kind);

    internal override int LeastRooms => RoomsNeeded;

    internal override int MostRooms => RoomsNeeded;

    internal override bool NeedsRoomToItself => true;

    internal override ImmutableArray<int> PossibleTeachers => Teachers;

    internal override int TeacherCount => TeachersNeeded;

    /// <param name="kind">In lower case.</param>
    internal static bool NamesALecture(string kind) => kind is "" or "lecture" or "lectures" or "lec" or "theory";
}

/// <param name="MinDays">The fewest days that its lectures should be spread over.</param>
/// <param name="DaysApart">How far apart one lecture and the next should be.</param>
public sealed record Course(string Id, int MinDays = 0, DaysApart? DaysApart = null)
{
    /// <summary>Those who must be put in its sections, in ascending order; empty if it has none.</summary>
    public ImmutableArray<int> Students { get; init; } = [];
}

public sealed record Teacher(string Id, WeeklyHours? Hours = null);

/// <summary>
/// A week of teaching. Its periods may overlap, and clash by the clock. Each of its <see cref="Problem.Students"/> is one
/// student, or a group who all take the same events and courses.
/// </summary>
public sealed record CourseProblem : Problem
{
    /// <summary>The most periods and breaks, together, that a day of a grid may have: see <see cref="DayGrid"/>.</summary>
    internal const int MaxPeriodsInADay = 62;

    /// <summary>
    /// Off a grid, the longest time between two events that is taken for changing rooms rather than for a break.
    /// </summary>
    internal const int UsualChangeover = 15;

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

    /// <summary>How many weeks the term has, for the rules that are averaged over them; 0 if that is not known.</summary>
    public int TermWeeks { get; init; }

    /// <summary>What those rules' costs are rounded down to a multiple of. ITC 2019 rounds before it applies a weight.</summary>
    public int AveragedCostStep { get; init; } = 1;

    public override ImmutableArray<Event> Events => ImmutableArray<Event>.CastUp(CourseEvents);

    internal override string EventNoun => "event";

    internal override ProblemTypes Type => ProblemTypes.Courses;

    internal override bool RepeatsWeekly => true;

    internal override bool NeedsRooms => true;

    internal override bool SharesRooms => false;

    internal override bool MustSeatEveryone => Weights.RoomCapacity is null;

    internal override bool AllowsJointSittings => false;

    internal override bool ForbidsStudentClashes => Weights.StudentClash is null;

    internal bool HasSections => CourseEvents.Any(held => held.IsSection);

    /// <summary>Whether each period is held in just one week, so that the weeks are as one long one.</summary>
    internal bool IsACycle => Periods.All(period => ulong.IsPow2(period.Weeks.Bits));

    internal override bool HasPeriodPenalties =>
        base.HasPeriodPenalties || CourseEvents.Any(held => held.Times.Any(time => time.Penalty > 0));

    internal override bool HasRoomPenalties =>
        base.HasRoomPenalties || CourseEvents.Any(held => held.ListedRooms.Any(room => room.Penalty > 0));

    internal override ImmutableArray<Teacher> AllTeachers => Teachers;

    internal override ImmutableArray<Course> AllCourses => Courses;

    internal override ImmutableDictionary<string, ImmutableArray<int>> AllCohorts => Cohorts;

    internal override IEnumerable<CostKind> Costs => CostKinds.OfCourses;

    /// <summary>"Mon", or "Mon/Wed/Fri" for a time that has several days.</summary>
    public override string DayName(int period) => string.Join('/', Periods[period].Days.Select(Period.WeekdayName));

    /// <summary>
    /// A time of a pattern gives its length, and any period its weeks: "Mon/Wed 09:00 for 50 min in weeks 1-7".
    /// </summary>
    public override string PeriodName(int period)
    {
        var when = Periods[period];
        var time = when.Pattern == "" ? base.PeriodName(period) : $"{DayName(period)} {when.Start:HH:mm} for {when.Minutes} min";
        return when.Weeks == Weeks.Every ? time : $"{time} in {Phrases.NameWeeks(when.Weeks)}";
    }

    /// <summary>
    /// <see cref="TermWeeks"/> if that is known. Otherwise the last week that is named, and at least two, which are enough to
    /// tell odd weeks from even.
    /// </summary>
    internal int WeeksInTerm() => TermWeeks > 0 ? TermWeeks : Math.Max(2, LastNamedWeek());

    /// <summary>By an event or a period; 0 if none names any.</summary>
    internal int LastNamedWeek()
    {
        var named = CourseEvents.Select(held => held.Weeks).Concat(Periods.Select(period => period.Weeks)).Distinct();
        return named.Where(weeks => !weeks.IsOpenEnded).SelectMany(weeks => weeks.Numbers).Append(0).Max();
    }

    internal override Problem AsSectioned(Timetable timetable) => HasSections ? new SectionedWeek(this, timetable).Problem : this;

    internal override EventTime TimeOf(int e, int period)
    {
        var time = base.TimeOf(e, period);
        var next = period + LengthOf(e);
        var changeover =
            !DayGrid.IsOwnGrid(Periods) ? UsualChangeover
            : next < Periods.Length && FollowsOn(next) ? Periods[next].StartMinute - time.EndMinute
            : 0;
        return time with
        {
            DayPattern = Periods[period].DayPattern,
            Weeks = new Weeks(WeeksOf(e).Bits & Periods[period].Weeks.Bits),
            Changeover = changeover,
        };
    }

    internal override int HeadCount(int student) => GroupSizes.IsEmpty ? 1 : GroupSizes[student];

    internal override int LengthOf(int e) => CourseEvents[e].Length;

    internal override Weeks WeeksOf(int e) => CourseEvents[e].Weeks;

    internal override IEnumerable<int> PossibleStarts(int e) =>
        CourseEvents[e].Times.IsEmpty
            ? base.PossibleStarts(e).TakeWhile(period => Periods[period].Pattern == "")
            : CourseEvents[e].Times.Select(time => time.Position);

    internal override int? ListedTimePenalty(int e, int period) =>
        !WeeksOf(e).Meets(Periods[period].Weeks) ? null
        : !CourseEvents[e].Times.IsEmpty ? CourseEvents[e].Times.PenaltyOf(period)
        : Periods[period].Pattern == "" ? 0
        : null;

    internal override int? ListedRoomPenalty(int e, int room) =>
        CourseEvents[e].ListedRooms.IsEmpty ? 0 : CourseEvents[e].ListedRooms.PenaltyOf(room);

    internal override int SeatsNeeded(int e) =>
        CourseEvents[e] switch
        {
            { RoomsNeeded: 0 } or { ListedRooms.IsEmpty: false } => 0,
            { IsSection: true, Seats: null } => PeopleIn(e),
            var held => held.Size,
        };

    /// <summary>Whether a section can take no more people than its rooms seat.</summary>
    internal bool RoomsBoundPeopleIn(int e) =>
        MustSeatEveryone && CourseEvents[e] is { Seats: null, RoomsNeeded: > 0, ListedRooms.IsEmpty: true };

    /// <summary>An event keeps to its own times, if it has any, and never crosses a break or the end of a day.</summary>
    internal override bool FitsAt(int e, int period)
    {
        if (!IsOffered(e, period))
        {
            return false;
        }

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
        period > 0
        && Periods[period] is { FollowsBreak: false, Pattern: "" } later
        && Periods[period - 1].Day == later.Day
        && ExtentOf(period - 1).EndsBefore(ExtentOf(period));

    internal bool IsLastOfDay(int period) => period == Periods.Length - 1 || Periods[period + 1].Day != Periods[period].Day;

    /// <summary>In a week in which it is held.</summary>
    internal int TeachingMinutes(int e, int period) =>
        Covered(e, period).Sum(covered => Periods[covered].Minutes) * int.PopCount(Periods[period].DayPattern);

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
            .. UnsuitableRoom.Apply(week),
            WrongTeachers.Apply(week),
            .. HasSections ? WrongSections.Apply(this, week) : [],
            .. CostKinds.OfCourses.Select(cost => cost.Check(week)),
        ];
    }
}
