namespace Timetabling.Model.Scoring.Exams;

/// <summary>Where there are rooms, an exam has from one to its most, and their head counts add up to its students.</summary>
internal static class Unseated
{
    private static readonly Rule Rule = new("seating", "The head counts do not add up, or there are too many rooms or none");

    public static Check Apply(ExamProblem problem, Timetable timetable) =>
        Check.Hard(
            Rule,
            from placed in timetable.Placed
            let exam = problem.Exams[placed.Event]
            let rooms = placed.At.Rooms
            where
                !problem.Rooms.IsEmpty
                && (rooms.IsEmpty || rooms.Length > exam.MaxRooms || rooms.Sum(s => s.Students) != exam.Size)
            select Violation.Hard(Rule, placed.Event)
        );
}
