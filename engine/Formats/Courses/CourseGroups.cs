using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Rules;
using static Timetabling.Formats.Courses.CourseColumns;

namespace Timetabling.Formats.Courses;

/// <summary>
/// Students and groups, some of which are parts of others. Those with no parts become the problem's students, as does
/// the rest of a group that is larger than its parts.
/// </summary>
internal sealed class CourseGroups
{
    private static readonly Column Id = new("group", true, $"{string.Join(' ', GroupId.Headers)} student name id");
    private static readonly Column Size = Column.Optional("size", "students head_count count");
    private static readonly Column PartOf = Column.Optional("part_of", "parent parent_group within member_of");

    private readonly IdIndex ids = new("group");
    private readonly Table? table;
    private readonly List<Row> rows;
    private readonly List<int?> sizes;
    private readonly List<List<int>> parts;
    private readonly List<string> students = [];
    private readonly List<int> headCounts = [];

    // For each group, the students that it comes to; default until they are worked out.
    private readonly List<ImmutableArray<int>> members;
    private long people;

    public CourseGroups(Table? table)
    {
        this.table = table;
        rows = ids.Define(table, Id, Limits.Students);
        sizes = [.. rows.Select(row => row.Whole(Size, 1, Limits.Students))];
        parts = [.. rows.Select(_ => new List<int>())];
        members = [.. rows.Select(_ => default(ImmutableArray<int>))];
        foreach (var (part, row) in rows.Index())
        {
            foreach (var whole in row.Ids(PartOf).Select(id => ids.Find(id, row, PartOf) ?? Add(id)))
            {
                parts[whole].Add(part);
            }
        }

        ResolveAll();
    }

    public static Schema Schema { get; } =
        new(
            "groups",
            "group cohorts studentgroups studentsets",
            [Id, Size, PartOf, DayLimitColumns.MaxHoursPerDay, DayLimitColumns.MaxDays]
        );

    /// <summary>Every name that a user can call students by, with the students that it comes to.</summary>
    public static OrderedDictionary<string, ImmutableArray<int>> Of(CourseProblem problem)
    {
        var groups = new OrderedDictionary<string, ImmutableArray<int>>(
            problem.Cohorts.OrderBy(cohort => cohort.Key, StringComparer.Ordinal)
        );
        foreach (var (student, id) in problem.Students.Index())
        {
            groups.TryAdd(id, [student]);
        }

        return groups;
    }

    /// <summary>The students that an id comes to. One that is not known is a new student.</summary>
    /// <param name="isGroup">Whether the column is one of groups, which the groups table should know, if there is one.</param>
    public ImmutableArray<int> Members(string id, Row row, Column column, bool isGroup)
    {
        var known = ids.Find(id, row, column);
        if (known is null && isGroup && table is not null)
        {
            row.Warn(
                column,
                "unlisted groups",
                $"{Phrases.Quote(id)} is not in the groups table, and is taken for one person. Add it there, or correct it here.",
                id
            );
        }

        var group = known ?? Add(id);
        return members[group].IsDefault ? Resolve(group, row) : members[group];
    }

    /// <summary>Whether the groups table has exactly this id.</summary>
    public bool IsListed(string id) => ids[id] < rows.Count;

    /// <summary>None if the id has not been met.</summary>
    public ImmutableArray<int> KnownMembers(string id) =>
        ids.Find(id) is { } group && !members[group].IsDefault ? members[group] : [];

    /// <param name="eventCounts">For each student, how many events they have.</param>
    public void ReportIdle(int[] eventCounts)
    {
        foreach (var (group, row) in rows.Index().Where(entry => members[entry.Index].All(student => eventCounts[student] == 0)))
        {
            row.Note(Id, "idle", $"{Phrases.Quote(ids.Ids[group])} is enrolled in nothing.");
        }
    }

    public CourseProblem AddTo(CourseProblem problem) =>
        problem with
        {
            Students = [.. students],
            GroupSizes = [.. headCounts],
            Rules = [.. problem.Rules, .. rows.SelectMany(LimitsOf)],
            Cohorts = Enumerable
                .Range(0, parts.Count)
                .Where(group => parts[group].Count > 0 && !members[group].IsDefault)
                .ToImmutableDictionary(group => ids.Ids[group], group => members[group]),
        };

    private IEnumerable<ProblemRule> LimitsOf(Row row, int group) =>
        members[group].IsEmpty ? [] : DayLimitColumns.RulesOf(row, new() { Students = members[group] });

    private int Add(string id)
    {
        sizes.Add(null);
        parts.Add([]);
        members.Add(default);
        return ids.Add(id);
    }

    /// <summary>Works out each group after its parts. Those left over are parts of themselves.</summary>
    private void ResolveAll()
    {
        var wholes = parts
            .SelectMany((itsParts, whole) => itsParts.Select(part => (part, whole)))
            .ToLookup(link => link.part, link => link.whole);
        var waitingFor = parts.ConvertAll(itsParts => itsParts.Count);
        var ready = new Queue<int>(Enumerable.Range(0, parts.Count).Where(group => waitingFor[group] == 0));
        while (ready.TryDequeue(out var next))
        {
            Resolve(next, rows[Math.Min(next, rows.Count - 1)]);
            foreach (var whole in wholes[next])
            {
                waitingFor[whole]--;
                if (waitingFor[whole] == 0)
                {
                    ready.Enqueue(whole);
                }
            }
        }

        foreach (var group in Enumerable.Range(0, parts.Count).Where(group => waitingFor[group] > 0))
        {
            members[group] = [];
            if (group < rows.Count && !rows[group].IsBlank(PartOf))
            {
                rows[group].Fault(PartOf, "leads round in a circle: a group cannot be part of itself. Clear one of the cells.");
            }
        }
    }

    /// <param name="row">Where to say that a limit was passed.</param>
    private ImmutableArray<int> Resolve(int group, Row row)
    {
        List<int> itsStudents = [.. parts[group].SelectMany(part => members[part]).Distinct()];
        var rest = (sizes[group] ?? (itsStudents.Count == 0 ? 1 : 0)) - itsStudents.Sum(student => (long)headCounts[student]);
        if (rest > 0)
        {
            itsStudents.Add(students.Count);
            students.Add(ids.Ids[group]);
            headCounts.Add((int)rest);
            people += rest;
        }
        else if (rest < 0 && sizes[group] is { } size)
        {
            row.Note(Size, "parts", $"its parts come to {size - rest:N0}, which is used instead.", ids.Ids[group]);
        }

        if (people > Limits.Students)
        {
            throw row.Error($"counting each group by its size, {OverLimit.Of(Limits.Students, "students")}");
        }

        members[group] = [.. itsStudents];
        return members[group];
    }
}
