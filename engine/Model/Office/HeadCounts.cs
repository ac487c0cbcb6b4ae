namespace Timetabling.Model.Office;

/// <summary>Brings an earlier exam timetable's head counts up to date with who now sits each exam.</summary>
internal static class HeadCounts
{
    /// <summary>A placement's seatings, each counting only those who have a seat there and are still of its party.</summary>
    public static ImmutableArray<Seating> Held(Exam exam, Placement at)
    {
        var candidates = exam.Students.ToHashSet();
        var counts = at
            .Seats.Where(seat => candidates.Remove(seat.Student))
            .CountBy(seat => (seat.Room, exam.PartyOf(seat.Student)))
            .ToDictionary();
        return
        [
            .. at.Rooms.Select(seating => seating with { Students = counts.GetValueOrDefault((seating.Room, seating.Party)) }),
        ];
    }

    /// <summary>
    /// Everyone who has a seat stays, and the others take the free seats of their party's rooms. An exam for which those are too
    /// few is left with head counts that fall short. One that has no seats keeps what it can of its head counts.
    /// </summary>
    public static Timetable Refitted(ExamProblem problem, Timetable timetable)
    {
        var rooms = timetable.Placed.ToDictionary(
            placed => placed.Event,
            placed => placed.At.Seats.IsEmpty
                ? Trimmed(problem.Exams[placed.Event], placed.At.Rooms)
                : Held(problem.Exams[placed.Event], placed.At).ToArray()
        );
        var free = new Dictionary<(int Period, int Room), long>();
        foreach (var (e, at) in timetable.Placed)
        {
            foreach (var (room, students) in rooms[e])
            {
                free[(at.Period, room)] = free.GetValueOrDefault((at.Period, room), problem.Rooms[room].Seats) - students;
            }
        }

        void Fill(int e, Placement at, Func<int, int> mostOf)
        {
            var exam = problem.Exams[e];
            foreach (var (i, seating) in rooms[e].Index())
            {
                var seated = rooms[e].Where(one => one.Party == seating.Party).Sum(one => one.Students);
                var left = exam.SizeOf(seating.Party) - seated;
                var most = exam.SeparationOf(seating.Party) == Separation.Alone ? 1 : mostOf(i);
                var more = (int)Math.Max(0, Math.Min(Math.Min(left, most - seating.Students), free[(at.Period, seating.Room)]));
                rooms[e][i] = seating with { Students = seating.Students + more };
                free[(at.Period, seating.Room)] -= more;
            }
        }

        // Exams with one room have no choice, so go first. The others take the places that they had before any more.
        var seated = timetable.Placed.OrderBy(placed => placed.At.Rooms.Length).ToList();
        seated.FindAll(placed => placed.At.Rooms.Length == 1).ForEach(placed => Fill(placed.Event, placed.At, _ => int.MaxValue));
        seated.ForEach(placed => Fill(placed.Event, placed.At, i => placed.At.Rooms[i].Students));
        seated.ForEach(placed => Fill(placed.Event, placed.At, _ => int.MaxValue));
        return timetable with
        {
            Placements = [.. timetable.Placements.Select((at, e) => at is null ? null : at with { Rooms = [.. rooms[e]] })],
        };
    }

    /// <summary>Those who have withdrawn are taken to have left a party's last rooms.</summary>
    private static Seating[] Trimmed(Exam exam, ImmutableArray<Seating> rooms)
    {
        var left = exam.PartyNumbers.Select(exam.SizeOf).ToArray();
        var trimmed = rooms.ToArray();
        foreach (ref var seating in trimmed.AsSpan())
        {
            seating = seating with { Students = Math.Min(seating.Students, left[seating.Party]) };
            left[seating.Party] -= seating.Students;
        }

        return trimmed;
    }
}
