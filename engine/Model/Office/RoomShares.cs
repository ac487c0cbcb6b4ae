namespace Timetabling.Model.Office;

/// <summary>Says which of an exam's candidates go to which of its rooms.</summary>
internal sealed class RoomShares
{
    private readonly Exam exam;
    private readonly Placement at;
    private readonly HashSet<int> waiting;
    private readonly List<Seat> seats = [];

    // For each of the placement's seatings, how many more it takes.
    private readonly int[] places;

    private RoomShares(Exam exam, Placement at)
    {
        this.exam = exam;
        this.at = at;
        waiting = [.. exam.Students];
        places = [.. at.Rooms.Select(seating => seating.Students)];
        Keep(at.Seats);
    }

    /// <summary>
    /// Gives a room to everyone whose party has one. Those who had a seat in the same period keep it. The rest go in the order
    /// of their ids, so that the list on a door is one range, and have no numbers yet.
    /// </summary>
    /// <param name="ranks">Each student's place in that order.</param>
    public static Timetable Complete(ExamProblem problem, Timetable timetable, Timetable? earlier, int[] ranks) =>
        ForEach(problem, timetable, (shares, e) =>
        {
            shares.Keep(earlier?[e] is { } old && old.Period == shares.at.Period ? old.Seats : []);
            shares.SendTheRest(ranks);
        });

    /// <summary>Keeps only the seats of an exam's own candidates, in their party's rooms and within its head counts.</summary>
    public static Timetable Sound(ExamProblem problem, Timetable timetable) => ForEach(problem, timetable, (_, _) => { });

    private static Timetable ForEach(ExamProblem problem, Timetable timetable, Action<RoomShares, int> goOn)
    {
        Placement Shared(Placement at, int e)
        {
            var shares = new RoomShares(problem.Exams[e], at);
            goOn(shares, e);
            return at with { Seats = [.. shares.seats] };
        }

        return timetable with { Placements = [.. timetable.Placements.Select((at, e) => at is null ? null : Shared(at, e))] };
    }

    private void Keep(ImmutableArray<Seat> given)
    {
        var positions = at.Rooms.Index().ToLookup(seating => (seating.Item.Room, seating.Item.Party), seating => seating.Index);

        // Where places are too few, they go to those who have been told a number.
        foreach (var seat in given.OrderBy(seat => seat.Number == 0))
        {
            var position = positions[(seat.Room, exam.PartyOf(seat.Student))].FirstOrDefault(-1);
            if (position >= 0 && places[position] > 0 && waiting.Remove(seat.Student))
            {
                places[position]--;
                seats.Add(seat);
            }
        }
    }

    /// <summary>Where head counts are too low, a party's last room takes those who are left.</summary>
    private void SendTheRest(int[] ranks)
    {
        foreach (var party in waiting.OrderBy(student => ranks[student]).GroupBy(exam.PartyOf))
        {
            var positions = new Queue<int>(Enumerable.Range(0, places.Length).Where(i => at.Rooms[i].Party == party.Key));
            foreach (var student in party.Where(_ => positions.Count > 0))
            {
                while (positions.Count > 1 && places[positions.Peek()] == 0)
                {
                    positions.Dequeue();
                }

                places[positions.Peek()]--;
                seats.Add(new Seat(student, at.Rooms[positions.Peek()].Room, Number: 0));
            }
        }
    }
}
