namespace Timetabling.Model.Office;

/// <summary>Candidates who sit papers in turn, and so are still writing when their room's next sitting starts.</summary>
internal sealed class Overstays
{
    private readonly ExamProblem problem;
    private readonly Lazy<ILookup<(int Period, int? Room), Paper>> papers;
    private readonly List<Stay> stays;

    public Overstays(ExamProblem problem, SeatingPlan plan)
    {
        this.problem = problem;
        papers = new(() => plan.AllPapers().ToLookup(paper => (paper.Period, paper.Room)));
        stays =
        [
            .. from turn in problem.Timing == Timing.Real ? plan.Turns : []
               let first = plan.FirstPaperOf(turn)
               let later = PeriodsBetween(first.Period, turn.End)
               where first.Number > 0 && later.Length > 0
               select new Stay(first, later),
        ];
    }

    /// <summary>Each one's first paper, with that of someone who comes to their seat or cannot share their room.</summary>
    public IEnumerable<(Paper Staying, Paper Coming)> Collisions =>
        from stay in stays
        from coming in Coming(stay).Where(coming => IsInTheWay(stay.First, coming)).Take(1)
        select (stay.First, coming);

    /// <summary>Moves each whose seat is given again to the nearest that is free throughout, if their room has one.</summary>
    public static Timetable Reseated(ExamProblem problem, Timetable timetable) =>
        new Overstays(problem, new SeatingPlan(problem, timetable)).Reseated(timetable);

    private Timetable Reseated(Timetable timetable)
    {
        var placements = timetable.Placements.ToBuilder();
        var inRoom = stays.ToLookup(stay => stay.First.Room);
        foreach (var stay in stays.Where(stay => Coming(stay).Any(coming => coming.Number == stay.First.Number)))
        {
            var first = stay.First;
            var room = first.Room!.Value;
            int[] periods = [first.Period, .. stay.Later];
            var earlier = inRoom[room].Where(other => other.Later.Contains(first.Period)).Select(other => other.First);
            var given =
                from at in placements.Where(at => at is not null && periods.Contains(at.Period))
                from seat in at.Seats
                where seat.Room == room && !(seat.Student == first.Student && at.Period == first.Period)
                select seat.Number;
            var free = Enumerable.Range(1, problem.Rooms[room].Seats).Except(given).Except(earlier.Select(NumberNow));
            foreach (var number in free.OrderBy(number => Math.Abs(number - first.Number)).Take(1))
            {
                // It may be the seat that is booked for one of their later papers, which then has the other.
                Seat Swapped(Seat seat) =>
                    seat == new Seat(first.Student, room, number) ? seat with { Number = first.Number }
                    : seat == new Seat(first.Student, room, first.Number) ? seat with { Number = number }
                    : seat;

                foreach (var (e, _) in first.Turn!.Papers.Where(paper => placements[paper.Exam]!.Period == first.Period))
                {
                    var seats = placements[e]!.Seats.Select(Swapped).OrderBy(seat => (seat.Room, seat.Number, seat.Student));
                    placements[e] = placements[e]! with { Seats = [.. seats] };
                }
            }
        }

        int NumberNow(Paper paper) => placements[paper.Exam]!.Seats.First(seat => seat.Student == paper.Student).Number;

        return timetable with { Placements = placements.ToImmutable() };
    }

    private int[] PeriodsBetween(int period, long end) =>
        [
            .. Enumerable
                .Range(period + 1, problem.Periods.Length - period - 1)
                .TakeWhile(later => problem.HoursOf(later).From < end),
        ];

    private IEnumerable<Paper> Coming(Stay stay) =>
        stay.Later.SelectMany(period => papers.Value[(period, stay.First.Room)]).Where(one => one.Student != stay.First.Student);

    private bool IsInTheWay(Paper staying, Paper coming) =>
        staying.Number == coming.Number || IsAlone(staying) || IsAlone(coming);

    private bool IsAlone(Paper paper) => problem.Exams[paper.Exam].ArrangementOf(paper.Student)?.Separation == Separation.Alone;

    /// <param name="Later">The periods that start before they have finished.</param>
    private sealed record Stay(Paper First, int[] Later);
}
