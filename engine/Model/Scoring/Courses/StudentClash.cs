using Timetabling.Model.Definitions;

namespace Timetabling.Model.Scoring.Courses;

/// <summary>
/// Paid for each student and each two of their events that overlap, or leave too little time for the journey, on however many
/// dates. While it is off, an overlap breaks a hard rule instead.
/// </summary>
internal static class StudentClash
{
    public static CourseCost Cost { get; } =
        new("student_clash", "A student cannot attend both of two events", Family.SomeonesDays)
        {
            UsualWeight = null,
            IsPerStudent = true,
            Get = weights => weights.StudentClash,
            Set = (weights, weight) => weights with { StudentClash = weight },
            Breaches = Breaches,
        };

    private static IEnumerable<Violation> Breaches(Week week, Price price) =>
        from pair in week.PairsOnOneDate(week.StudentDiaries)
        where week.GapBetween(pair.First, pair.Second) < week.Travel.Minutes(week.PlaceOf(pair.First), week.PlaceOf(pair.Second))
        select week.ForEachStudent(pair.Who, price.Times(1, pair.First, pair.Second));
}
