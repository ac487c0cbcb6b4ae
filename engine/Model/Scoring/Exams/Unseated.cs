namespace Timetabling.Model.Scoring.Exams;

/// <summary>
/// Where there are rooms, each party of an exam has head counts that add up to its size, and the main one has no more rooms
/// than the exam may be split over.
/// </summary>
internal static class Unseated
{
    private static readonly Rule Rule = new("seating", "The head counts do not add up, or there are too many rooms or none");

    public static Check Apply(ExamProblem problem, Timetable timetable) =>
        Check.Hard(
            Rule,
            from placed in timetable.Placed
            where !problem.Rooms.IsEmpty && !IsSeated(problem.Exams[placed.Event], placed.At)
            select Violation.Hard(Rule, placed.Event)
        );

    private static bool IsSeated(Exam exam, Placement at) =>
        at.RoomsOf(Party.Main).Length >= exam.LeastRooms
        && at.RoomsOf(Party.Main).Length <= exam.MostRooms
        && exam.PartyNumbers.All(party => at.RoomsOf(party).Sum(seating => (long)seating.Students) == exam.SizeOf(party));
}
