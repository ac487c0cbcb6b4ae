using Timetabling.Model;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>
/// Which lectures make up each course, and how it wants them spread. It never changes; <see cref="CourseSpread"/> keeps the
/// counts that do.
/// </summary>
internal sealed class CourseTable
{
    /// <summary>Stands for the course of an event that is no lecture. It has no lectures and wants nothing.</summary>
    public const int NoCourse = 0;


    public CourseTable(CourseProblem problem)
    {
        var (lectures, weights) = (problem.Lectures(), problem.Weights);
        CourseOf = [.. problem.CourseEvents.Select(e => e is { IsLecture: true, Course: { } course } ? course + 1 : NoCourse)];
        Lectures =
        [
            [],
            .. problem.Courses.Select((_, course) => lectures[course].ToArray()),
        ];
        MinDays = [0, .. problem.Courses.Select(course => course.MinDays)];
        DayOf = [.. problem.Periods.Select(period => period.Day - problem.FirstWeekday)];
        (DayWeight, RoomWeight) = (weights.WorkingDays ?? 0, weights.RoomStability ?? 0);
        GapCosts =
        [
            null,
            .. problem.Courses.Select(course =>
                course.DaysApart is { } wanted && weights.DaysApart is > 0 and var weight
                    ? Enumerable.Range(0, Limits.DaysInAWeek).Select(days => wanted.Violation(days).Times(weight)).ToArray()
                    : null
            ),
        ];
    }

    /// <summary>For each lecture, its course, counted from 1; for any other event, <see cref="NoCourse"/>.</summary>
    public int[] CourseOf { get; }

    public int[][] Lectures { get; }

    public int[] MinDays { get; }

    /// <summary>For each period, how many days after the start of the teaching week it is.</summary>
    public int[] DayOf { get; }

    public long DayWeight { get; }

    public long RoomWeight { get; }

    /// <summary>For each course with such a rule, the cost of each number of days between two lectures.</summary>
    public long[]?[] GapCosts { get; }
}
