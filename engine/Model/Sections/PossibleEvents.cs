namespace Timetabling.Model.Sections;

/// <summary>The events that a teacher or a student could have, before teachers and sections are chosen.</summary>
internal sealed class PossibleEvents(CourseProblem problem)
{
    private readonly ImmutableArray<CourseEvent> events = problem.CourseEvents;

    private int[][] Enrolled => field ??= problem.EventsByStudent();

    private ILookup<int, int> CoursesOfStudent => field ??= Enrolments.CoursesByStudent(problem);

    private ILookup<int?, int> SectionsOfCourse =>
        field ??= Enumerable.Range(0, events.Length).Where(e => events[e].IsSection).ToLookup(e => events[e].Course);

    private ILookup<int, int> Candidacies =>
        field ??= events
            .SelectMany((held, e) => held.Teachers.Select(teacher => (teacher, e)))
            .ToLookup(candidacy => candidacy.teacher, candidacy => candidacy.e);

    public IEnumerable<int> OfTeacher(int teacher) => Candidacies[teacher];

    /// <summary>Their own, and all the sections of their courses but the alternatives to those in which they are fixed.</summary>
    public IEnumerable<int> OfStudent(int student)
    {
        var settled = Enrolled[student].Select(e => (events[e].Course, events[e].OneOf)).ToHashSet();
        var open = CoursesOfStudent[student]
            .SelectMany(course => SectionsOfCourse[course])
            .Where(e => events[e].OneOf == "" || !settled.Contains((events[e].Course, events[e].OneOf)));
        return Enrolled[student].Union(open);
    }

    /// <summary>Those of a teacher's that no choice can take from them.</summary>
    public IEnumerable<int> SureOfTeacher(int teacher) => Candidacies[teacher].Where(e => !events[e].FixedTeachers.IsEmpty);

    public IEnumerable<int> SureOfStudent(int student) => Enrolled[student];
}
