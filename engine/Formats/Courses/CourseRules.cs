using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using Timetabling.Model.Rules.Workloads;
using Timetabling.Model.Sections;
using static Timetabling.Formats.Courses.CourseColumns;
using static Timetabling.Formats.Tables.Columns;
using static Timetabling.Formats.Tables.RuleColumns;

namespace Timetabling.Formats.Courses;

/// <summary>The rules table of a week of courses.</summary>
internal sealed class CourseRules(CourseProblem problem, EventTable listed, WeeklyMeetings meetings)
    : RuleTable(
        problem,
        meetings.Events,
        new RuleColumns(Schema, WorkloadRows.OfKind, WorkloadRows.InDays, WhenColumn.When),
        EventList
    )
{
    private const string Only = "only";

    // Every meeting of one class could not keep these with every meeting of another.
    private static readonly PairKind[] MeetingByMeeting =
    [
        PairKinds.Before,
        PairKinds.Precedes,
        PairKinds.ImmediatelyBefore,
        PairKinds.BeforeAcrossBreak,
        PairKinds.SameTime,
        PairKinds.SameDay,
        PairKinds.Overlap,
    ];

    private readonly CourseProblem problem = problem;
    private readonly WeeklyMeetings meetings = meetings;
    private readonly AllowedTimes allowed = new(problem);
    private readonly NamedGroups groups = new(problem);
    private readonly PossibleEvents possible = new(problem);

    public static Schema Schema { get; } =
        new(
            "rules",
            "rule constraints",
            RuleWords.WithParameterColumns(
                ProblemTypes.Courses,
                [
                    Kind,
                    EventList,
                    Other,
                    CourseList,
                    .. NamedGroups.Columns,
                    Department,
                    TeacherList,
                    RoomList,
                    DayList,
                    At,
                    End,
                    WhenColumn.When,
                    Minutes,
                    WorkloadRows.InDays,
                    WorkloadRows.OfKind,
                    Weight,
                    Note,
                ]
            )
        )
        {
            Codes = [CourseList],
        };

    protected override Column[] DayColumns => [DayList];

    protected override Column[] OwnerColumns => [CourseList, .. NamedGroups.Columns, Department];

    protected override string[] OwnRules => [Only];

    private WorkloadRows Workloads => field ??= new WorkloadRows(problem, listed.Teachers, groups, Cells);

    public ImmutableArray<ProblemRule> Read(Table? table)
    {
        var rows = (table?.Distinct(Limits.Rules) ?? []).ToLookup(IsOnly);
        return [.. ReadAll([.. rows[false]]), .. AllowedTimes.Joined(ReadAll([.. rows[true]]))];
    }

    protected override IEnumerable<ProblemRule> RulesOf(Row row) => IsOnly(row) ? OnlyRules(row) : base.RulesOf(row);

    protected override IEnumerable<ProblemRule> RulesOf(Row row, RuleKind kind) =>
        kind switch
        {
            UnavailablePeriodsKind when !row.IsBlank(TeacherList) => AbsentTeachers(row),
            DaysKind => OnDays(row, kind),
            WorkloadKind workload => Workloads.Read(row, workload, EventsNamed(row), EventList, Other, CourseList, Department),
            PairKind pair => AmongMeetings(row, pair, base.RulesOf(row, kind)),
            _ => base.RulesOf(row, kind),
        };

    protected override Func<Period, bool>? DaysOf(Row row) =>
        ReadDays(row) is { } named && WeekdaySet.Of(named) is var days ? period => WeekdaySet.Of(period).Meets(days) : null;

    protected override IEnumerable<PinnedPeriod> PinsInTime(Row row, List<int> events, TimeOnly? start, int? minutes) =>
        allowed.Pinned(row, events, start, minutes);

    /// <summary>A group's events include every section of its courses, since its people could be put in any.</summary>
    protected override IEnumerable<int> OwnedBy(Row row)
    {
        var attended = groups.Students(row, allowsEveryone: false).SelectMany(possible.OfStudent);
        return OfCourses(row).Union(OfDepartment(row)).Union(attended.Distinct().Order());
    }

    /// <summary>
    /// In a rule between events, a course stands for its lectures or, if its events are all of one other kind, for those.
    /// </summary>
    protected override IEnumerable<int>? GroupOf(Row row)
    {
        IEnumerable<int> Main(IEnumerable<int> events) =>
            events.DistinctBy(e => problem.CourseEvents[e].Kind).Count() == 1
                ? events
                : events.Where(e => problem.CourseEvents[e].IsOfLectureKind);
        return row.IsBlank(CourseList)
            ? null
            : listed
                .Courses.Named(row, CourseList)
                .SelectMany(course => Main(meetings.EventsOfCourse[course]))
                .Distinct()
                .Order();
    }

    private static bool IsOnly(Row row) => Names.Key(row.Text(Kind)) == Only;

    private IEnumerable<int> OfCourses(Row row) =>
        listed.Courses.Named(row, CourseList).SelectMany(course => meetings.EventsOfCourse[course]).Distinct().Order();

    /// <summary>By their ids, their courses or their department; null if the row names none.</summary>
    private List<int>? EventsNamed(Row row) =>
        Array.TrueForAll([EventList, Other, CourseList, Department], row.IsBlank)
            ? null
            :
            [
                .. new[] { EventList, Other }
                    .SelectMany(column => meetings.Events.Named(row, column))
                    .Union(OfCourses(row))
                    .Union(OfDepartment(row)),
            ];

    private IEnumerable<ProblemRule> AbsentTeachers(Row row)
    {
        Cells.RefuseOthers(row, [TeacherList, Weight, .. ColumnsOfTime(row, End)]);
        var periods = ClosedPeriods(row);
        return listed.Teachers.Named(row, TeacherList).Select(teacher => new UnavailableTeacher(teacher, periods));
    }

    private IEnumerable<ProblemRule> OnlyRules(Row row)
    {
        Cells.RefuseOthers(row, [EventList, RoomList, DayList, At, End, Weight, .. OwnerColumns]);
        var events = RequiredSubjects(row);
        var rooms = Rooms.AllKnown(row, RoomList);
        var namesTime = !Array.TrueForAll([DayList, At, End], row.IsBlank);
        if (!namesTime && row.IsBlank(RoomList))
        {
            row.Fault("an only rule needs a day, a start, an end or a room. Add one.");
        }

        return
        [
            .. namesTime ? allowed.Within(row, events) : [],
            .. events.Where(_ => !rooms.IsEmpty).Select(e => new PinnedRoom(e, rooms)),
        ];
    }

    private IEnumerable<ProblemRule> OnDays(Row row, RuleKind kind)
    {
        Cells.RefuseOthers(row, [EventList, Other, CourseList, Weight, .. Cells.ColumnsOf(kind)]);
        var events = RequiredSubjects(row).Union(meetings.Events.Named(row, Other)).ToList();
        return Cells.ParametersOf(row, kind) is { } parameters && events.Count > 0
            ? [kind.Make(new RuleTerms { Events = [.. events], Parameters = parameters })]
            : [];
    }

    /// <summary>
    /// A rule that names one class is between its meetings. One that names several is between the classes: for some kinds, the
    /// first meeting of each, then the second, and so on.
    /// </summary>
    private IEnumerable<ProblemRule> AmongMeetings(Row row, PairKind kind, IEnumerable<ProblemRule> rules)
    {
        var pairs = rules.Take(Limits.Rules + 1).Select(rule => (Rule: rule, rule.Terms.Events)).ToList();
        var named = pairs.SelectMany(pair => pair.Events).Distinct().CountBy(meetings.FirstOf).ToDictionary();
        if (named.Count == 1 || !row.IsBlank(CourseList) || pairs.Count > Limits.Rules)
        {
            return pairs.Select(pair => pair.Rule);
        }

        bool IsWhole(int e) => named[meetings.FirstOf(e)] == meetings.CountOf(e);
        bool AreRelated(int e, int other) =>
            !(IsWhole(e) && IsWhole(other))
            || (
                meetings.FirstOf(e) != meetings.FirstOf(other)
                && (!MeetingByMeeting.Contains(kind) || e - meetings.FirstOf(e) == other - meetings.FirstOf(other))
            );

        return pairs.Where(pair => AreRelated(pair.Events[0], pair.Events[1])).Select(pair => pair.Rule);
    }
}
