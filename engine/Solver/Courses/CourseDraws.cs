using System.Numerics;
using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Courses;

/// <summary>An event, a period and a room to send it to, and whether an event in its way is to be ejected.</summary>
internal readonly record struct Draw(ushort Event, ushort Period, ushort Room, bool Ejects);

/// <summary>
/// Random moves that look possible. Most would cause a clash, and a processor cannot guess which. So they are drawn in
/// bulk, a run of events for one period, and sifted with arithmetic in place of branches: each is written to the end of the
/// list, which then grows by one or by none.
/// </summary>
/// <param name="occupants">For each period and room, an event that is there.</param>
internal struct CourseDraws<TRecipe>(CourseBoard board, Grid<int> occupants, TRecipe recipe)
    where TRecipe : struct, IDrawRecipe
{
    private const int Nowhere = Board.Nowhere;

    // More ejections find more ways through a tight week, and leave fewer draws for the swaps that lower its cost.
    private const uint EjectionsIn256Draws = 30;

    // Leaving an event out must not be a way round the price of leaving its published place.
    private readonly uint ejections = board.Data.Problem.Published is null ? EjectionsIn256Draws : 0;

    private readonly Draw[] drawn = new Draw[
        (TRecipe.Runs * ClashTable.RunLength) + TRecipe.DrawsOfUnplaced + TRecipe.DrawsInPlace
    ];

    private int left;

    public readonly bool IsEmpty => left == 0;

    /// <summary>The next draw. A move made since it was drawn may have spoilt it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Draw Take() => drawn.At(--left);

    public void Discard() => left = 0;

    public void Refill(ref Rng rng)
    {
        // A local copy stays in a register.
        var random = rng;
        var count = 0;
        for (var run = 0; run < TRecipe.Runs; run++)
        {
            count = AddRun(count, ref random);
        }

        count = AddInPlace(count, ref random);
        left = AddUnplaced(count, ref random);
        rng = random;
    }

    /// <summary>Each of these adds draws after the first <paramref name="count"/>, and gives the new count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int AddRun(int count, ref Rng rng)
    {
        var clashes = board.Clashes;
        var inRooms = occupants;
        var periodOf = board.PeriodOf;
        var list = drawn;
        var tickets = board.Data.PeriodTickets;

        var runBits = new DrawBits(rng.Next());
        var to = tickets.At(runBits.WideChoice(tickets.Length));
        var first = runBits.SecondChoice(Bits.Words(periodOf.Length)) * ClashTable.RunLength;
        for (var possible = clashes.WithOneClashAtMost(first, to); possible != 0; possible &= possible - 1)
        {
            var e = first + BitOperations.TrailingZeroCount(possible);
            var bits = new DrawBits(rng.Next());
            var from = periodOf.At(e);
            var room = recipe.RoomFor(e, bits);
            var ejects = bits.HasChance(ejections);
            var other = clashes.Rival(inRooms, e, to, room);

            // With no other event, or no period to send it back to, this reads a harmless cell.
            var clashesBack = clashes.Count(Bits.AtLeastZero(other), Bits.AtLeastZero(from));
            var fits = ejects | (other == Nowhere) | (TRecipe.IsPlain ? clashesBack == clashes.Count(e, to) : clashesBack <= 1);
            list.At(count) = new Draw((ushort)e, (ushort)to, (ushort)room, ejects);
            count += (int)Bits.Of(fits & (!TRecipe.IsPlain | (to != from)));
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int AddInPlace(int count, ref Rng rng)
    {
        var periodOf = board.PeriodOf;
        for (var i = 0; i < TRecipe.DrawsInPlace; i++)
        {
            var e = rng.Below(periodOf.Length);
            if (periodOf.At(e) != Nowhere)
            {
                var room = recipe.RoomFor(e, new DrawBits(rng.Next()));
                drawn.At(count) = new Draw((ushort)e, (ushort)periodOf.At(e), (ushort)room, Ejects: false);
                count++;
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int AddUnplaced(int count, ref Rng rng)
    {
        var unplaced = board.Unplaced;
        if (unplaced.Count == 0)
        {
            return count;
        }

        var clashes = board.Clashes;
        var domains = board.Data.Domains;
        for (var i = 0; i < TRecipe.DrawsOfUnplaced; i++)
        {
            var e = unplaced.Pick(ref rng);
            var bits = new DrawBits(rng.Next());
            var domain = domains.At(e);
            if (domain.Length > 0)
            {
                var to = domain.At(bits.ThirdChoice(domain.Length));
                drawn.At(count) = new Draw((ushort)e, (ushort)to, (ushort)recipe.RoomFor(e, bits), Ejects: true);
                count += (int)Bits.Of(clashes.Count(e, to) <= 1);
            }
        }

        return count;
    }
}
