using Timetabling.Model;
using Timetabling.Model.Sections;

namespace Timetabling.Reports.Figures;

/// <summary>A course, and its sections in the problem's order.</summary>
internal sealed record SectionedCourse(int Course, ImmutableArray<int> Sections);

/// <summary>One part of a divided group.</summary>
/// <param name="Part">Its position among the students of <see cref="Attendance.Problem"/>.</param>
/// <param name="Sections">Those that set it apart: the whole group does not attend them.</param>
internal sealed record GroupPart(int Part, ImmutableArray<int> Sections);

/// <summary>Who attends each event once a timetable has put students in sections.</summary>
internal sealed class Attendance
{
    private readonly Problem original;
    private readonly ILookup<int, int> partsOf;

    /// <summary>For each student or part of a group, the sections that the timetable gives them.</summary>
    private readonly Dictionary<int, ImmutableArray<int>> given;

    public Attendance(Problem problem, Timetable timetable)
    {
        original = problem;
        var sectioned = problem is CourseProblem { HasSections: true } week ? new SectionedWeek(week, timetable) : null;
        Problem = sectioned?.Problem ?? problem;
        partsOf = (sectioned?.WholeOf ?? []).Index().ToLookup(part => part.Item, part => part.Index);
        given = SectionedWeek
            .PartsOf(problem, timetable)
            .GroupBy(part => part.Student)
            .SelectMany(parts => PartsOf(parts.Key).Zip(parts))
            .ToDictionary(part => part.First, part => part.Second.Sections);
        Courses =
        [
            .. Enumerable
                .Range(0, problem.Events.Length)
                .Where(IsSection)
                .GroupBy(CourseOf)
                .Select(course => new SectionedCourse(course.Key, [.. course])),
        ];
    }

    /// <summary>See <see cref="Problem.AsSectioned"/>.</summary>
    public Problem Problem { get; }

    /// <summary>The courses that have sections.</summary>
    public ImmutableArray<SectionedCourse> Courses { get; }

    /// <summary>How many an event is held for. A section counts those who are in it, whatever seats it asks for.</summary>
    public int SizeOf(int e) => IsSection(e) ? Problem.PeopleIn(e) : original.Events[e].Size;

    public int? LimitOf(int e) => (original.Events[e] as CourseEvent)?.Limit;

    /// <summary>The parts that one of the original problem's students has become: only itself, unless it is divided.</summary>
    public IEnumerable<int> PartsOf(int student) => partsOf[student].DefaultIfEmpty(student);

    /// <summary>Whether a student, or a part of a group, is given none of a course's sections.</summary>
    public bool Lacks(int part, int course) => given.GetValueOrDefault(part, []).All(e => CourseOf(e) != course);

    /// <summary>The parts of each group that is divided, group by group.</summary>
    public IEnumerable<GroupPart> Divisions() =>
        from parts in partsOf
        where parts.Count() > 1
        from part in parts
        select new GroupPart(part, [.. given[part].Where(e => !parts.All(other => given[other].Contains(e)))]);

    private int CourseOf(int section) => ((CourseEvent)original.Events[section]).Course!.Value;

    private bool IsSection(int e) => original.Events[e] is CourseEvent { IsSection: true };
}
