namespace Timetabling.Model.Office;

/// <summary>Works out whom each room of an exam is for, in a timetable that was made by hand and does not say.</summary>
internal sealed class UnnamedParties(ExamProblem problem)
{
    private RoomAccess Access => field ??= new RoomAccess(problem);

    /// <summary>
    /// Each party with an arrangement takes the smallest head counts that suit it, and the main party has the rest. Rooms of
    /// which any is already given to a party are returned as they are.
    /// </summary>
    public ImmutableArray<Seating> Named(int e, ImmutableArray<Seating> rooms)
    {
        var exam = problem.Exams[e];
        if (exam.Parties.IsEmpty || rooms.Any(seating => seating.Party != Party.Main))
        {
            return rooms;
        }

        var main = rooms.ToList();
        var apart = new List<Seating>();
        var strictestFirst = exam
            .PartyNumbers.Skip(1)
            .OrderByDescending(party => (exam.SeparationOf(party), exam.PartyAt(party).Features.Length));
        foreach (var party in strictestFirst)
        {
            var left = exam.SizeOf(party);
            var mayJoinOthers = exam.SeparationOf(party) == Separation.None;
            var suitable = main.Where(one => Access.HasFeatures(e, party, one.Room) && Access.Admits(e, party, one.Room));
            foreach (var seating in suitable.OrderBy(one => (!problem.Rooms[one.Room].IsReserved, one.Students)).ToList())
            {
                var share = Math.Min(left, seating.Students);
                if (share > 0 && (share == seating.Students || mayJoinOthers || problem.Rooms[seating.Room].IsReserved))
                {
                    apart.Add(seating with { Students = share, Party = party });
                    main[main.IndexOf(seating)] = seating with { Students = seating.Students - share };
                    left -= share;
                }
            }
        }

        main.RemoveAll(seating => seating.Students == 0 && apart.Exists(one => one.Room == seating.Room));
        return [.. main, .. apart.OrderBy(seating => seating.Party)];
    }
}
