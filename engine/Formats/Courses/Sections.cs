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

    /// <summary>Whether the tables call the events sections, so that one in which nobody is named is just empty.</summary>
    public bool AreAllSections { get; init; }

    /// <summary>A course's sections, with a warning of any student who is left without one.</summary>
    public HashSet<int> Of(int course, List<int> events, HashSet<int> students)
    {
        var sections = new HashSet<int>();
        var kinds = events.GroupBy(e => problem.CourseEvents[e].IsLecture ? "lecture" : problem.CourseEvents[e].Kind).ToList();
        foreach (var kind in kinds)
        {
            sections.UnionWith(OfKind(course, [.. kind], students));
        }

        foreach (var kind in kinds.Where(kind => kind.Any(sections.Contains)))
        {
            var without = students.Except(kind.SelectMany(e => byEvent[e])).Order().ToList();
            var attendNothing = events.TrueForAll(sections.Contains) && !events.Exists(e => byEvent[e].Overlaps(without));
            ReportWithout(course, without, [.. kind.Where(sections.Contains)], attendNothing ? null : kind.Key);
        }

        return sections;
    }

    private List<int> OfKind(int course, List<int> events, HashSet<int> students)
    {
        var named = events.FindAll(e => byEvent[e].Overlaps(students));
        if (named.Count == 0)
        {
            return [];
        }

        if (!problem.CourseEvents[named[0]].IsLecture)
        {
            foreach (var e in AreAllSections ? [] : events.Except(named))
            {
                Warn(
                    e,
                    "unnamed",
                    $"nobody is named on {problem.Events[e].Id}, unlike others of its kind, so the whole course attends it. "
                        + "If it is an empty group, remove it."
                );
            }

            return AreAllSections ? events : named;
        }

        var forAll = named.FindAll(e => IsForWholeCourse(e, events, students));
        forAll.ForEach(e => ReportKept(e, course, students));
        foreach (var e in named.Except(forAll).Where(e => !AreAllSections && Heads(byEvent[e]) == 1 && IsDwarfed(e, events)))
        {
            Warn(
                e,
                "alone",
                $"only {problem.NameStudents([.. byEvent[e]])} attends {problem.Events[e].Id}. If the whole course does, "
                    + "enrol them in the course alone."
            );
        }

        return [.. (AreAllSections && forAll.Count == 0 ? events : named).Except(forAll)];
    }

    private long Heads(IEnumerable<int> students) => students.Sum(student => (long)problem.HeadCount(student));

    private bool IsDwarfed(int e, List<int> lectures) =>
        lectures.Exists(other => Heads(byEvent[other]) >= TimesSmaller * Heads(byEvent[e]));

    /// <summary>Whether a lecture names only a few individuals, such as those who resit it, and is still for everyone.</summary>
    private bool IsForWholeCourse(int e, List<int> lectures, HashSet<int> students)
    {
        var named = byEvent[e].Intersect(students).ToList();
        var onAny = lectures.SelectMany(other => byEvent[other]).Intersect(students);
        var areInAnother = named.TrueForAll(student => lectures.Exists(other => other != e && byEvent[other].Contains(student)));
        return named.TrueForAll(student => problem.HeadCount(student) == 1)
            && named.Count < Heads(students)
            && (lectures.Count == 1 || 2 * Heads(onAny) < Heads(students) || (areInAnother && IsDwarfed(e, lectures)));
    }

    private void Warn(int e, string kind, string message) =>
        table.Faults.Add(new Warning($"{table.Place}: {message}", IsSerious: true), kind, problem.Events[e].Id);

    private void ReportKept(int e, int course, HashSet<int> students)
    {
        var id = problem.Events[e].Id;
        var warning = new Warning(
            $"{table.Place}: {id} names only {problem.NameStudents([.. byEvent[e].Intersect(students).Order()])}, "
                + $"but it is a lecture, so all of {problem.Courses[course].Id} attend it. "
                + "If it is for them alone, give it another kind.",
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
