using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Sections;

namespace Timetabling.Formats.Courses;

/// <summary>Checks that each course's sections can be taken, and that those who are fixed in some can have the rest.</summary>
internal static class SectionChecks
{
    /// <param name="rows">One for each event.</param>
    public static void Apply(CourseProblem problem, List<Row> rows)
    {
        foreach (var course in CourseSections.Of(problem))
        {
            var id = problem.Courses[course.Course].Id;
            var first = rows[course.Sections[0]];
            if (course.Configurations.Any(parts => parts.Length > Limits.SectionsInAWay))
            {
                throw first.Error(
                    $"a student of {id} would have more than the limit of {Limits.SectionsInAWay} sections. Divide the course."
                );
            }

            if (course.HasTooManyWays())
            {
                throw first.Error(
                    $"{id} has more than the limit of {Limits.WaysThroughACourse:N0} ways to choose its sections. "
                        + "Give sections parents, or divide the course."
                );
            }

            var reached = course.Ways().SelectMany(way => way).ToHashSet();
            if (reached.Count == 0)
            {
                first.Fault($"no choice of {id}'s sections has one of each one_of, and all their parents. Check the parents.");
                continue;
            }

            foreach (var e in course.Sections.Where(e => !reached.Contains(e)))
            {
                rows[e]
                    .Warn(
                        CourseColumns.EventId,
                        "unreachable",
                        $"nobody can be put in {problem.Events[e].Id}: no choice of sections has it, one of each other one_of, "
                            + "and all their parents. Check the parents."
                    );
            }

            CheckFixed(problem, course, rows);
        }
    }

    private static void CheckFixed(CourseProblem problem, CourseSections course, List<Row> rows)
    {
        var events = problem.CourseEvents;
        IEnumerable<int> WithParents(int section)
        {
            for (int? e = section; e is { } here && events[here].IsSection; e = events[here].Parent)
            {
                yield return here;
            }
        }

        bool Exclude(CourseEvent one, CourseEvent other) =>
            one.Configuration == other.Configuration
                ? one.OneOf != "" && one.OneOf == other.OneOf
                : one.Configuration != "" && other.Configuration != "";

        var fixedIn = course.Sections.SelectMany(e => events[e].Students, (e, student) => (e, student));
        foreach (var student in fixedIn.GroupBy(seat => seat.student, seat => seat.e))
        {
            var all = student.SelectMany(WithParents).Distinct().ToList();
            if (all.Exists(e => all.Exists(other => other != e && Exclude(events[e], events[other]))))
            {
                rows[student.First()]
                    .Fault(
                        $"{problem.NameStudents(student.Key)} is enrolled in {problem.NameEvents([.. student])}, which go with "
                            + "different parents or configurations. Correct the enrolments."
                    );
            }
        }
    }
}
