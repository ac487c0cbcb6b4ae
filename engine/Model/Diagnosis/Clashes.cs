using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

/// <summary>
/// An event that clashes with another, and how many students they share: none if it is a teacher that they share.
/// </summary>
internal readonly record struct Edge(int Event, int Students);

/// <summary>
/// Which events cannot be held at once, because in some week they share a student or a fixed teacher. Exams of one
/// sitting do not clash.
/// </summary>
internal sealed class Clashes
{
    private readonly Problem problem;
    private readonly ImmutableArray<Edge>[] edges;

    internal Clashes(Problem problem, Sittings sittings)
    {
        this.problem = problem;
        var events = problem.Events;
        var byStudent = problem.EventsByStudent();
        var byTeacher = Enumerable
            .Range(0, events.Length)
            .SelectMany(e => FixedTeachers(e), (e, teacher) => (e, teacher))
            .ToLookup(x => x.teacher, x => x.e);

        // While one event is examined: the others met, and for each one more than the students shared with it.
        var touched = new List<int>();
        var shared = new int[events.Length];
        void Meet(int other, int students)
        {
            if (shared[other] == 0)
            {
                touched.Add(other);
                shared[other] = 1;
            }

            shared[other] += students;
        }

        edges = new ImmutableArray<Edge>[events.Length];
        for (var e = 0; e < events.Length; e++)
        {
            foreach (var student in events[e].Students)
            {
                var people = problem.HeadCount(student);
                foreach (var other in byStudent[student])
                {
                    Meet(other, people);
                }
            }

            foreach (var other in FixedTeachers(e).SelectMany(teacher => byTeacher[teacher]))
            {
                Meet(other, 0);
            }

            touched.Sort();
            edges[e] =
            [
                .. touched
                    .Where(other =>
                        problem is ExamProblem
                            ? !sittings.AreTogether(e, other)
                            : other != e && problem.WeeksOf(e).Meets(problem.WeeksOf(other))
                    )
                    .Select(other => new Edge(other, shared[other] - 1)),
            ];
            touched.ForEach(other => shared[other] = 0);
            touched.Clear();
        }
    }

    /// <summary>An event's edges, in order of neighbour.</summary>
    public ImmutableArray<Edge> this[int e] => edges[e];

    /// <summary>The share of all pairs of events that clash.</summary>
    public double Density => edges.Length < 2 ? 0 : edges.Sum(own => (double)own.Length) / edges.Length / (edges.Length - 1);

    /// <summary>The students who attend more than one of some events, those with the most first.</summary>
    public ImmutableArray<int> StudentsSharing(IEnumerable<int> events) =>
        [
            .. events
                .SelectMany(e => problem.Events[e].Students)
                .CountBy(student => student)
                .Where(count => count.Value > 1)
                .OrderByDescending(count => count.Value)
                .Select(count => count.Key),
        ];

    /// <summary>The teachers and students that some events share, in words.</summary>
    internal string Cause(IReadOnlyCollection<int> events)
    {
        var teachers = events
            .SelectMany(e => FixedTeachers(e))
            .CountBy(teacher => teacher)
            .Where(count => count.Value > 1)
            .Select(count => count.Key)
            .ToList();
        var students = StudentsSharing(events);
        return string.Join(
            " and ",
            new[]
            {
                teachers.Count == 0 ? "" : $"teacher {problem.NameTeachers(teachers)}",
                students.IsEmpty ? "" : problem.NameStudents(students),
            }.Where(part => part != "")
        );
    }

    private ImmutableArray<int> FixedTeachers(int e) => (problem.Events[e] as CourseEvent)?.FixedTeachers ?? [];
}
