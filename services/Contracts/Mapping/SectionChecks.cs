using Timetabling.Model;
using Timetabling.Model.Sections;

namespace Timetabling.Contracts.Mapping;

/// <summary>Refuses a week whose sections do not hang together. The solver and the scorer take it that they do.</summary>
internal static class SectionChecks
{
    /// <param name="root">Where the week's message is.</param>
    public static void Ensure(CourseProblem problem, Field root)
    {
        foreach (var (e, meeting) in problem.CourseEvents.Index())
        {
            EnsureBelongs(meeting, root["events"][e]);
            if (meeting.Parent is { } parent)
            {
                EnsureParentFits(problem, e, parent, root["events"][e]["parent"]);
            }
        }

        var sectioned = CourseSections.Of(problem).ToDictionary(sections => sections.Course);
        foreach (var (c, course) in problem.Courses.Index())
        {
            if (sectioned.TryGetValue(c, out var sections))
            {
                EnsureWaysCanBeListed(sections, root["courses"][c]);
            }
            else if (!course.Students.IsEmpty)
            {
                throw root["courses"][c]["students"]
                    .Fault("the course has no sections. List its students in its events, or give those one_of.");
            }
        }
    }

    private static void EnsureBelongs(CourseEvent meeting, Field at)
    {
        if (meeting is { IsSection: true, Course: null })
        {
            throw at["course"].Fault("a section belongs to a course. Name it.");
        }

        if (!meeting.IsSection && meeting.Limit is not null)
        {
            throw at["limit"].Fault("only a section has one. Give one_of, or clear it.");
        }
    }

    private static void EnsureParentFits(CourseProblem problem, int e, int parent, Field at)
    {
        if (problem.CourseEvents[parent].Course != problem.CourseEvents[e].Course)
        {
            throw at.Fault("it is not of the same course. Name an event that is.");
        }

        if (problem.CourseEvents[parent].IsSection && !problem.CourseEvents[e].IsSection)
        {
            throw at.Fault("it is a section, but this event is not. Give this and its alternatives a one_of.");
        }

        int? ancestor = parent;
        for (var depth = 1; ancestor is not null; depth++)
        {
            if (depth > Limits.SectionsInAWay)
            {
                throw at.Fault($"its parents go round in a circle, or are more than {Limits.SectionsInAWay} deep. Clear one.");
            }

            ancestor = problem.CourseEvents[ancestor.Value].Parent;
        }
    }

    private static void EnsureWaysCanBeListed(CourseSections sections, Field at)
    {
        if (sections.Configurations.Any(parts => parts.Length > Limits.SectionsInAWay))
        {
            throw at.Fault($"a student would have more than the limit of {Limits.SectionsInAWay} of its sections. Split it up.");
        }

        if (sections.HasTooManyWays())
        {
            throw at.Fault(
                $"there are more than the limit of {Limits.WaysThroughACourse:N0} ways through its sections. "
                    + "Give sections parents, or split the course up."
            );
        }
    }
}
