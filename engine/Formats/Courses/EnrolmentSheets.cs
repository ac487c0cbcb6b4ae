using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Rules.Workloads;

namespace Timetabling.Formats.Courses;

/// <summary>Who attends a week's events, as an enrolments table and a groups table.</summary>
internal sealed class EnrolmentSheets(CourseProblem problem)
{
    private readonly GroupNames names = new(problem);

    /// <summary>Whoever takes a course with sections is enrolled in it, and so in those of its events that are for all.</summary>
    public OutputTable Enrolments()
    {
        IEnumerable<int> NamedOn(CourseEvent held)
        {
            var ofCourse = held is { IsSection: false, Course: { } course } ? problem.Courses[course].Students : [];
            return ofCourse.Except(held.Students).Any() ? held.Students : held.Students.Except(ofCourse);
        }

        var inCourses =
            from course in problem.Courses
            from who in names.Of(course.Students)
            select (Who: who, Event: "", Course: course.Id);
        var inEvents =
            from held in problem.CourseEvents
            from who in names.Of(NamedOn(held))
            select (Who: who, Event: held.Id, Course: "");

        // A reader numbers students as it meets them, so they are written in their own order.
        var positions = CarryOver.Positions(problem.Students);
        return OutputTable.Of(
            "enrolments",
            [.. inCourses.Concat(inEvents).OrderBy(row => (positions.GetValueOrDefault(row.Who, -1), row.Who))],
            [(names.Column, row => row.Who), ("event", row => row.Event)],
            ("course", row => row.Course)
        );
    }

    /// <summary>It lists everyone or nobody. Each student is given as part of every group that holds them.</summary>
    public OutputTable Groups()
    {
        var isNeeded =
            !problem.Cohorts.IsEmpty
            || problem.GroupSizes.Any(size => size > 1)
            || problem.Rules.Any(rule => rule is WorkloadRule { Students.IsEmpty: false });

        // The people of a group who are in none of its parts go by its own name, and its size counts them all.
        int SizeOf(int student) =>
            problem.Cohorts.TryGetValue(problem.Students[student], out var all)
                ? all.Sum(problem.HeadCount)
                : problem.HeadCount(student);

        object?[] RowOf(string id, int student) =>
            [id, SizeOf(student), string.Join("; ", names.WholesOf(student).Except([id]))];

        var wholes = problem.Cohorts.Keys.Except(problem.Students).Order(StringComparer.Ordinal);
        return new OutputTable(
            "groups",
            ["group", "size", "part_of"],
            isNeeded ? [.. problem.Students.Select(RowOf), .. wholes.Select(id => new object?[] { id, null, null })] : []
        );
    }
}
