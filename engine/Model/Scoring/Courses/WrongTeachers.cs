namespace Timetabling.Model.Scoring.Courses;

internal static class WrongTeachers
{
    private static readonly Rule Rule = new("teachers", "It has too few teachers, too many, or one who cannot teach it");

    public static Check Apply(Week week) =>
        Check.Hard(
            Rule,
            from placed in week.Timetable.Placed
            let held = week.Problem.CourseEvents[placed.Event]
            where
                placed.At.Teachers.Length != held.TeachersNeeded
                || placed.At.Teachers.Intersect(held.Teachers).Count() != held.TeachersNeeded
            select Violation.Hard(Rule, placed.Event)
        );
}
