using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats.Courses;

/// <summary>
/// Which events of a course are for only some of its students. Such a section is an event in which some of them are
/// enrolled by name, as a lab group is. The course's students attend all its other events.
/// </summary>
/// <param name="byEvent">For each event, the students who are enrolled in it by name.</param>
internal sealed class Sections(CourseProblem problem, HashSet<int>[] byEvent, Table table)
{
    // Parallel lectures are of like size. One with a fifth of another's students has only a few who were named by the way.
    private const int TimesSmaller = 5;

    /// <summary>A course's sections, with a warning of any student who is left without one.</summary>
    public HashSet<int> Of(int course, List<int> events, HashSet<int> students)
    {
        var sections = new HashSet<int>();
        var kinds = events.GroupBy(e => problem.CourseEvents[e].IsLecture ? "lecture" : problem.CourseEvents[e].Kind).ToList();
        foreach (var kind in kinds)
        {
            var named = kind.Where(e => byEvent[e].Overlaps(students)).ToList();
            var forAll = named.FindAll(e => kind.Key == "lecture" && HasOnlyAFewNamed(e, [.. kind], students));
            forAll.ForEach(e => ReportKept(e, course, students));
            sections.UnionWith(named.Except(forAll));
        }

        foreach (var kind in kinds.Where(kind => kind.Any(sections.Contains)))
        {
            var without = students.Except(kind.Where(sections.Contains).SelectMany(e => byEvent[e])).Order().ToList();
            var attendNothing = events.TrueForAll(sections.Contains) && !events.Exists(e => byEvent[e].Overlaps(without));
            ReportWithout(course, without, kind.Where(sections.Contains).ToList(), attendNothing ? null : kind.Key);
        }

        return sections;
    }

    private long Heads(IEnumerable<int> students) => students.Sum(student => (long)problem.HeadCount(student));

    /// <summary>Whether a lecture names only individuals, such as those who resit it, and is still the whole course's.</summary>
    private bool HasOnlyAFewNamed(int e, List<int> lectures, HashSet<int> students)
    {
        long Named(IEnumerable<int> some) => Heads(some.SelectMany(own => byEvent[own]).Intersect(students));

        return byEvent[e].Intersect(students).All(student => problem.HeadCount(student) == 1)
            && Named([e]) < Heads(students)
            && (
                lectures.Count == 1
                || 2 * Named(lectures) < Heads(students)
                || lectures.Exists(other => Named([other]) >= TimesSmaller * Named([e]))
            );
    }

    private void ReportKept(int e, int course, HashSet<int> students)
    {
        var id = problem.Events[e].Id;
        var warning = new Warning(
            $"{table.Place}: {id} names only {problem.NameStudents([.. byEvent[e].Intersect(students).Order()])}, but it is a lecture, "
                + $"so all of {problem.Courses[course].Id} attend it. If it is for them alone, give it another kind.",
            IsSerious: problem.CourseEvents[e].Kind == ""
        );
        table.Faults.Add(warning, "lectures kept", id);
    }

    /// <param name="kind">Null if they attend nothing at all.</param>
    private void ReportWithout(int course, List<int> students, List<int> sections, string? kind)
    {
        if (students.Count == 0)
        {
            return;
        }

        var id = problem.Courses[course].Id;
        var lack = kind is null ? "none of its events" : $"no {(kind == "lecture" ? "section" : kind)} of it";
        var choices = Phrases.List(sections.Select(e => problem.Events[e].Id), most: 4);
        var (takes, attends) = students.Count == 1 ? ("takes", "attends") : ("take", "attend");
        table.Faults.Add(
            new Warning(
                $"{table.Place}: {problem.NameStudents(students)} {takes} {id}, but {attends} {lack}, since only those named "
                    + $"on {choices} attend {(sections.Count == 1 ? "it" : "them")}. Enrol them in one.",
                IsSerious: true
            ),
            kind is null ? "no events" : "no section",
            $"{problem.NameStudents(students)} in {id}"
        );
    }
}
