namespace Timetabling.Model.Scoring.Exams;

internal static class MissingFeature
{
    private static readonly Rule Rule = new("unsuitable_room", "The room lacks a feature");

    public static Check Apply(ExamProblem problem, Timetable timetable) =>
        Check.Hard(
            Rule,
            from placed in timetable.Placed
            from seating in placed.At.Rooms
            where !problem.Rooms[seating.Room].HasFeaturesFor(problem.Exams[placed.Event])
            select Violation.Hard(Rule, placed.Event) with
            {
                Room = seating.Room,
            }
        );
}
