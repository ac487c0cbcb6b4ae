using Timetabling.Model.Office;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>
/// Someone who sits papers in turn needs their seat until the last ends, and a room that suits each. The search does not know
/// of this, so it is judged once the timetable has seats.
/// </summary>
internal static class PapersInTurn
{
    private static readonly Rule Overstay = new(
        "seat_in_use",
        "A candidate with papers in turn is still writing when their place is needed (pin the later exam elsewhere)"
    );

    private static readonly Rule Unsuitable = new(
        "turn_room",
        "A paper in turn is sat in a room that does not suit it (give the first paper the same needs)"
    );

    public static IEnumerable<Check> Apply(ExamProblem problem, Timetable timetable)
    {
        if (!timetable.HasSeats)
        {
            return [];
        }

        // These name no candidate, since the breach may show an arrangement.
        var plan = new SeatingPlan(problem, timetable);
        return
        [
            Check.Hard(
                Overstay,
                from met in new Overstays(problem, plan).Collisions
                select Violation.Hard(Overstay, met.Staying.Exam, met.Coming.Exam) with { Room = met.Staying.Room }
            ),
            Check.Hard(
                Unsuitable,
                from turn in plan.Turns
                let room = plan.FirstPaperOf(turn).Room
                from paper in turn.Papers
                where room is not null && paper.Exam != turn.Home && !Suits(problem, turn, room.Value, paper.Exam)
                select Violation.Hard(Unsuitable, turn.Home, paper.Exam) with { Room = room }
            ),
        ];
    }

    private static bool Suits(ExamProblem problem, Turn turn, int room, int e)
    {
        var needs = Turn.NeedsOf(problem.Exams[e], turn.Student);
        return problem.Exams[e].NeedsNoRoom
            || (needs.Separation <= Turn.NeedsOf(problem.Exams[turn.Home], turn.Student).Separation
                && needs.Features.All(problem.Rooms[room].Features.Contains));
    }
}
