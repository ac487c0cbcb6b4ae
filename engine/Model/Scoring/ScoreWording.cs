using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Scoring;

/// <summary>The verdict on a timetable, worded alike in the command's summary and in the report.</summary>
internal static class ScoreWording
{
    /// <summary>"2 of 40 events unplaced, and 0 hard rules broken", with those who have no section if there are any.</summary>
    public static string Shortcomings(this Score score, Problem problem)
    {
        var unsectioned = score.Unsectioned == 0 ? "" : $"{Count(score.Unsectioned, "enrolment")} without a section, ";
        return $"{score.Unplaced:N0} of {Count(problem.Events.Length, problem.EventNoun)} unplaced, {unsectioned}"
            + $"and {Count(score.Hard, "hard rule")} broken";
    }
}
