using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Sections;

namespace Timetabling.Contracts.Mapping;

/// <summary>Who attends which section, as messages and back.</summary>
public static class SectioningMessages
{
    public static IEnumerable<V1.Sectioning> ToMessages(this ImmutableArray<Sectioning> sectioning, Problem problem) =>
        sectioning.Select(part => new V1.Sectioning
        {
            Student = problem.Students[part.Student],
            People = part.People,
            Sections = { part.Sections.Select(e => problem.Events[e].Id) },
        });

    /// <summary>A timetable's placements, with the sectioning that some messages give.</summary>
    /// <param name="path">Where the list is, for errors.</param>
    /// <exception cref="FieldException">They name what the problem does not have, or more people than a group has.</exception>
    public static Timetable With(
        this Timetable timetable,
        IReadOnlyList<V1.Sectioning> sectioning,
        Problem problem,
        string path = "sectioning"
    )
    {
        var ids = new ProblemIds(problem);
        var counted = new Dictionary<int, int>();

        Sectioning Read(V1.Sectioning message, Field at)
        {
            var student = ids.Students.Find(message.Student, at["student"]);
            var size = problem.HeadCount(student);
            var people = message.HasPeople ? at["people"].Within(message.People, Math.Min(1, size), size) : size;
            var isRepeat = counted.TryGetValue(student, out var before);
            if (isRepeat && (people == 0 || before + people > size))
            {
                throw at["student"]
                    .Fault($"{Phrases.Quote(message.Student)} is listed for more than its {size:N0}. Keep one, or give people.");
            }

            counted[student] = before + people;
            var sections = ids.Events.FindAll(message.Sections, at["sections"]);
            if (sections.Where(e => problem.Events[e] is not CourseEvent { IsSection: true }).ToList() is [var other, ..])
            {
                throw at["sections"].Fault($"{Phrases.Quote(problem.Events[other].Id)} is not a section. Leave it out.");
            }

            return new Sectioning(student, people, sections.Sort());
        }

        var parts = new Field(path).Each(sectioning, Limits.Students, Read);
        return timetable with { Sectioning = [.. parts.OrderBy(part => part.Student)] };
    }

    internal static IEnumerable<V1.Unsectioned> UnsectionedIn(Survey survey, Timetable timetable) =>
        UnsectionedReasons
            .ByCourse(survey, timetable)
            .Select(left => new V1.Unsectioned
            {
                Course = survey.Problem.AllCourses[left.Course].Id,
                Students = { left.Students.Select(student => survey.Problem.Students[student]) },
                People = left.People,
                Reason = left.Reason,
            });

    internal static V1.SectionChange ToMessage(this SectionChange change, Problem problem) =>
        new()
        {
            Student = problem.Students[change.Student],
            People = change.People,
            Left = problem.Events[change.Left].Id,
            Joined = { change.Joined.Select(e => problem.Events[e].Id) },
        };

    /// <summary>The timetable that a request gives to start from; null if it gives none.</summary>
    internal static Timetable? StartOf(
        IReadOnlyList<V1.Placement> placements,
        IReadOnlyList<V1.Sectioning> sectioning,
        Problem problem
    ) => placements.Count == 0 && sectioning.Count == 0 ? null : placements.ToModel(problem).With(sectioning, problem);
}
