using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>
/// Sends a random event to a random period: alone, in exchange for an event that is there, or ejecting that event at a
/// price. In a tight week few complete timetables are one move apart, and ejection is the way between them.
/// </summary>
internal struct PlainCourseMoves(PlainCourseBoard board, UnplacedPrices prices) : IMoves
{
    private const int Nowhere = Board.Nowhere;

    // Every cost is paid by the student, so leaving out a large event saves the most, and size is charged for almost in full.
    private static readonly AnnealingScales Tuned = new()
    {
        HotPerMeanRise = 0.98,
        ColdPerMeanRise = 0.032,
        PriceOfSize = 0.94,
    };

    private readonly ClashTable clashes = board.Clashes;
    private readonly Grid<int> occupants = board.Matching.Occupants;
    private readonly int[] periodOf = board.PeriodOf;

    // Held as the sealed class, so that calls to it are direct.
    private readonly SimpleDays students = (SimpleDays)board.Students;
    private CourseDraws<AnySuitableRoom> draws = new(board, board.Matching.Occupants, new AnySuitableRoom(board.Data));
    private Displacement proposed;

    public readonly AnnealingScales Scales => Tuned;

    public readonly QuoteAccuracy Accuracy => QuoteAccuracy.Exact;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Propose(ref Rng rng)
    {
        if (draws.IsEmpty)
        {
            draws.Refill(ref rng);
            return Board.Blocked;
        }

        var (e, to, room, ejects) = draws.Take();
        var clashing = clashes.Count(e, to);
        var from = periodOf.At(e);
        ejects |= from == Nowhere;
        if (clashing > 1 || to == from)
        {
            return Board.Blocked;
        }

        var other = clashes.Rival(occupants, e, to, room);
        if (ejects)
        {
            var fitsBeside = clashing == 0 && board.Matching.CanSeat(e, to);
            return ProposeEjection(e, from, to, fitsBeside ? Nowhere : other);
        }

        // If the two clash with each other, then each has the other as its one clash. Any more would remain after the swap.
        if (other != Nowhere && clashes.Count(other, from) != clashing)
        {
            return Board.Blocked;
        }

        proposed.Event = e;
        proposed.Period = to;
        proposed.Other = other;
        proposed.OtherPeriod = from;
        proposed.Change = students.CostOfSwapping(e, from, to, other, to);
        return proposed.Change;
    }

    public readonly bool TryApply(long allowance) => board.TryDisplace(proposed);

    public void Discard() => draws.Discard();

    private long ProposeEjection(int e, int from, int to, int ejected)
    {
        proposed.Event = e;
        proposed.Period = to;
        proposed.Other = ejected;
        proposed.OtherPeriod = Nowhere;
        proposed.Change = students.CostOfEjecting(e, from, to, ejected, to);
        return proposed.Change + prices.OfEjecting(e, from, ejected);
    }

    /// <summary>The room only picks whom to change places with, since the matching gives out the rooms afterwards.</summary>
    private readonly struct AnySuitableRoom(CourseData data) : IDrawRecipe
    {
        private readonly int[][] usableRooms = data.UsableRooms;

        public static bool IsPlain => true;

        public static int Runs => 4;

        public static int DrawsOfUnplaced => 32;

        public static int DrawsInPlace => 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int RoomFor(int e, DrawBits bits)
        {
            var usable = usableRooms.At(e);
            return usable.At(bits.FirstChoice(usable.Length));
        }
    }
}
