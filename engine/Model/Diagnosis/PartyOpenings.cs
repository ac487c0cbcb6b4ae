using Timetabling.Model.Rules;

namespace Timetabling.Model.Diagnosis;

/// <summary>The rooms that each party with an arrangement could have, if it were the only one.</summary>
internal sealed class PartyOpenings
{
    private readonly ExamProblem problem;
    private readonly Openings openings;

    // For each exam, by the party's place in its list. Parties that ask the same share one.
    private readonly ImmutableArray<int>[][] rooms;

    public PartyOpenings(ExamProblem problem, Openings openings)
    {
        this.problem = problem;
        this.openings = openings;
        var access = new RoomAccess(problem);
        int[] smallestFirst = [.. Enumerable.Range(0, problem.Rooms.Length).OrderBy(room => problem.Rooms[room].Seats)];
        var known = new Dictionary<(string Features, string Party), ImmutableArray<int>>();
        ImmutableArray<int> Find(int e, int party)
        {
            var needs = (string.Join('\0', problem.Exams[e].Features), problem.Exams[e].NameOf(party));
            if (!known.TryGetValue(needs, out var suitable))
            {
                suitable = [.. smallestFirst.Where(room => access.HasFeatures(e, party, room) && access.Admits(e, party, room))];
                known[needs] = suitable;
            }

            return openings.RulesOn(e).OfType<BarredRooms>().Aggregate(suitable, (left, bar) => left.RemoveRange(bar.Rooms));
        }

        rooms = [.. problem.Exams.Select((exam, e) => exam.PartyNumbers.Skip(1).Select(party => Find(e, party)).ToArray())];
    }

    /// <summary>Smallest first. For the main party, those of <see cref="Openings.Rooms"/>.</summary>
    public ImmutableArray<int> RoomsOf(int e, int party) => party == Party.Main ? openings.Rooms[e] : rooms[e][party - 1];

    public bool MayUse(int e, int room) => rooms[e].Any(list => list.Contains(room));

    /// <summary>A party of an exam that all its rooms together could not seat; null if there is none.</summary>
    /// <param name="start">If given, only the rooms that are open in this period count.</param>
    public Party? WithoutRooms(int e, int? start)
    {
        foreach (var (party, suitable) in problem.Exams[e].Parties.Zip(rooms[e]))
        {
            long left = party.Size;
            for (var i = suitable.Length - 1; i >= 0 && left > 0; i--)
            {
                left -= start is { } period && openings.IsClosed(period, suitable[i])
                    ? 0
                    : party.MostIn(problem.Rooms[suitable[i]]);
            }

            if (left > 0)
            {
                return party;
            }
        }

        return null;
    }
}
