using Timetabling.Model.Sections;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>
/// The hard rules of sectioning. Someone with no section of a course at all breaks none: see <see cref="Score.Unsectioned"/>.
/// </summary>
internal static class WrongSections
{
    private static readonly Rule Way = new("sections", "A student has too few sections of a course, too many, or wrong ones");
    private static readonly Rule Division = new("group_parts", "The parts of a group do not fit its size");
    private static readonly Rule Limit = new("section_limit", "A section has more students than its limit");

    /// <param name="problem">With its sections still to be chosen, unlike the week's.</param>
    public static IEnumerable<Check> Apply(CourseProblem problem, Week week) =>
        [
            Check.Hard(Way, WrongWays(problem, week.Timetable).Concat(NotSections(problem, week.Timetable))),
            Check.Hard(Division, WrongDivisions(problem, week.Timetable)),
            Check.Hard(Limit, Overfull(problem, week.Problem)),
        ];

    /// <summary>Someone who does not take a course may have only those of its sections in which they are fixed.</summary>
    private static IEnumerable<Violation> WrongWays(CourseProblem problem, Timetable timetable)
    {
        var sectionsOf = CourseSections.Of(problem).ToDictionary(sections => sections.Course);
        return from one in Enrolments.Of(problem, timetable)
               where one.IsWanted
                   ? !one.IsUnsectioned && !one.IsComplete(sectionsOf[one.Course])
                   : !one.Given.TrueForAll(one.Fixed.Contains)
               select Violation.Hard(Way, [.. one.Given]) with { Student = one.Student, Course = one.Course };
    }

    private static IEnumerable<Violation> NotSections(CourseProblem problem, Timetable timetable) =>
        from part in timetable.Sectioning
        from e in part.Sections
        where !problem.CourseEvents[e].IsSection
        select Violation.Hard(Way, e) with { Student = part.Student };

    private static IEnumerable<Violation> WrongDivisions(CourseProblem problem, Timetable timetable) =>
        from parts in timetable.Sectioning.GroupBy(part => part.Student)
        where parts.Any(part => part.People < 1) || parts.Sum(part => (long)part.People) > problem.HeadCount(parts.Key)
        select Violation.Hard(Division) with { Student = parts.Key };

    /// <summary>Those who are fixed in a section may pass its limit, since no timetable could prevent that.</summary>
    private static IEnumerable<Violation> Overfull(CourseProblem problem, CourseProblem sectioned) =>
        from e in Enumerable.Range(0, problem.CourseEvents.Length)
        where problem.CourseEvents[e] is { IsSection: true, Limit: { } limit }
            && sectioned.PeopleIn(e) > Math.Max(limit, problem.PeopleIn(e))
        select Violation.Hard(Limit, e);
}
