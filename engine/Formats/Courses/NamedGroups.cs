using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>The students and groups that a row of the rules table names.</summary>
internal sealed class NamedGroups(CourseProblem problem)
{
    /// <summary>The second is read only if a table has both.</summary>
    public static readonly Column[] Columns =
    [
        Column.Optional("group", "groups student students cohort"),
        Column.Optional("student", "students"),
    ];

    private readonly OrderedDictionary<string, ImmutableArray<int>> groups = CourseGroups.Of(problem);

    private IdIndex Ids => field ??= new IdIndex("group", groups.Keys);

    /// <summary>A group that has parts stands for all of them.</summary>
    /// <param name="allowsEveryone">Whether a cell may be <see cref="WorkloadRows.Everyone"/>.</param>
    public IEnumerable<int> Students(Row row, bool allowsEveryone)
    {
        IEnumerable<int> NamedIn(Column column) =>
            allowsEveryone && row.Text(column) == WorkloadRows.Everyone
                ? Enumerable.Range(0, problem.Students.Length)
                : Ids.Named(row, column).SelectMany(group => groups.GetAt(group).Value);

        return Columns.Where(column => !row.IsBlank(column)).SelectMany(NamedIn).Distinct();
    }
}
