namespace Timetabling.Model;

/// <summary>What a problem's size is counted in, for limits, quotas and summaries.</summary>
internal static class ProblemSize
{
    /// <summary>Each student or group, once for each event that names them and each course whose sections they need.</summary>
    public static IEnumerable<int> Enrolled(this Problem problem) =>
        problem.Events.SelectMany(e => e.Students).Concat(problem.AllCourses.SelectMany(course => course.Students));
}
