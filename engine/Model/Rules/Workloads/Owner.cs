namespace Timetabling.Model.Rules.Workloads;

/// <summary>Whose days a rule is about: a teacher's, a student's or, with neither, those of the rule's own events.</summary>
internal sealed record Owner(int? Teacher, int? Student)
{
    public static Owner TheEvents { get; } = new(Teacher: null, Student: null);

    public static Owner OfTeacher(int teacher) => new(teacher, Student: null);

    public static Owner OfStudent(int student) => new(Teacher: null, student);

    /// <param name="events">The rule's.</param>
    public string Name(Problem problem, ImmutableArray<int> events) =>
        Teacher is { } teacher ? $"teacher {problem.NameTeachers([teacher])}"
        : Student is { } student ? problem.NameStudents(student)
        : $"the {problem.NameEvents(events)}";
}
