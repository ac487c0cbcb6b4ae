using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using static Timetabling.Formats.Courses.CourseColumns;
using static Timetabling.Formats.Tables.Columns;
using static Timetabling.Formats.Tables.RuleColumns;

namespace Timetabling.Formats.Courses;

/// <summary>The rules table of a week of courses.</summary>
internal sealed class CourseRules(CourseProblem problem, EventTable listed) : RuleTable(problem, listed.Events, Schema, EventList)
{
    private static readonly Column Groups = Column.Optional("group", "groups student students cohort");

    private readonly CourseProblem problem = problem;
    private readonly EventTable listed = listed;
    private readonly OrderedDictionary<string, ImmutableArray<int>> groups = CourseGroups.Of(problem);

    public static Schema Schema { get; } =
        new(
            "rules",
            "rule constraints",
            RuleWords.WithParameterColumns(
                ProblemTypes.Courses,
                [Kind, EventList, Other, CourseList, Groups, Department, TeacherList, RoomList, DayList, At, End, Weight, Note]
            )
        )
        {
            Codes = [CourseList],
        };

    protected override Column[] DayColumns => [DayList];

    protected override Column[] OwnerColumns => [CourseList, Groups, Department];

    private IdIndex GroupIds => field ??= new IdIndex("group", groups.Keys);

    public ImmutableArray<ProblemRule> Read(Table? table) => ReadAll(table?.Distinct(Limits.Rules) ?? []);

    protected override IEnumerable<ProblemRule> RulesOf(Row row, RuleKind kind)
    {
        if (kind is not UnavailablePeriodsKind || row.IsBlank(TeacherList))
        {
            return base.RulesOf(row, kind);
        }

        Cells.RefuseOthers(row, TeacherList, DayList, At, End, Weight);
        var periods = ClosedPeriods(row);
        return listed.Teachers.Named(row, TeacherList).Select(teacher => new UnavailableTeacher(teacher, periods));
    }

    protected override Func<Period, bool>? DaysOf(Row row) =>
        ReadDays(row) is { } days ? period => days.Contains(period.Weekday) : null;

    protected override IEnumerable<int> OwnedBy(Row row)
    {
        var named = row.IsBlank(Groups) ? [] : GroupIds.Named(row, Groups);
        return OfCourses(row)
            .Union(OfDepartment(row))
            .Union(AttendedBy([.. named.SelectMany(group => groups.GetAt(group).Value)]));
    }

    /// <summary>
    /// In a rule between events, a course stands for its lectures or, if its events are all of one other kind, for those.
    /// </summary>
    protected override IEnumerable<int>? GroupOf(Row row)
    {
        IEnumerable<int> Main(IEnumerable<int> events) =>
            events.DistinctBy(e => problem.CourseEvents[e].Kind).Count() == 1
                ? events
                : events.Where(e => problem.CourseEvents[e].IsLecture);

        return row.IsBlank(CourseList)
            ? null
            : OfCourses(row).GroupBy(e => problem.CourseEvents[e].Course).SelectMany(Main).Order();
    }

    private IEnumerable<int> OfCourses(Row row)
    {
        var courses = listed.Courses.Named(row, CourseList);
        return Enumerable
            .Range(0, courses.Count == 0 ? 0 : problem.Events.Length)
            .Where(e => courses.Contains(problem.CourseEvents[e].Course ?? -1));
    }
}
