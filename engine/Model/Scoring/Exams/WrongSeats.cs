using Timetabling.Model.Office;

namespace Timetabling.Model.Scoring.Exams;

/// <summary>
/// The seats and duties that a timetable has must be possible. It need not have any: a missing seat is given when the timetable
/// is written, and a missing invigilator is a <see cref="Shortage"/>.
/// </summary>
internal static class WrongSeats
{
    private static readonly Rule BadSeat = new("seat", "A seat is given twice, or is not one that the candidate may have");
    private static readonly Rule Doubled = new("invigilator_clash", "An invigilator has two duties at once");
    private static readonly Rule Away = new("invigilator_unavailable", "An invigilator has a duty while unavailable");
    private static readonly Rule Overworked = new("invigilator_load", "An invigilator has more than their max_duties");

    public static IEnumerable<Check> Apply(ExamProblem problem, Timetable timetable)
    {
        if (!timetable.HasSeats && timetable.Duties.IsEmpty)
        {
            return [];
        }

        var sittings = timetable.Duties.IsEmpty ? [] : new SeatingPlan(problem, timetable).Sittings;
        var rotas = timetable
            .Duties.Join(sittings, duty => (duty.Period, duty.Room), sitting => (sitting.Period, sitting.Room), ValueTuple.Create)
            .ToLookup(duty => problem.Invigilators[duty.Item1.Invigilator], duty => duty.Item2);
        static Violation Breach(Rule rule, Invigilator invigilator, params RoomSitting[] duties) =>
            Violation.Hard(rule, [.. duties.Select(duty => duty.Exams.First())]) with
            {
                Source = $"invigilator {invigilator.Id}",
            };

        return
        [
            Check.Hard(BadSeat, BadSeats(problem, timetable)),
            Check.Hard(
                Doubled,
                from rota in rotas
                from first in rota.Index()
                from second in rota.Skip(first.Index + 1)
                where first.Item.Held.Overlaps(second.Held)
                select Breach(Doubled, rota.Key, first.Item, second)
            ),
            Check.Hard(
                Away,
                from rota in rotas from duty in rota where !rota.Key.CanCome(duty.Held) select Breach(Away, rota.Key, duty)
            ),
            Check.Hard(
                Overworked,
                rotas.Where(rota => rota.Count() > rota.Key.MaxDuties).Select(rota => Breach(Overworked, rota.Key))
            ),
        ];
    }

    private static IEnumerable<Violation> BadSeats(ExamProblem problem, Timetable timetable)
    {
        foreach (var period in timetable.Placed.GroupBy(placed => placed.At.Period))
        {
            var taken = new HashSet<(int Room, int Number)>();
            foreach (var (e, at) in period)
            {
                foreach (var (student, room, number) in at.Seats)
                {
                    var party = problem.Exams[e].PartyOf(student);
                    var isTheirs = at.Rooms.Any(seating => seating.Room == room && seating.Party == party);
                    if (!isTheirs || number > problem.Rooms[room].Seats || (number > 0 && !taken.Add((room, number))))
                    {
                        yield return Violation.Hard(BadSeat, e) with { Student = student, Room = room };
                    }
                }
            }
        }
    }
}
