namespace Timetabling.Model.Sections;

/// <summary>The sections of one course, and the ways through them: each a set of sections that one student could have.</summary>
internal sealed class CourseSections
{
    private readonly CourseProblem problem;

    private CourseSections(CourseProblem problem, int course, List<int> sections)
    {
        this.problem = problem;
        Course = course;
        Sections = [.. sections];
        var parts = sections
            .GroupBy(e => (Event(e).Configuration, Event(e).OneOf, Alone: Event(e).OneOf == "" ? e : -1))
            .ToLookup(part => part.Key.Configuration, part => part.ToImmutableArray());
        var named = parts.Select(configuration => configuration.Key).Where(name => name != "").DefaultIfEmpty("");
        Configurations = [.. named.Select(name => ParentsFirst(name == "" ? parts[""] : parts[""].Concat(parts[name])))];
    }

    public int Course { get; }

    /// <summary>In ascending order.</summary>
    public ImmutableArray<int> Sections { get; }

    /// <summary>For each configuration, its parts. A student has one section of each part of one configuration.</summary>
    public ImmutableArray<ImmutableArray<ImmutableArray<int>>> Configurations { get; }

    /// <summary>One for each course that has sections, in order of course.</summary>
    public static List<CourseSections> Of(CourseProblem problem) =>
        [
            .. Enumerable
                .Range(0, problem.CourseEvents.Length)
                .Where(e => problem.CourseEvents[e].IsSection)
                .GroupBy(e => problem.CourseEvents[e].Course!.Value)
                .OrderBy(course => course.Key)
                .Select(course => new CourseSections(problem, course.Key, [.. course])),
        ];

    /// <summary>Every way, each in ascending order, found as it is asked for.</summary>
    public IEnumerable<int[]> Ways() => Attempts().OfType<int[]>();

    /// <summary>
    /// Whether listing its ways would pass the limit. A choice that leads to no way takes as long, so it counts.
    /// </summary>
    public bool HasTooManyWays() =>
        Configurations.Sum(parts => parts.Aggregate(1.0, (ways, part) => ways * part.Length)) > Limits.WaysThroughACourse
        && Attempts().Skip(Limits.WaysThroughACourse).Any();

    /// <summary>Whether some of the course's sections are exactly one way.</summary>
    public bool IsAWay(IReadOnlyCollection<int> chosen) =>
        HaveTheirParents(chosen)
        && Configurations.Any(parts => parts.Length == chosen.Count && parts.All(part => chosen.Count(part.Contains) == 1));

    private CourseEvent Event(int e) => problem.CourseEvents[e];

    /// <summary>A parent that is not a section has all the course's students already.</summary>
    private int? ParentSection(int e) => Event(e).Parent is { } parent && Event(parent).IsSection ? parent : null;

    private bool HaveTheirParents(IReadOnlyCollection<int> chosen) =>
        chosen.All(e => ParentSection(e) is not { } parent || chosen.Contains(parent));

    /// <summary>With parents chosen first, a child of another parent is passed over at once.</summary>
    private ImmutableArray<ImmutableArray<int>> ParentsFirst(IEnumerable<ImmutableArray<int>> parts)
    {
        int Ancestors(int e)
        {
            var count = 0;
            var ancestor = ParentSection(e);
            while (ancestor is not null && count < Sections.Length)
            {
                count++;
                ancestor = ParentSection(ancestor.Value);
            }

            return count;
        }

        return [.. parts.OrderBy(part => part.Max(Ancestors))];
    }

    /// <summary>Each way, and a null for each choice of sections that leads to none.</summary>
    private IEnumerable<int[]?> Attempts() => Configurations.SelectMany(parts => WaysOnFrom(parts, []));

    private IEnumerable<int[]?> WaysOnFrom(ImmutableArray<ImmutableArray<int>> parts, int[] chosen)
    {
        if (chosen.Length == parts.Length)
        {
            return [HaveTheirParents(chosen) ? [.. chosen.Order()] : null];
        }

        bool MayStillHave(int parent) =>
            chosen.Contains(parent) || parts.Skip(chosen.Length + 1).Any(part => part.Contains(parent));

        return parts[chosen.Length]
            .Where(e => ParentSection(e) is not { } parent || MayStillHave(parent))
            .SelectMany(e => WaysOnFrom(parts, [.. chosen, e]))
            .DefaultIfEmpty();
    }
}
