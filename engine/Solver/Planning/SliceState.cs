using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Planning;

/// <summary>What the phases of a slice share: one budget, and the island as they leave it.</summary>
internal sealed class SliceState(
    ProblemData data,
    Slice slice,
    Action<double, Standing>? observer,
    CancellationToken cancellation
)
{
    public ProblemData Data => data;

    public Slice Slice => slice;

    /// <summary>Counts work rather than moves, so that repair and any method can draw on it alike.</summary>
    public Meter Meter { get; } = new(WorkIn(slice), slice.Time, cancellation);

    public Island Island { get; set; } = slice.Island;

    /// <inheritdoc cref="Searched.Tally"/>
    public ImmutableArray<long> Tally { get; set; } = [];

    public Searched Result => new(Island, Meter.Spent / slice.Search.WorkPerMove) { Tally = Tally };

    /// <summary>
    /// Loads a timetable on a board and runs a search on it. The island then holds the timetable that the search ended on,
    /// and the best that it met. Returns the board.
    /// </summary>
    public Board SearchFrom(Timetable start, Action<Board, SearchSegment> search)
    {
        var board = data.Load(start);
        var segment = new SearchSegment(board, Meter, slice.From, slice.To, Island.Best.Standing, observer);
        search(board, segment);

        // The best is read first, since ToTimetable replaces the timetable that the board has kept.
        var best = segment.Best == Island.Best.Standing ? Island.Best : new Candidate(board.Kept(), segment.Best);
        var current = new Candidate(board.ToTimetable(), board.Standing);
        Island = Island with { Best = best, Current = current };
        return board;
    }

    private static long WorkIn(Slice slice)
    {
        var mostWithoutOverflow = long.MaxValue / (2 * slice.Search.WorkPerMove);
        return Math.Min(slice.Moves, mostWithoutOverflow) * slice.Search.WorkPerMove;
    }
}
