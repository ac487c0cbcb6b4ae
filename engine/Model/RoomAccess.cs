using Timetabling.Model.Rules;

namespace Timetabling.Model;

/// <summary>Which rooms of an exam session are kept for whom.</summary>
internal sealed class RoomAccess
{
    private readonly ExamProblem problem;
    private readonly ILookup<int, int> named;
    private readonly bool[] isSpecial;
    private readonly Dictionary<string, bool> hasReservedRoom = [];

    public RoomAccess(ExamProblem problem)
    {
        this.problem = problem;
        named = problem
            .Rules.OfType<PinnedRoom>()
            .SelectMany(pin => pin.Rooms, (pin, room) => (pin.Event, room))
            .ToLookup(pin => pin.Event, pin => pin.room);
        var needed = problem.Exams.SelectMany(exam => exam.Features.Concat(exam.Parties.SelectMany(party => party.Features)));
        var scarce = needed.Distinct().Where(feature => problem.Rooms.Any(room => !room.Features.Contains(feature))).ToHashSet();
        isSpecial = [.. problem.Rooms.Select(room => room.Features.Any(scarce.Contains))];
    }

    /// <summary>Whether any room has a feature that someone needs and that not every room has.</summary>
    public bool HasSpecialRooms => isSpecial.Contains(true);

    /// <summary>Whether an exam's main party would take up such a room for no reason.</summary>
    public bool IsWasted(int e, int room) => isSpecial[room] && !HasAClaim(e, room);

    public bool HasFeatures(int e, int party, int room) =>
        problem.Rooms[room].HasFeaturesFor(problem.Exams[e])
        && (party == Party.Main || problem.Exams[e].PartyAt(party).Features.All(problem.Rooms[room].Features.Contains));

    /// <summary>
    /// Whether a room's being reserved, or not, suits a party. Those who sit apart have a reserved room, unless none has their
    /// features.
    /// </summary>
    public bool Admits(int e, int party, int room)
    {
        var isReserved = problem.Rooms[room].IsReserved;
        return party == Party.Main
            ? !isReserved || HasAClaim(e, room)
            : isReserved || problem.Exams[e].PartyAt(party).Separation == Separation.None || !HasReservedRoom(e, party);
    }

    private bool HasAClaim(int e, int room) => !problem.Exams[e].Features.IsEmpty || named[e].Contains(room);

    private bool HasReservedRoom(int e, int party)
    {
        var features = string.Join('\0', problem.Exams[e].Features.AddRange(problem.Exams[e].PartyAt(party).Features));
        if (!hasReservedRoom.TryGetValue(features, out var has))
        {
            has = problem.Rooms.Index().Any(room => room.Item.IsReserved && HasFeatures(e, party, room.Index));
            hasReservedRoom[features] = has;
        }

        return has;
    }
}
