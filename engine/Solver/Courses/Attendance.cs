using Timetabling.Model;

namespace Timetabling.Solver.Courses;

/// <summary>Who attends each event, as the boards number them.</summary>
internal sealed class Attendance
{
    /// <param name="mergesAlike">Whether students with the same events become one, who stands for them all.</param>
    public Attendance(CourseProblem problem, bool mergesAlike)
    {
        var students = mergesAlike
            ? problem.StudentsAlike()
            : [.. problem.EventsByStudent().Select((events, student) => new Classmates(events, [student]))];
        HeadCounts = [.. students.Select(alike => alike.Students.Sum(problem.HeadCount))];
        List<int>[] byEvent = [.. problem.CourseEvents.Select(_ => new List<int>())];
        for (var student = 0; student < students.Count; student++)
        {
            foreach (var e in students[student].Events)
            {
                byEvent[e].Add(student);
            }
        }

        Of = Array.ConvertAll(byEvent, attending => attending.ToArray());
        Padded = Array.ConvertAll(Of, PadToStrides);
    }

    /// <summary>For each student, how many people they stand for.</summary>
    public int[] HeadCounts { get; }

    /// <summary>For each event, its students.</summary>
    public int[][] Of { get; }

    /// <summary>As <see cref="Of"/>, but filled up to whole strides with one more student, who is never busy.</summary>
    public int[][] Padded { get; }

    private int[] PadToStrides(int[] students)
    {
        var missing = (SimpleDays.Stride - (students.Length % SimpleDays.Stride)) % SimpleDays.Stride;
        return [.. students, .. Enumerable.Repeat(HeadCounts.Length, missing)];
    }
}
