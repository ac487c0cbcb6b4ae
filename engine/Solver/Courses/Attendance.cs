using Timetabling.Model;

namespace Timetabling.Solver.Courses;

/// <summary>Who attends each event, as the boards number them.</summary>
internal sealed class Attendance
{
    /// <param name="mergesAlike">Whether students with the same events become one, who stands for them all.</param>
    public Attendance(CourseProblem problem, bool mergesAlike)
    {
        var alike = problem
            .EventsByStudent()
            .Index()
            .GroupBy(own => mergesAlike ? string.Join(',', own.Item) : $"{own.Index}")
            .ToList();
        HeadCounts = [.. alike.Select(same => same.Sum(own => problem.HeadCount(own.Index)))];
        var byEvent = alike
            .SelectMany((same, student) => same.First().Item.Select(e => (e, student)))
            .ToLookup(own => own.e, own => own.student);
        Of = [.. problem.CourseEvents.Select((_, e) => byEvent[e].ToArray())];
        Padded = Array.ConvertAll(Of, own =>
            (int[])[.. own, .. Enumerable.Repeat(HeadCounts.Length, -own.Length & (SimpleDays.Stride - 1))]
        );
    }

    public int[] HeadCounts { get; }

    public int[][] Of { get; }

    /// <summary>As <see cref="Of"/>, but filled up to whole strides with one more student, who is never busy.</summary>
    public int[][] Padded { get; }
}
