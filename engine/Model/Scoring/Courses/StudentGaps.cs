using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>
/// The free periods between a student's first event of a day and their last. One is welcome, so it costs nothing.
/// </summary>
internal static class StudentGaps
{
    public static CourseCost Cost { get; } =
        new("student_gaps", "A student waits for more than one free period in a day", Family.SomeonesDays)
        {
            UsualWeight = 1,
            IsPerStudent = true,
            Get = weights => weights.StudentGaps,
            Set = (weights, weight) => weights with { StudentGaps = weight },
            Breaches = (week, price) =>
                from day in week.StudentDays
                let free = day.Busy[^1] - day.Busy[0] + 1 - day.Busy.Length
                where free > 1
                select week.ForEachStudent(day.Who, price.Times(free - 1, day.Events)),
        };
}
