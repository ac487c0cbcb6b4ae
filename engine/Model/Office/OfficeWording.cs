namespace Timetabling.Model.Office;

/// <summary>Seats, duties and papers in turn, worded alike in the command, the lists and the report.</summary>
internal static class OfficeWording
{
    /// <summary>"09:30", from a moment as an <see cref="Extent"/> counts them.</summary>
    public static string Clock(long moment) => Phrases.NameTime((int)(moment % Limits.MinutesInADay));

    /// <summary>"Hall, seat 12".</summary>
    public static string NameSeat(this Problem problem, Paper paper) =>
        paper.Room is not { } room ? "no room" : problem.Rooms[room].Id + (paper.Number == 0 ? "" : $", seat {paper.Number}");

    /// <summary>"Mon 2027-05-10 09:00 in Hall".</summary>
    public static string NameDuty(this Problem problem, Duty duty) =>
        problem.PeriodName(duty.Period) + (duty.Room is { } room ? $" in {problem.Rooms[room].Id}" : "");

    /// <summary>"I7 now has Mon 2027-05-10 09:00 in Hall".</summary>
    public static string NameChange(this ExamProblem problem, DutyChange change) =>
        $"{problem.Invigilators[change.Duty.Invigilator].Id} {(change.IsAdded ? "now has" : "no longer has")} "
        + problem.NameDuty(change.Duty);

    /// <summary>"A then B", under the student's own codes.</summary>
    public static string NamePapers(this ExamProblem problem, Turn turn) =>
        string.Join(" then ", turn.Papers.Select(paper => problem.Exams[paper.Exam].AsKnownTo(turn.Student).Id));

    /// <summary>What the student is told; null for a paper that is not in turn.</summary>
    public static string? NoteOn(this ExamProblem problem, Paper paper) =>
        paper.Turn is { } turn ? $"Clash: sits {problem.NamePapers(turn)} in one seat under supervision." : null;
}
