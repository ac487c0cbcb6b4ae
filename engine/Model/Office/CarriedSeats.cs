namespace Timetabling.Model.Office;

/// <summary>Takes parties, seats and duties from one version of a session to another, by ids and times.</summary>
internal sealed class CarriedSeats(ExamProblem before, ExamProblem after)
{
    private readonly Dictionary<string, int> rooms = CarryOver.Positions(after.Rooms.Select(room => room.Id));

    private Dictionary<string, int> Students => field ??= CarryOver.Positions(after.Students);

    /// <summary>Null if nobody in the exam has that arrangement any more.</summary>
    public int? PartyNow(int examBefore, int examAfter, int party) =>
        after.Exams[examAfter].PartyNamed(before.Exams[examBefore].NameOf(party));

    /// <summary>Those of a placement's seats whose rooms remain, and whose students still sit the exam.</summary>
    public ImmutableArray<Seat> Of(Placement at, int examAfter)
    {
        var candidates = after.Exams[examAfter].Students.ToHashSet();
        return
        [
            .. from seat in at.Seats
               let student = Students.GetValueOrDefault(before.Students[seat.Student], -1)
               where candidates.Contains(student) && rooms.ContainsKey(before.Rooms[seat.Room].Id)
               select new Seat(student, rooms[before.Rooms[seat.Room].Id], seat.Number),
        ];
    }

    public ImmutableArray<Duty> Of(ImmutableArray<Duty> duties)
    {
        var invigilators = CarryOver.Positions(after.Invigilators.Select(invigilator => invigilator.Id));
        var periods = duties.IsEmpty ? [] : CarryOver.Periods(before, after);
        return
        [
            .. from duty in duties
               let invigilator = invigilators.GetValueOrDefault(before.Invigilators[duty.Invigilator].Id, -1)
               let room = duty.Room is { } old ? rooms.GetValueOrDefault(before.Rooms[old].Id, -1) : (int?)null
               where invigilator >= 0 && room != -1 && periods[duty.Period] is not null
               select new Duty(invigilator, periods[duty.Period]!.Value, room),
        ];
    }
}
