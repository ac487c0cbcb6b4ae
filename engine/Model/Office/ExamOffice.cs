using Timetabling.Model.Scoring;
using Timetabling.Model.Scoring.Exams;

namespace Timetabling.Model.Office;

/// <summary>
/// The last stage of an exam timetable: who sits where, and who invigilates. It changes no period, room or head count, and
/// gives the same result each time.
/// </summary>
internal static class ExamOffice
{
    /// <summary>
    /// A timetable with all its seats and duties. Those that it has are kept where they can be, and then those of an earlier
    /// one. A week of courses is returned as it is.
    /// </summary>
    /// <param name="earlier">By default the problem's published timetable.</param>
    public static Timetable Settle(Problem problem, Timetable timetable, Timetable? earlier = null)
    {
        if (problem is not ExamProblem session)
        {
            return timetable;
        }

        earlier ??= problem.Published?.Timetable;
        if (session.Rooms.IsEmpty)
        {
            return Staffed(session, timetable, earlier);
        }

        var ranks = IdOrder.Ranks(session.Students);
        var shared = RoomShares.Complete(session, timetable, earlier, ranks);
        var numbered = SeatNumbers.Complete(session, shared, ranks);
        return Staffed(session, Overstays.Reseated(session, numbered), earlier);
    }

    /// <summary>The score of a settled timetable, given that of its periods and rooms.</summary>
    public static Score Rescored(Problem problem, Timetable settled, Score score) =>
        problem is ExamProblem session && PapersInTurn.Apply(session, settled).Any(check => check.Violations.Any())
            ? Scorer.Score(problem, settled)
            : score;

    /// <summary>As <see cref="Settle"/>, for showing a timetable. If everyone has a seat, those are taken as they are.</summary>
    public static Timetable Completed(Problem problem, Timetable timetable)
    {
        static bool IsSeated(Exam exam, Placement at) =>
            at.Rooms.IsEmpty || (at.Seats.Length == exam.Students.Length && at.Seats.All(seat => seat.Number > 0));

        return problem is ExamProblem session && timetable.Placed.All(placed => IsSeated(session.Exams[placed.Event], placed.At))
            ? Staffed(session, timetable, problem.Published?.Timetable)
            : Settle(problem, timetable);
    }

    /// <summary>As <see cref="Settle"/>, once head counts have been brought up to date with the enrolments.</summary>
    /// <param name="afresh">Whether to keep no seat and no duty.</param>
    public static Timetable SettleAlone(ExamProblem problem, Timetable timetable, bool afresh)
    {
        var refitted = HeadCounts.Refitted(problem, timetable);
        return afresh ? Settle(problem, Unsettled(refitted), earlier: Timetable.Empty(problem)) : Settle(problem, refitted);
    }

    /// <summary>
    /// As <see cref="Settle"/>, with the rooms that release 1.0.0 told students: it took their ids as plain text.
    /// </summary>
    public static Timetable SettleAsFirstReleased(ExamProblem problem, Timetable timetable)
    {
        var ranks = new int[problem.Students.Length];
        foreach (var (rank, student) in problem.Students.Index().OrderBy(one => one.Item, StringComparer.Ordinal).Index())
        {
            ranks[student.Index] = rank;
        }

        return Settle(problem, RoomShares.Complete(problem, timetable, earlier: null, ranks));
    }

    /// <summary>A timetable without the seats and duties that cannot stand, as after an exam has been moved by hand.</summary>
    public static Timetable Sound(ExamProblem problem, Timetable timetable)
    {
        var seated = SeatNumbers.WithoutClashes(problem, RoomShares.Sound(problem, timetable));
        return seated with { Duties = Staffing.Sound(problem, seated) };
    }

    private static Timetable Staffed(ExamProblem problem, Timetable seated, Timetable? earlier) =>
        seated with { Duties = Staffing.Complete(problem, seated, [.. seated.Duties, .. earlier?.Duties ?? []]) };

    /// <summary>Its periods and rooms alone.</summary>
    private static Timetable Unsettled(Timetable timetable) =>
        timetable with
        {
            Placements = [.. timetable.Placements.Select(at => at is null ? null : at with { Seats = [] })],
            Duties = [],
        };
}
