using Timetabling.Model;
using Timetabling.Model.Sections;

namespace Timetabling.Solver.General.Students;

/// <summary>One way through a course's sections, for one who may already be fixed in some of them.</summary>
/// <param name="Sections">All of it, in ascending order.</param>
/// <param name="Chosen">Those that they attend only because they have this way.</param>
internal sealed record Way(int[] Sections, int[] Chosen);

/// <summary>A course in whose sections someone must be put, with the ways that are open to them.</summary>
internal sealed class Request(int course, Way[] ways)
{
    public int Course { get; } = course;

    public Way[] Ways { get; } = ways;

    /// <summary>
    /// For each student, in order of course. Those who are fixed in the same sections of a course share a request.
    /// </summary>
    public static Request[][] ByStudent(CourseProblem problem, int[][] fixedEvents)
    {
        var requests = Array.ConvertAll(fixedEvents, _ => new List<Request>());
        foreach (var course in CourseSections.Of(problem).Where(course => !problem.Courses[course.Course].Students.IsEmpty))
        {
            List<int[]> ways = [.. course.Ways().Take(Limits.WaysThroughACourse)];
            var known = new Dictionary<int[], Request>(new SameNumbers());
            foreach (var student in problem.Courses[course.Course].Students)
            {
                var given = Array.FindAll(fixedEvents[student], e => course.Sections.BinarySearch(e) >= 0);
                if (!known.TryGetValue(given, out var request))
                {
                    var open = ways.Where(way => given.All(way.Contains));
                    request = new Request(course.Course, [.. open.Select(way => new Way(way, [.. way.Except(given)]))]);
                    known[given] = request;
                }

                requests[student].Add(request);
            }
        }

        return Array.ConvertAll(requests, list => list.ToArray());
    }
}
