using Timetabling.Model.Sections;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>
/// Two courses that nobody can take both of, because whichever sections they are given are held at once. An event that they must
/// attend counts as a course of one section. Where a student's clash is only a cost, this is advice.
/// </summary>
internal sealed class ClashingCourses(Survey survey, CourseProblem problem)
{
    // Sections with more times than this between them all but surely have one that is clear, and are not compared.
    private const int MostTimes = 12;

    // One pin can spoil many pairs of courses, so only those that hold up the most people are given.
    private const int MostFindings = 50;

    private readonly HashSet<int> tied = [.. survey.Sittings.OfSeveral().SelectMany(sitting => sitting)];

    public static IEnumerable<Finding> Find(Survey survey, CancellationToken stop) =>
        survey.Problem is CourseProblem { HasSections: true } problem ? new ClashingCourses(survey, problem).Find(stop) : [];

    private IEnumerable<Finding> Find(CancellationToken stop)
    {
        var demands = Demands().Where(demand => demand.Configurations.TrueForAll(parts => parts.Count > 0)).ToList();
        var demandsOn = demands
            .Index()
            .SelectMany(demand => demand.Item.Students, (demand, student) => (demand.Index, student))
            .ToLookup(taken => taken.student, taken => taken.Index);
        var found = new List<(Demand First, Demand Second, ImmutableArray<int> Students)>();

        // Courses come first, and two events that are not sections are left to the other findings.
        foreach (var (position, course) in demands.TakeWhile(demand => demand.IsCourse).Index())
        {
            stop.ThrowIfCancellationRequested();
            var alsoTaken = course.Students.SelectMany(student => demandsOn[student]).Where(other => other > position).Distinct();
            foreach (var other in alsoTaken.Order().Select(other => demands[other]).Where(other => AlwaysClash(course, other)))
            {
                found.Add((course, other, [.. course.Students.Intersect(other.Students)]));
            }
        }

        return found
            .OrderByDescending(pair => pair.Students.Sum(problem.HeadCount))
            .Take(MostFindings)
            .Select(pair => Explain(pair.First, pair.Second, pair.Students));
    }

    private IEnumerable<Demand> Demands()
    {
        foreach (var sections in CourseSections.Of(problem))
        {
            var course = problem.Courses[sections.Course];
            var configurations = sections.Configurations.Select(parts => parts.Select(IfConfined).OfType<Part>().ToList());
            yield return new Demand($"course {course.Id}", IsCourse: true, course.Students, [.. configurations]);
        }

        foreach (var (e, held) in problem.CourseEvents.Index())
        {
            if (!held.IsSection && IfConfined([e]) is { } part)
            {
                yield return new Demand($"event {held.Id}", IsCourse: false, held.Students, [[part]]);
            }
        }
    }

    /// <summary>Null if some sections have too much choice of time to be sure of a clash, or one has none at all.</summary>
    private Part? IfConfined(ImmutableArray<int> sections)
    {
        var periods = survey.Openings.Periods;
        var times = sections.SelectMany(e => periods[e], problem.TimeOf).Distinct().Take(MostTimes + 1).ToList();
        var isOneSitting = tied.Contains(sections[0]) && sections.All(e => survey.Sittings.AreTogether(e, sections[0]));
        return sections.Any(e => periods[e].IsEmpty) || (times.Count > MostTimes && !isOneSitting)
            ? null
            : new Part(sections, times.Count > MostTimes ? null : times, isOneSitting);
    }

    private bool AlwaysClash(Demand first, Demand second) =>
        first.Configurations.TrueForAll(parts =>
            second.Configurations.TrueForAll(others => parts.Exists(part => others.Exists(other => AlwaysClash(part, other))))
        );

    private bool AlwaysClash(Part first, Part second)
    {
        if (first.Times is { } times && second.Times is { } others && times.TrueForAll(time => others.TrueForAll(time.Overlaps)))
        {
            return true;
        }

        return first.IsOneSitting
            && second.IsOneSitting
            && survey.Sittings.AreTogether(first.Sections[0], second.Sections[0])
            && first.Sections.All(e => second.Sections.All(other => survey.Openings.SurelyShareAWeek(e, other)));
    }

    private Finding Explain(Demand first, Demand second, ImmutableArray<int> students)
    {
        ImmutableArray<int> events =
        [
            .. first.Parts.SelectMany(
                    part => second.Parts.Where(other => AlwaysClash(part, other)),
                    (part, other) => part.Sections.Concat(other.Sections)
                )
                .SelectMany(sections => sections)
                .Distinct()
                .Order(),
        ];
        var ties = problem.Pairs(Rules.PairKinds.SameTime).Where(rule => rule.IsHard && events.Contains(rule.First));
        return new Finding(
            "clashing_courses",
            $"The {first.Name} and the {second.Name} clash whichever sections are chosen among {List(events.Select(IdOf))}"
                + $"{Cite([.. events.SelectMany(survey.Openings.RulesOn), .. ties])}, yet both are taken by "
                + $"{problem.NameStudents(students)}.",
            problem.ForbidsStudentClashes
                ? "Allow one of them another time, add a section, or give student_clash a weight."
                : "To spare them the clash, allow one of them another time, or add a section.",
            events,
            LeftOut: 0
        )
        {
            Students = students,
            Unsectioned = problem.ForbidsStudentClashes ? students.Sum(problem.HeadCount) : 0,
        };
    }

    private string IdOf(int e) => problem.Events[e].Id;

    /// <summary>Some sections, of which a student needs one.</summary>
    /// <param name="Times">All that any of them could have; null if they are too many.</param>
    /// <param name="IsOneSitting">Whether hard rules make them all start together, with each other or with other events.</param>
    private sealed record Part(ImmutableArray<int> Sections, List<EventTime>? Times, bool IsOneSitting);

    /// <summary>What some students must attend: a course's sections, or one event.</summary>
    /// <param name="Configurations">For each, those of its parts that have little choice of time.</param>
    private sealed record Demand(string Name, bool IsCourse, ImmutableArray<int> Students, List<List<Part>> Configurations)
    {
        public IEnumerable<Part> Parts => Configurations.SelectMany(parts => parts);
    }
}
