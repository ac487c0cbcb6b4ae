using Timetabling.Model;
using Timetabling.Model.Office;

namespace Timetabling.Contracts.Mapping;

/// <summary>An event's rooms, with an exam's parties and seats, as messages and back.</summary>
internal sealed class SeatingMessages(Problem problem)
{
    private readonly ProblemIds ids = new(problem);
    private readonly UnnamedParties? unnamed = problem is ExamProblem session ? new UnnamedParties(session) : null;

    public static IEnumerable<V1.Seating> Of(Placement at, Problem problem, int e)
    {
        var exam = problem.Events[e] as Exam;
        var seats = at.Seats.ToLookup(seat => (seat.Room, exam!.PartyOf(seat.Student)));
        return at.Rooms.Select(seating => new V1.Seating
        {
            Room = problem.Rooms[seating.Room].Id,
            Students = seating.Students,
            Arrangement = exam?.NameOf(seating.Party) ?? "",
            Seats =
            {
                seats[(seating.Room, seating.Party)]
                    .Select(seat => new V1.Seat { Student = problem.Students[seat.Student], Number = seat.Number }),
            },
        });
    }

    public (ImmutableArray<Seating> Rooms, ImmutableArray<Seat> Seats) Read(IReadOnlyList<V1.Seating> messages, int e, Field list)
    {
        var placed = problem.Events[e];
        var exam = placed as Exam;
        var seats = new List<Seat>();
        var waiting = new Lazy<HashSet<int>>(() => [.. placed.Students]);
        Seating? ReadOne(V1.Seating seating, Field at)
        {
            var room = ids.Rooms.Find(seating.Room, at["room"]);
            var headCount = at["students"].Optional(seating.HasStudents, seating.Students, Limits.Students);
            if (headCount is null && messages.Count > 1)
            {
                throw at["students"].Fault("with several rooms, give each a head count.");
            }

            if (exam is null && (seating.Arrangement != "" || seating.Seats.Count > 0))
            {
                throw at.Fault("only an exam has seats and arrangements. Clear them.");
            }

            foreach (var seat in seating.Seats)
            {
                if (ids.Students[seat.Student] is { } student && waiting.Value.Remove(student))
                {
                    seats.Add(new Seat(student, room, Math.Max(0, seat.Number)));
                }
            }

            var party = exam is null ? Party.Main : exam.PartyNamed(seating.Arrangement);
            return party is null ? null : new Seating(room, headCount ?? placed.Size) { Party = party.Value };
        }

        // A timetable that is being mended may have the rooms that an event used to need, so scoring judges their number.
        ImmutableArray<Seating> rooms =
        [
            .. list.Each(messages, exam is null ? Limits.RoomsOfAnEvent : Limits.Rooms, ReadOne).OfType<Seating>(),
        ];
        foreach (var party in messages.GroupBy(seating => seating.Arrangement))
        {
            Ids.EnsureDistinct("room", party.Select(seating => seating.Room), list);
        }

        return (
            seats.Count == 0 && unnamed is not null ? unnamed.Named(e, rooms) : rooms,
            [.. seats.OrderBy(seat => (seat.Room, seat.Number, seat.Student))]
        );
    }
}
