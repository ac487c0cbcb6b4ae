using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

/// <summary>Why a timetable has no rooms for a further exam in a period. Each of its parties is tried by itself.</summary>
internal sealed class ExamRoomObstacles(Survey survey, Timetable timetable)
{
    private readonly ExamProblem problem = (ExamProblem)survey.Problem;
    private readonly RoomSharing sharing = new(survey.Problem);
    private readonly ILookup<int, Pair> ties = Pair.ByEvent(survey.Problem.Pairs(PairKinds.SameRoom).Where(rule => rule.IsHard));

    private readonly ILookup<int, (int Event, int Period, Seating Seating)> usersOf = timetable
        .Placed.SelectMany(placed => placed.At.Rooms, (placed, seating) => (placed.Event, placed.At.Period, Seating: seating))
        .ToLookup(user => user.Seating.Room);

    public Obstacle? In(int e, int period)
    {
        if (survey.Openings.Parties is not { } openings)
        {
            return null;
        }

        var exam = problem.Exams[e];
        foreach (var party in exam.PartyNumbers.Skip(1 - exam.LeastRooms))
        {
            var runInto = problem.PeriodsRunInto(e, party, period).ToList();
            var spare = openings
                .RoomsOf(e, party)
                .Where(room => MayEnter(e, party, period, room, runInto))
                .ToDictionary(room => room, room => SpareSeats(exam, party, period, room));
            var best = spare.Values.OrderDescending().Take(party == Party.Main ? exam.MostRooms : spare.Count).ToList();
            if (best.Count == 0 || best.Sum() < exam.SizeOf(party))
            {
                return party == Party.Main
                    ? new Obstacle(RoomObstacles.Taken, Phrases.Cite(sharing.RulesOn(e)))
                    : new Obstacle("the rooms are taken for its arrangement ", Phrases.Quote(exam.NameOf(party)));
            }

            if (party == Party.Main && ties[e].FirstOrDefault(rule => !CanJoin(exam, rule.PartnerOf(e), spare)) is { } broken)
            {
                return new Obstacle("any free room would break ", broken.Describe(problem));
            }
        }

        return null;
    }

    private bool CanJoin(Exam exam, int partner, Dictionary<int, long> spare) =>
        timetable[partner]?.RoomsOf(Party.Main) is not { IsEmpty: false } theirs
        || (
            theirs.Length <= exam.MostRooms
            && theirs.All(seating => spare.ContainsKey(seating.Room))
            && theirs.Sum(seating => spare[seating.Room]) >= exam.SizeOf(Party.Main)
        );

    private long SpareSeats(Exam exam, int party, int period, int room) =>
        (party == Party.Main ? problem.Rooms[room].Seats : exam.PartyAt(party).MostIn(problem.Rooms[room]))
        - usersOf[room].Where(user => user.Period == period).Sum(user => (long)user.Seating.Students);

    /// <summary>A room is shared only within one period, and only by those whom no rule or arrangement keeps apart.</summary>
    private bool MayEnter(int e, int party, int period, int room, List<int> runInto)
    {
        var separation = problem.Exams[e].SeparationOf(party);
        bool IsInTheWay((int Event, int Period, Seating Seating) user) =>
            user.Period == period
                ? !sharing.MayShare(e, user.Event)
                    || separation == Separation.Alone
                    || separation != problem.Exams[user.Event].SeparationOf(user.Seating.Party)
                : problem.Overlap(period, user.Period)
                    || runInto.Contains(user.Period)
                    || (user.Period < period
                        && problem.PeriodsRunInto(user.Event, user.Seating.Party, user.Period).Contains(period));

        return !runInto.Append(period).Any(needed => survey.Openings.IsClosed(needed, room)) && !usersOf[room].Any(IsInTheWay);
    }
}
