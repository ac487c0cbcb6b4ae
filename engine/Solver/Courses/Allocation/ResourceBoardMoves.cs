using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses.Allocation;

/// <summary>
/// The moves of a <see cref="ResourceBoard"/>. It draws an event, a period and a room, works out an ejection itself, and
/// leaves every other move to <see cref="ResourceMoves"/>.
/// </summary>
internal struct ResourceBoardMoves(ResourceBoard board, UnplacedPrices prices) : IMoves
{
    private const int Nowhere = Board.Nowhere;

    // Much of the cost does not grow with an event's size, so size is charged for lightly. The last temperature is far
    // enough below the least rise that none is accepted, or a hundredth of a typical event's cost if that is higher, since
    // smaller changes are not worth the moves.
    private static readonly AnnealingScales Tuned = new()
    {
        HotPerMeanRise = 0.75,
        ColdPerLeastRise = 0.13,
        ColdPerCostOfAnEvent = 0.01,
        PriceOfSize = 0.25,
    };

    private readonly ClashTable clashes = board.Clashes;
    private readonly int[] periodOf = board.PeriodOf;
    private readonly ResourceMoves resourceMoves = new(board, board.Data, board.Resources);
    private CourseDraws<LikelyRoom> draws = new(board, board.Resources.Rooms.Occupants, new LikelyRoom(board));

    // Whether the move last proposed ejects and, if so, the move and what it is charged beside its cost.
    private bool isEjection;
    private Displacement ejection;
    private long price;

    public readonly AnnealingScales Scales => Tuned;

    public readonly QuoteAccuracy Accuracy => QuoteAccuracy.Estimate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Propose(ref Rng rng)
    {
        if (draws.IsEmpty)
        {
            draws.Refill(ref rng);
            return Board.Blocked;
        }

        var (e, to, room, ejects) = draws.Take();
        var from = periodOf.At(e);
        ejects |= from == Nowhere;

        // A move displaces one event at most, so it cannot clear a period in which two clash with it.
        if (clashes.Count(e, to) > 1 || (to == from && ejects))
        {
            return Board.Blocked;
        }

        isEjection = ejects;
        return ejects ? ProposeEjection(e, from, to, room) : resourceMoves.Propose(e, to, room, ref rng);
    }

    public readonly bool TryApply(long allowance) =>
        isEjection
            ? board.TryDisplace(new ReadOnlySpan<Displacement>(in ejection), allowance - price)
            : resourceMoves.TryApply(allowance);

    public void Discard() => draws.Discard();

    private long ProposeEjection(int e, int from, int to, int room)
    {
        var resources = board.Resources;
        var periodCosts = board.Data.PeriodCosts;

        // An event of several periods may overlap its own old place, and so be its own rival. Then nobody is ejected.
        var rival = clashes.Rival(resources.Rooms.Occupants, e, to, room);
        var ejected = rival == e ? Nowhere : rival;
        var ejectedFrom = ejected == Nowhere ? Nowhere : periodOf.At(ejected);
        var change = board.Students.CostOfEjecting(e, from, to, ejected, ejectedFrom) + periodCosts.At(e).At(to);
        var saving = resources.Spread.CostOfCourse(e);
        if (from != Nowhere)
        {
            change -= periodCosts.At(e).At(from);
            saving += resources.LikelySaving(e);
        }

        if (ejected != Nowhere)
        {
            change -= periodCosts.At(ejected).At(ejectedFrom);
            saving += resources.LikelySaving(ejected) + resources.Spread.CostOfCourse(ejected);
        }

        ejection = new Displacement
        {
            Event = e,
            Period = to,
            Other = ejected,
            OtherPeriod = Nowhere,
            Change = change,
            Room = room,
            Candidate = Resources.Any,
        };
        price = prices.OfEjecting(e, from, ejected);
        return change + price - saving;
    }

    /// <summary>Half the time the room of one of the course's lectures, and otherwise the snugger the likelier.</summary>
    private readonly struct LikelyRoom(ResourceBoard board) : IDrawRecipe
    {
        private readonly Resources resources = board.Resources;
        private readonly int[][] usableRooms = board.Data.UsableRooms;
        private readonly int[] firstFit = board.Data.CourseRooms!.FirstFit;

        public static bool IsPlain => false;

        // These set only the shares of three kinds of move. One run to a refill keeps its draws fresh, as these moves are dear.
        // Unplaced events get the most tries, since a complete timetable comes first; another room in place gains the least.
        public static int Runs => 1;

        public static int DrawsOfUnplaced => 8;

        public static int DrawsInPlace => 2;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int RoomFor(int e, DrawBits bits)
        {
            if (bits.Coin)
            {
                var fellows = resources.Spread.Fellows(e);
                var fellow = fellows.Length == 0 ? e : fellows.At(bits.FirstChoice(fellows.Length));

                // An unplaced event has no room, and the first will do as a guess.
                return Math.Max(0, resources.RoomOf.At(fellow));
            }

            // Where missing seats are only a cost, the largest room that is too small may be worth having, so the draw starts
            // there. The lesser of two draws favours the smaller rooms.
            var usable = usableRooms.At(e);
            var first = Math.Max(0, firstFit.At(e) - 1);
            var count = usable.Length - first;
            return usable.At(first + Math.Min(bits.FirstChoice(count), bits.SecondChoice(count)));
        }
    }
}
