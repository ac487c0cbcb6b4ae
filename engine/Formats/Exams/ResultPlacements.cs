using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Office;

namespace Timetabling.Formats.Exams;

/// <summary>Gathers the rows of an exam timetable into placements.</summary>
internal sealed class ResultPlacements(ExamProblem problem)
{
    private readonly Found?[] found = new Found?[problem.Exams.Length];

    /// <summary>Notes a fault, and gives false, if another row has put the exam elsewhere.</summary>
    public bool TryPut(int e, int period, Row row, Column column)
    {
        var earlier = (found[e] ??= new Found(period)).Period;
        if (earlier != period)
        {
            row.Fault(column, $"is also in {problem.PeriodName(earlier)}. An exam has one period: remove or correct a row.");
        }

        return earlier == period;
    }

    /// <param name="students">Null if the row does not say how many.</param>
    public void Count(int e, int room, int party, int? students)
    {
        var rooms = found[e]!.Rooms;
        rooms[(room, party)] = rooms.GetValueOrDefault((room, party), 0) + students;
    }

    public void Seat(int e, Seat seat) => found[e]!.Seats.Add(seat);

    public Timetable ToTimetable()
    {
        var unnamed = new UnnamedParties(problem);
        Placement PlacementOf(Found at, int e)
        {
            var rooms = HeadCounts(e, at.Rooms);
            return new Placement(
                at.Period,
                [.. (at.Seats.Count == 0 ? unnamed.Named(e, rooms) : rooms).OrderBy(one => one.Party)]
            )
            {
                Seats = [.. at.Seats.OrderBy(seat => (seat.Room, seat.Number, seat.Student))],
            };
        }

        return new Timetable([.. found.Select((at, e) => at is null ? null : PlacementOf(at, e))]);
    }

    /// <summary>Rooms without a head count share the students who are left, each filled in turn.</summary>
    private ImmutableArray<Seating> HeadCounts(int e, OrderedDictionary<(int Room, int Party), int?> seatings)
    {
        var exam = problem.Exams[e];
        var namesParties = seatings.Keys.Any(key => key.Party != Party.Main);
        var counted = new List<Seating>();
        foreach (var party in seatings.GroupBy(seating => seating.Key.Party))
        {
            var size = namesParties ? exam.SizeOf(party.Key) : exam.Size;
            var left = (int)Math.Max(0, size - party.Sum(seating => (long?)seating.Value ?? 0));
            var open = party.Count(seating => seating.Value is null);

            // Reserved rooms are filled last, so that a room for arrangements is left with just those who need it.
            var apart = namesParties ? 0 : exam.Size - exam.SizeOf(Party.Main);
            foreach (var ((room, _), given) in party.OrderBy(seating => apart > 0 && problem.Rooms[seating.Key.Room].IsReserved))
            {
                open -= given is null ? 1 : 0;
                var most = problem.Rooms[room].IsReserved ? left : Math.Max(0, left - apart);
                var share = given ?? (open == 0 ? left : Math.Min(most, problem.Rooms[room].Seats));
                left -= given is null ? share : 0;
                counted.Add(new Seating(room, share) { Party = party.Key });
            }
        }

        return [.. counted];
    }

    private sealed record Found(int Period)
    {
        public OrderedDictionary<(int Room, int Party), int?> Rooms { get; } = [];

        public List<Seat> Seats { get; } = [];
    }
}
