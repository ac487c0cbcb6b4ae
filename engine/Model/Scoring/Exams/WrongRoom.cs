namespace Timetabling.Model.Scoring.Exams;

/// <summary>
/// Each party is in a room that has its features, that is meant for it, and that it may share with who is there.
/// </summary>
internal static class WrongRoom
{
    private static readonly Rule Unsuitable = new("unsuitable_room", "The room lacks a feature");
    private static readonly Rule Reserved = new("reserved_room", "The room is reserved for others, or should be a reserved one");
    private static readonly Rule NotApart = new("arrangement_room", "Candidates who are to sit apart share a room with others");

    public static IEnumerable<Check> Apply(Session session)
    {
        var seatings = session.Timetable.Placed.SelectMany(
            placed => placed.At.Rooms,
            (placed, seating) => (placed.Event, placed.At.Period, Seating: seating)
        );
        Check Unless(Rule rule, Func<int, Seating, bool> holds) =>
            Check.Hard(
                rule,
                from one in seatings
                where !holds(one.Event, one.Seating)
                select Violation.Hard(rule, one.Event) with { Room = one.Seating.Room }
            );

        var mixed =
            from one in session.Problem.Exams.Any(exam => !exam.Parties.IsEmpty) ? seatings : []
            group (one.Event, one.Seating.Students, Separation: session.Problem.Exams[one.Event].SeparationOf(one.Seating.Party))
                by (one.Period, one.Seating.Room) into room
            where room.DistinctBy(one => one.Separation).Count() > 1
                || (room.First().Separation == Separation.Alone && (room.Count() > 1 || room.First().Students > 1))
            select Violation.Hard(NotApart, [.. room.Select(one => one.Event).Distinct()]) with { Room = room.Key.Room };
        return
        [
            Unless(Unsuitable, (e, seating) => session.Access.HasFeatures(e, seating.Party, seating.Room)),
            Unless(Reserved, (e, seating) => session.Access.Admits(e, seating.Party, seating.Room)),
            Check.Hard(NotApart, mixed),
        ];
    }
}
