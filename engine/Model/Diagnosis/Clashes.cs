using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

/// <summary>
/// An event that clashes with another, and how many students they share: none if it is a teacher that they share.
/// </summary>
internal readonly record struct Edge(int Event, int Students);

/// <summary>
/// Which events cannot be held at once, because in some week they share a student or a fixed teacher. Exams of one
/// sitting do not clash. Only those who are fixed in a section count there, and no student does if their clashes are a cost.
/// </summary>
internal sealed class Clashes
{
    private readonly Problem problem;
    private readonly bool countsStudents;
    private readonly ImmutableArray<Edge>[] edges;

    /// <param name="evenIfACost">Whether shared students count even where their clashes are only a cost.</param>
    internal Clashes(Problem problem, Sittings sittings, bool evenIfACost = false)
    {
        this.problem = problem;
        countsStudents = evenIfACost || problem.ForbidsStudentClashes;
        var events = problem.Events;
        var byStudent = problem.EventsByStudent();
        var byTeacher = new List<int>?[problem.AllTeachers.Length];
        for (var e = 0; e < events.Length; e++)
        {
            foreach (var teacher in FixedTeachers(e))
            {
                (byTeacher[teacher] ??= []).Add(e);
            }
        }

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

        bool Clash(int e, int other) =>
            other != e
            && problem.ShareAWeek(e, other)
            && !(problem.AllowsJointSittings && sittings.AreTogether(e, other));

        edges = new ImmutableArray<Edge>[events.Length];
        var found = new Edge[events.Length];
        for (var e = 0; e < events.Length; e++)
        {
            foreach (var student in BoundStudents(e))
            {
                var people = problem.HeadCount(student);
                foreach (var other in byStudent[student])
                {
                    Meet(other, people);
                }
            }

            foreach (var teacher in FixedTeachers(e))
            {
                foreach (var other in byTeacher[teacher]!)
                {
                    Meet(other, 0);
                }
            }

            touched.Sort();
            var count = 0;
            foreach (var other in touched)
            {
                if (Clash(e, other))
                {
                    found[count++] = new Edge(other, shared[other] - 1);
                }

                shared[other] = 0;
            }

            edges[e] = ImmutableArray.Create(found, 0, count);
            touched.Clear();
        }
    }

    /// <summary>An event's edges, in order of neighbour.</summary>
    public ImmutableArray<Edge> this[int e] => edges[e];

    /// <summary>The share of all pairs of events that clash.</summary>
    public double Density => edges.Length < 2 ? 0 : edges.Sum(list => (double)list.Length) / edges.Length / (edges.Length - 1);

    /// <summary>The students who attend more than one of some events, those with the most first.</summary>
    public ImmutableArray<int> StudentsSharing(IEnumerable<int> events)
    {
        var counts = new Dictionary<int, int>();
        var sharing = new List<int>();
        foreach (var e in events)
        {
            foreach (var student in BoundStudents(e))
            {
                if (counts.TryAdd(student, 1))
                {
                    sharing.Add(student);
                }
                else
                {
                    counts[student]++;
                }
            }
        }

        sharing.RemoveAll(student => counts[student] == 1);
        return sharing.Count == 0 ? [] : [.. sharing.OrderByDescending(student => counts[student])];
    }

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

    private ImmutableArray<int> BoundStudents(int e) => countsStudents ? problem.Events[e].Students : [];

    private ImmutableArray<int> FixedTeachers(int e) => problem.Events[e].FixedTeachers;
}
