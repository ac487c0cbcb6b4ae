using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;

namespace Timetabling.Solver.Evolution;

/// <summary>
/// The paper's timetabler: in order of priority, each event takes the first period of its gene's day in which its room,
/// its teachers and its students are free, or else stays unplaced.
/// </summary>
internal sealed class TimetableBuilder(GridBoard board, Encoding encoding, SearchSegment segment, long workPerMove)
{
    private readonly ProblemData data = board.Data;
    private readonly bool daysAreIndependent =
        !board.Data.Problem.Rules.Any(rule => rule.IsHard && rule.Kind.JoinsDays)
        && board.Data.Overlapping.All(others => others.Length == 0);

    // For each day, the first turn at which the new genes differ from those shown; and the turns to be taken again.
    private readonly Dictionary<int, long> firstChange = [];
    private readonly List<long> order = [];

    // The genes that the board now shows; none at first.
    private ulong[]? shown;

    /// <summary>Whether the budget allows another genome to be built.</summary>
    public bool GoesOn => !segment.Best.IsPerfect && segment.Advance();

    /// <summary>Builds a genome on the board, as one move of the budget.</summary>
    public Genome Evaluate(ImmutableArray<ulong> genes)
    {
        Show(genes);
        segment.Meter.Spend(workPerMove);
        segment.KeepIfBest();
        return new Genome(genes, board.Standing);
    }

    /// <summary>The events that a genome leaves out, in ascending order. This is not counted as a move.</summary>
    public int[] LeftOutBy(ImmutableArray<ulong> genes)
    {
        Show(genes);
        return [.. board.Unplaced.Members.ToArray().Order()];
    }

    /// <summary>
    /// Makes the board show a genome's timetable. Where no hard rule joins days, only the events from the first change in
    /// each day on are placed again.
    /// </summary>
    public void Show(ImmutableArray<ulong> genes)
    {
        var rebuildsAll = shown is null || !daysAreIndependent;
        firstChange.Clear();
        for (var e = 0; e < genes.Length && !rebuildsAll; e++)
        {
            if (!encoding.AreAlike(e, shown![e], genes[e]))
            {
                NoteChange(e, shown[e]);
                NoteChange(e, genes[e]);
            }
        }

        order.Clear();
        for (var e = 0; e < genes.Length; e++)
        {
            if (rebuildsAll || (firstChange.TryGetValue(DayOf(e, genes[e]), out var first) && Turn(e, genes[e]) >= first))
            {
                order.Add(Turn(e, genes[e]));
                if (board.PeriodOf[e] != Board.Nowhere)
                {
                    board.Remove(e);
                }
            }
        }

        order.Sort();
        foreach (var turn in order)
        {
            var e = (int)turn;
            Place(e, genes[e]);
        }

        shown ??= new ulong[genes.Length];
        genes.CopyTo(shown);
    }

    /// <summary>
    /// An event's place in the order of building: pinned events first, then by priority. The low half is the event.
    /// </summary>
    private long Turn(int e, ulong gene) =>
        ((data.IsPinned[e] ? 0L : 1 + Gene.Value(gene, GeneField.Priority)) << 32) | (uint)e;

    private int DayOf(int e, ulong gene) =>
        encoding.Starts(e, gene) is [var first, ..] ? data.Problem.Periods[first].Day : -1;

    private void NoteChange(int e, ulong gene)
    {
        var day = DayOf(e, gene);
        firstChange[day] = Math.Min(firstChange.GetValueOrDefault(day, long.MaxValue), Turn(e, gene));
    }

    private void Place(int e, ulong gene)
    {
        var room = encoding.Room(e, gene);
        ImmutableArray<Seating> seats = room is null ? [] : [new Seating(room.Value, data.Sizes[e])];
        bool TryAsEncoded(int period) =>
            board.IsOpen(e, period)
            && board.TryRestore(e, new Placement(period, seats) { Teachers = encoding.Teachers(e, gene) });

        foreach (var period in encoding.Starts(e, gene))
        {
            var isPlaced = room is null ? board.TryPlace(e, period) : TryAsEncoded(period);
            if (isPlaced)
            {
                return;
            }
        }
    }
}
