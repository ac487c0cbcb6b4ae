using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

/// <summary>An event that shares <paramref name="Students"/> students with another.</summary>
public readonly record struct Edge(int Event, int Students);

/// <summary>Which events share students, and so cannot be held at once. Exams of one sitting do not clash.</summary>
public sealed class Clashes
{
    private readonly Problem problem;
    private readonly ImmutableArray<Edge>[] edges;

    internal Clashes(Problem problem, Sittings sittings)
    {
        this.problem = problem;
        var events = problem.Events;
        var byStudent = problem.EventsByStudent();
        var shared = new int[events.Length];
        var touched = new List<int>();
        edges = new ImmutableArray<Edge>[events.Length];
        for (var e = 0; e < events.Length; e++)
        {
            foreach (var student in events[e].Students)
            {
                foreach (var other in byStudent[student])
                {
                    if (shared[other]++ == 0)
                    {
                        touched.Add(other);
                    }
                }
            }

            touched.Sort();
            edges[e] =
            [
                .. touched.Where(other => problem is ExamProblem ? !sittings.AreTogether(e, other) : other != e)
                    .Select(other => new Edge(other, shared[other])),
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
        .. events.SelectMany(e => problem.Events[e].Students).CountBy(student => student)
            .Where(count => count.Value > 1).OrderByDescending(count => count.Value).Select(count => count.Key),
    ];
}
