namespace Timetabling.Model.Office;

/// <summary>Numbers the seats of one room in one period, with each exam's candidates in a block.</summary>
internal sealed class SeatNumbers(int seats)
{
    // Up to this many seats are left free after a block, so that late entries can sit with their exam.
    private const int MostBetweenBlocks = 4;

    private readonly HashSet<int> taken = [];

    /// <summary>Numbers every seat that has no number, or one that cannot stand. In an overfull room some get none.</summary>
    /// <param name="ranks">Each student's place in the order of ids.</param>
    public static Timetable Complete(ExamProblem problem, Timetable timetable, int[] ranks)
    {
        var staysUntil = Turn.AllIn(problem, timetable).ToDictionary(turn => (turn.Home, turn.Student), turn => turn.End);

        // For each room, the seats of those who sit papers in turn, and when they leave.
        var stays = new List<(int Number, long Until)>?[problem.Rooms.Length];
        return ForEachRoom(problem, timetable, (period, room, numbers, blocks) =>
        {
            var stayers = stays[room] ??= [];
            stayers.RemoveAll(stay => stay.Until <= problem.HoursOf(period).From);
            numbers.Fill(blocks, stayers.Select(stay => stay.Number), ranks);
            foreach (var block in blocks)
            {
                stayers.AddRange(
                    from seat in block.Seats
                    where seat.Number > 0 && staysUntil.ContainsKey((block.Exam, seat.Student))
                    select (seat.Number, staysUntil[(block.Exam, seat.Student)])
                );
            }
        });
    }

    /// <summary>Takes the number from a seat that the room lacks, or that someone else has.</summary>
    public static Timetable WithoutClashes(ExamProblem problem, Timetable timetable) =>
        ForEachRoom(problem, timetable, (_, _, _, _) => { });

    /// <param name="goOn">Is given each period and room in order of time, once the numbers that can stand are taken.</param>
    private static Timetable ForEachRoom(
        ExamProblem problem,
        Timetable timetable,
        Action<int, int, SeatNumbers, List<Block>> goOn
    )
    {
        var blocks = (
            from placed in timetable.Placed
            from inRoom in placed.At.Seats.GroupBy(seat => seat.Room)
            let places = placed.At.Rooms.Where(seating => seating.Room == inRoom.Key).Sum(seating => seating.Students)
            select new Block(placed.Event, placed.At.Period, inRoom.Key, [.. inRoom], Math.Max(places, inRoom.Count()))
        ).ToList();
        foreach (var sitting in blocks.GroupBy(block => (block.Period, block.Room)).OrderBy(sitting => sitting.Key))
        {
            var numbers = new SeatNumbers(problem.Rooms[sitting.Key.Room].Seats);
            var inOrder = sitting.OrderBy(block => problem.Exams[block.Exam].Id, IdOrder.Instance).ToList();
            inOrder.ForEach(numbers.Keep);
            goOn(sitting.Key.Period, sitting.Key.Room, numbers, inOrder);
        }

        var byExam = blocks.ToLookup(block => block.Exam);
        IEnumerable<Seat> SeatsOf(int e) =>
            byExam[e].SelectMany(block => block.Seats).OrderBy(seat => (seat.Room, seat.Number, seat.Student));

        return timetable with
        {
            Placements = [.. timetable.Placements.Select((at, e) => at is null ? null : at with { Seats = [.. SeatsOf(e)] })],
        };
    }

    private bool IsFree(int number) => number >= 1 && number <= seats && !taken.Contains(number);

    private bool TryTake(int number) => IsFree(number) && taken.Add(number);

    private void Keep(Block block)
    {
        foreach (ref var seat in block.Seats.AsSpan())
        {
            seat = TryTake(seat.Number) ? seat : seat with { Number = 0 };
        }
    }

    /// <param name="stillInUse">
    /// Seats in which someone is writing from an earlier period. They are spared if there are enough.
    /// </param>
    private void Fill(List<Block> blocks, IEnumerable<int> stillInUse, int[] ranks)
    {
        var spare = seats - blocks.Sum(block => (long)block.Places);
        foreach (var number in stillInUse)
        {
            spare -= spare > 0 && TryTake(number) ? 1 : 0;
        }

        var fresh = blocks.FindAll(block => Array.TrueForAll(block.Seats, seat => seat.Number == 0));
        foreach (var block in blocks.Except(fresh))
        {
            var numbers = block.Seats.Select(seat => seat.Number).Where(number => number > 0).ToList();
            Give(block, Around(numbers.Min(), numbers.Max()), ranks);
        }

        var between = (int)Math.Clamp(spare / blocks.Count, 0, MostBetweenBlocks);
        var next = 1;
        foreach (var block in fresh)
        {
            var first = StartOfRun(next, block.Places) ?? StartOfRun(1, block.Places) ?? Math.Min(next, seats);
            Give(block, Around(first, first + block.Places - 1), ranks);
            next = first + block.Places + between;
        }
    }

    /// <summary>Gives those of a block who have no number the first that are free of some, in the order of their ids.</summary>
    private void Give(Block block, IEnumerable<int> numbers, int[] ranks)
    {
        var waiting = Enumerable
            .Range(0, block.Seats.Length)
            .Where(i => block.Seats[i].Number == 0)
            .OrderBy(i => ranks[block.Seats[i].Student]);
        foreach (var (i, number) in waiting.Zip(numbers.Where(TryTake)))
        {
            block.Seats[i] = block.Seats[i] with { Number = number };
        }
    }

    /// <summary>The numbers of a range, and then all the others, the nearest first.</summary>
    private IEnumerable<int> Around(int first, int last)
    {
        for (var number = first; number <= last; number++)
        {
            yield return number;
        }

        for (var distance = 1; last + distance <= seats || first - distance >= 1; distance++)
        {
            yield return last + distance;
            yield return first - distance;
        }
    }

    /// <summary>The first of so many free seats together, at or after a number; null if there are none.</summary>
    private int? StartOfRun(int from, int length)
    {
        var first = from;
        for (var number = from; number <= seats; number++)
        {
            if (!IsFree(number))
            {
                first = number + 1;
            }
            else if (number - first + 1 == length)
            {
                return first;
            }
        }

        return null;
    }

    /// <summary>One exam's candidates in one room.</summary>
    /// <param name="Places">With those kept for candidates who are expected but have not enrolled.</param>
    private sealed record Block(int Exam, int Period, int Room, Seat[] Seats, int Places);
}
