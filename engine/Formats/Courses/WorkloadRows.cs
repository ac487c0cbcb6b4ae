using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using Timetabling.Model.Rules.Workloads;
using static Timetabling.Formats.Courses.CourseColumns;
using static Timetabling.Formats.Tables.RuleColumns;

namespace Timetabling.Formats.Courses;

/// <summary>Reads the rows of a rules table that are about someone's days.</summary>
internal sealed class WorkloadRows(CourseProblem problem, IdIndex teachers, NamedGroups groups, RuleColumns cells)
{
    /// <summary>In a column of teachers, groups or students, it stands for every one.</summary>
    public const string Everyone = "*";

    public static readonly Column OfKind = Column.Optional("kind", "event_kind");

    /// <summary>Where there is no other column of days, this is read from <see cref="DayList"/>, which has its header.</summary>
    public static readonly Column InDays = Column.Optional("days", "in_days within_days");

    private readonly WhenColumn when = new(problem);

    /// <param name="named">The events that the row names, or null if it names none.</param>
    /// <param name="eventColumns">The columns through which it can name them.</param>
    public IEnumerable<ProblemRule> Read(Row row, WorkloadKind kind, List<int>? named, params Column[] eventColumns)
    {
        var daysColumn = row.IsBlank(InDays) ? DayList : InDays;
        Column[] parameters = [.. cells.ColumnsOf(kind).Select(column => column == InDays ? daysColumn : column)];
        Column[] ofTime = kind.CountsPeriods ? [WhenColumn.When] : [];
        cells.RefuseOthers(row, [TeacherList, .. NamedGroups.Columns, OfKind, Weight, .. eventColumns, .. ofTime, .. parameters]);

        var namesPeople = !NamedGroups.Columns.Append(TeacherList).All(row.IsBlank);
        var events = row.IsBlank(OfKind) ? named : OfNamedKinds(row, named ?? Enumerable.Range(0, problem.Events.Length));
        if (!namesPeople && named is null)
        {
            row.Fault($"{kind} needs a teacher, a group, a student or some events. Name some, or write * for every one.");
            return [];
        }

        var values = kind.Parameters.Zip(parameters, (parameter, column) => ValueOf(row, parameter, column)).ToList();
        var terms = new RuleTerms
        {
            Teachers = [.. row.Text(TeacherList) == Everyone ? AllTeachers(row) : teachers.Named(row, TeacherList)],
            Students = [.. groups.Students(row, allowsEveryone: true)],
            Events = [.. events ?? []],
            Periods = kind.CountsPeriods && row.Require(WhenColumn.When) ? when.TouchedOnAllTheirDays(row) : [],
            Parameters = [.. values.OfType<int>()],
        };

        // An empty list would widen the rule. Whatever made it empty has had its warning.
        var isVoid =
            events is []
            || (namesPeople && terms.Teachers.IsEmpty && terms.Students.IsEmpty)
            || (kind.CountsPeriods && terms.Periods.IsEmpty);
        if (isVoid || values.Contains(null))
        {
            return [];
        }

        if (kind.FaultIn(terms) is { } fault)
        {
            row.Fault(fault);
            return [];
        }

        return [kind.Make(terms)];
    }

    private static int? ValueOf(Row row, RuleParameter parameter, Column column) =>
        Names.Key(row.Text(column)) switch
        {
            "day" when parameter.Name == InDays.Name => 1,
            "week" when parameter.Name == InDays.Name => Limits.DaysInAWeek,
            "term" when parameter.Name == InDays.Name => WeekLimit.TheTerm,
            _ when column == Columns.Minutes && !row.Text(column).All(char.IsAsciiDigit) => row.Minutes(column),
            _ => RuleColumns.ValueOf(row, parameter, column),
        };

    private IEnumerable<int> AllTeachers(Row row)
    {
        if (problem.Teachers.IsEmpty)
        {
            row.Warn(TeacherList, "void", "no event has a teacher, so the rule has no effect.");
        }

        return Enumerable.Range(0, problem.Teachers.Length);
    }

    /// <summary>"lecture" stands for every way of saying that, and "labs" is "lab".</summary>
    private List<int> OfNamedKinds(Row row, IEnumerable<int> events)
    {
        static string Plain(string kind) => CourseEvent.NamesALecture(kind) ? "lecture" : Names.Key(kind).TrimEnd('s');

        var wanted = row.Names(OfKind).Select(kind => Plain(kind.ToLowerInvariant())).ToHashSet();
        var found = events.Where(e => wanted.Contains(Plain(problem.CourseEvents[e].Kind))).ToList();
        if (found.Count == 0)
        {
            row.Warn(OfKind, "void", $"no event is of the kind {Phrases.Quote(row.Text(OfKind))}, so the rule has no effect.");
        }

        return found;
    }
}
